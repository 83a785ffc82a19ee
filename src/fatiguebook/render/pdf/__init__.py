"""The package as PDF/A-3b. Importing this package does not load Pango; its `document` module does."""
