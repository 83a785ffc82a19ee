"""BagIt bags: writing, auditing and renewing them, and finding those to look at again."""
