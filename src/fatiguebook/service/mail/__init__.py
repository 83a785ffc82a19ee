"""Optional email: what is said, the outbox that it waits in, and SMTP."""
