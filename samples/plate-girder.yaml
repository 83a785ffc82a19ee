# A welded plate girder under a transfer car. Two calculations give its section and its duty, and six details take
# their values from those by links.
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
  Checks F1, F2, F5 and F6 take every crossing as fully loaded, which is conservative. F3 and F4 use the duty in C2.
figures:
  - {file: plate-girder.png, caption: "Girder G1 in elevation, with the details that are checked."}

checks:
  - id: C1
    kind: calculation
    title: Section of girder G1
    given:
      - {name: b, value: 400 mm, description: Flange width, source: Drawing S-201}
      - {name: t, value: 32 mm, description: Flange thickness, source: Drawing S-201}
      - {name: h, value: 1400 mm, description: Depth of the web, source: Drawing S-201}
      - {name: w, value: 12 mm, description: Web thickness, source: Drawing S-201}
      - {name: F_y, value: 350 MPa, description: Yield strength, source: Drawing S-201}
    steps:
      - {name: I_x, formula: w*h^3/12 + 2*b*t*((h + t)/2)^2, description: Second moment of area, cite: Parallel axes}
      - {name: S_x, formula: I_x/(h/2 + t), description: Modulus at the face of a flange}
      - {name: S_w, formula: I_x/(h/2), description: Modulus at the edge of the web}
    limits:
      - {name: Web slenderness, demand: h/w, resistance: 3150/sqrt(F_y/(1 MPa)), cite: "CSA S16-14, 26.4.2"}

  - id: C2
    kind: calculation
    title: Duty of the transfer car
    given:
      - {name: L, value: 18 m, description: Span, source: Drawing S-201}
      - {name: x_s, value: 6 m, description: Flange splice from the support, source: Drawing S-201}
      - {name: x_g, value: 7.5 m, description: Bracing gusset from the support, source: Drawing S-201}
      - {name: M_D, value: 195 kN·m, description: Midspan moment under dead load, source: C-000}
      - {name: N_d, value: 160 /day, description: Crossings a day, source: Data sheet DS-14}
      - {name: d_y, value: 300 days/year, description: Days in use a year, source: Data sheet DS-14}
      - {name: T, value: 50 years, description: Years in service, source: Design basis}
    steps:
      - {name: N, formula: N_d*d_y*T, description: Crossings in the life}
      - text: The envelope of moment is taken as a parabola, so a section's share of the midspan moment is as follows.
      - {name: k_s, formula: 4*x_s*(L - x_s)/L^2, description: Share at the splice}
      - {name: k_g, formula: 4*x_g*(L - x_g)/L^2, description: Share at the gusset}
      - table: Crossings by load
        cite: C-000 and data sheet DS-14
        columns:
          - {name: p, description: Share of crossings}
          - {name: M, description: Midspan moment}
          - {name: n, formula: p*N, description: Crossings}
          - {name: f, formula: M/C1.S_x, description: Range at midspan}
        rows:
          - [Four slabs, 10%, 1650 kN·m]
          - [Three slabs, 15%, 1380 kN·m]
          - [Two slabs, 25%, 1110 kN·m]
          - [Empty, 50%, 570 kN·m]
      - {name: M_max, formula: max(M), description: Greatest midspan moment}

  - id: F1
    kind: fatigue
    title: Web-to-flange weld at midspan
    detail: {type: longitudinal-weld, weld: fillet, source: Drawing S-201}
    loading: {kind: constant, moment_range: =C2.M_max, section_modulus: =C1.S_w, cycles: =C2.N}

  - id: F2
    kind: fatigue
    title: Toe of the stiffener weld at midspan
    detail: {type: transverse-stiffener, source: Drawing S-201}
    loading: {kind: constant, moment_range: =C2.M_max, section_modulus: =C1.S_w, cycles: =C2.N}

  - id: F3
    kind: fatigue
    title: Bottom flange splice, 6 m from the support
    detail: {type: groove-splice, transition: none, inspected: true, reinforcement_removed: false, source: Drawing S-201}
    loading:
      kind: spectrum
      levels:
        - {stress_range: =C2.k_s*C2.f, cycles: =C2.n}   # one level for each row of the table

  - id: F4
    kind: fatigue
    title: Bracing gusset on the bottom flange
    detail: {type: fillet-attachment, radius: 50 mm, ground: true, source: Drawing S-201}
    loading:
      kind: spectrum
      levels:
        - {stress_range: =C2.k_g*C2.f, cycles: =C2.n}

  - id: F5
    kind: fatigue
    title: Bottom lateral brace at its bolted end
    detail: {type: bolted-joint, connection: slip-critical, out_of_plane_bending: false, source: Drawing S-201}
    loading:
      kind: constant
      force_range: 32 kip
      area: 2300 mm^2
      cycles: =2*C2.N
      source: C-000; the brace reverses on each crossing

  - id: F6
    kind: fatigue
    title: Walkway bracket on the top flange
    detail: {type: fillet-attachment, length: 150 mm, thickness: 10 mm, source: Drawing S-201}
    loading:
      kind: constant
      stress_max: =-C2.M_D/C1.S_x
      stress_min: =-(C2.M_D + C2.M_max)/C1.S_x
      cycles: =C2.N
    notes: |
      The bracket is welded to the edge of the top flange at midspan. The span is simple and has no uplift, so the dead
      load alone keeps this flange in compression.
