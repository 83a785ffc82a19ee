# A welded plate girder under a transfer car: six details, under constant and variable amplitude.
# The project, the parties and the loads are invented for this sample.
format: 1

firm:
  name: Example Consulting Engineers

project:
  name: Slab yard transfer car bridge
  number: 26-114
  client: Example Steel Works
  location: Hamilton, Ontario

document:
  number: C-001
  title: Plate girder G1, fatigue checks
  revision: B
  date: 2026-12-21
  purpose: >-
    To show that the welded and bolted details of girder G1, an 18 m simple span that carries one rail of the slab
    transfer car, meet the fatigue requirements of CSA S16-14 for the design life.
  history:
    - {revision: A, date: 2026-11-09, description: Issued for checking, by: Example Designer}
    - {revision: B, date: 2026-12-21, description: Certified wheel loads; gusset ends ground to a radius, by: Example Designer}

standard: CSA S16-14
design_life: 50 years

assumptions:
  - The car crosses the whole span on every trip. Its wheels are close enough that a crossing makes one cycle.
  - Moments include the supplier's allowance for impact.
not_checked:
  - The rail, its clips, and local wheel stresses in the top flange weld.
references:
  - Drawing S-201, revision B, Girder G1 elevation and details.
  - Calculation C-000, revision B, Girder G1 analysis and static design.
  - Transfer car data sheet DS-14, certified 2026-12-04.

open_items:
  - {id: H1, text: Wheel loads are preliminary until the supplier certifies them.}
confirmations:
  - {item: H1, by: Example Designer, against: certified data sheet DS-14, date: 2026-12-08}

notes: |
  The girder has a 1400 × 12 web and 400 × 32 flanges, so *I* = 15 870 × 10⁶ mm⁴. The car makes 160 crossings a day on
  300 days a year. Checks F1, F2, F5 and F6 take every crossing as fully loaded, which is conservative. F3 and F4 use
  the duty below.

  | Car | Share of crossings | Midspan moment |
  |---|---|---|
  | Four slabs | 10% | 1650 kN·m |
  | Three slabs | 15% | 1380 kN·m |
  | Two slabs | 25% | 1110 kN·m |
  | Empty | 50% | 570 kN·m |
figures:
  - {file: plate-girder.png, caption: "Girder G1 in elevation, with the details that are checked."}

checks:
  - id: F1
    kind: fatigue
    title: Web-to-flange weld at midspan
    detail: {category: B, source: "Table 9, continuous fillet weld along the stress"}
    loading:
      kind: constant
      moment_range: 1650 kN·m
      section_modulus: 22670e3 mm^3
      cycles: {per_day: 160, days_per_year: 300, per_application: 1}
      source: C-000 and data sheet DS-14

  - id: F2
    kind: fatigue
    title: Toe of the stiffener weld at midspan
    detail: {category: C1, source: "Table 9, toe of a transverse stiffener weld"}
    loading:
      kind: constant
      moment_range: 1650 kN·m
      section_modulus: 22670e3 mm^3
      cycles: 2400000
      source: C-000 and data sheet DS-14

  - id: F3
    kind: fatigue
    title: Bottom flange splice, 6 m from the support
    detail: {category: C, source: "Table 9, groove weld with its reinforcement"}
    loading:
      kind: spectrum
      source: C-000, by the duty in the design basis
      levels:
        - {stress_range: 67.6 MPa, cycles: 240000}
        - {stress_range: 56.6 MPa, cycles: 360000}
        - {stress_range: 45.5 MPa, cycles: 600000}
        - {stress_range: 23.4 MPa, cycles: 1200000}

  - id: F4
    kind: fatigue
    title: Bracing gusset on the bottom flange
    detail: {category: D, source: "Table 9, fillet-welded, ground to R ≥ 50 mm"}
    loading:
      kind: spectrum
      source: C-000, by the duty in the design basis
      levels:
        - {stress_range: 74.0 MPa, cycles: 240000}
        - {stress_range: 61.9 MPa, cycles: 360000}
        - {stress_range: 49.8 MPa, cycles: 600000}
        - {stress_range: 25.6 MPa, cycles: 1200000}

  - id: F5
    kind: fatigue
    title: Bottom lateral brace at its bolted end
    detail: {category: B, source: "Table 9, slip-critical joint, gross section"}
    loading:
      kind: constant
      force_range: 32 kip
      area: 2300 mm^2
      cycles: {per_day: 160, days_per_year: 300, per_application: 2}
      source: C-000; the brace reverses on each crossing

  - id: F6
    kind: fatigue
    title: Walkway bracket on the top flange
    detail: {category: E, source: "Table 9, attachment over 100 mm long"}
    loading:
      kind: constant
      stress_max: -9 MPa
      stress_min: -85 MPa
      cycles: 2400000
      source: C-000, dead plus live load
    notes: |
      The bracket is welded to the edge of the top flange at midspan. The span is simple and has no uplift, so the dead
      load alone keeps this flange in compression.
