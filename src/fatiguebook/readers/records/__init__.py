"""Records of stress or strain against time, from loggers and spreadsheets. They are read in pieces."""
