"""The schedule that a new user fills in."""

HEADINGS = (
    *("ID", "Title", "Category", "Stress range (MPa)", "Cycles", "Loading", "Scale"),
    *("Type", "Length (mm)", "Thickness (mm)", "Notes"),
)

HELP = (
    "How to fill in the schedule",
    "Each row of the first sheet is one check. Give it an ID that no other check has.",
    "Describe the detail by its Category, or by a Type with its geometry. `fatiguebook details` lists the types.",
    "Load it with a Stress range and Cycles, or write the name of one of the job's loadings under Loading.",
    "Scale multiplies every stress of the loading for that row.",
    "Any other key of a check can be a column, with its unit in brackets: At (m), Section modulus (mm^3), Standard.",
    "Columns may be in any order. Empty cells and unused columns are fine.",
    "Name this file in the job, under schedules, as in [{file: schedule.xlsx}].",
)
