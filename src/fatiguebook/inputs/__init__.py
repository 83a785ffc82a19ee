"""The types of a job's keys, and what is doubted about their values."""
