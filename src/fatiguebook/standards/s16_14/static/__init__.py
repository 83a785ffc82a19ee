"""The clauses on static strength and serviceability. Each writes its working on a sheet, in N, mm and MPa."""
