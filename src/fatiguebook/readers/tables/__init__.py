"""Tables with a heading for each column: spectra, schedules and the results of tests."""
