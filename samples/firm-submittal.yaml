# A firm's own look: its shared profile, only the governing working, and an appended data sheet.
# The firm, the project, the crane and the loads are invented for this sample.
format: 1
firm: {file: firm/profile.yaml}
project: {name: Maintenance bay, number: 26-131, client: Example Steel Works}
document: {number: C-007, title: "Crane brackets, fatigue checks", revision: A, date: 2026-12-21}
standard: CSA S16-14
design_life: 50 years
level_of_detail: governing
appendices:
  - {file: crane-data-sheet.pdf, title: Crane data sheet}

loadings:
  passes:
    kind: constant
    stress_range: 62 MPa
    cycles: {per_day: 80, days_per_year: 300, per_application: 1}
    source: Appendix A and the bracket analysis

checks:
  - {id: B1, kind: fatigue, title: Top flange to column, detail: {category: C}, loading: {use: passes}}
  - {id: B2, kind: fatigue, title: Web to top flange, detail: {category: B}, loading: {use: passes, scale: 0.9}}
  - {id: B3, kind: fatigue, title: Seat plate end, detail: {category: E}, loading: {use: passes, scale: 0.85}}
  - {id: B4, kind: fatigue, title: Stiffener toe, detail: {category: C1}, loading: {use: passes, scale: 0.7}}
