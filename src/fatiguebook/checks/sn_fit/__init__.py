"""An S-N curve that is fitted to tests."""
