"""What tables and records share: cells, their headings and roles, and the account of what was left out."""
