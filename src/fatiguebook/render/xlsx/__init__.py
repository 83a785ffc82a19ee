"""Spreadsheets: the export of the summary, and the checker's workbook."""
