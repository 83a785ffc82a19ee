"""Looking at a data file with no job."""
