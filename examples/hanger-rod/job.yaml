format: 1
project: {name: Conveyor gallery, number: 26-120}
document: {number: C-009, title: Hanger fatigue, revision: A, date: 2026-12-21}
standard: CSA S16-14
checks:
  - id: H1
    kind: hanger-rod
    force_range: 12 kN
    stress_area: 350 mm^2
    allowed_range: 40 MPa
    reference: Example value, not for design
