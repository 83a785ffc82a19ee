"""The job: reading one, and running it into a result."""
