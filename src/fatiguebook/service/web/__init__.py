"""Pages for people, and a REST API under /api/v1/."""
