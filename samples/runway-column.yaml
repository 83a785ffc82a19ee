# A runway's reactions, carried by links through a bracket and a column to the base plate.
# Change the crane, and every check below it follows.
format: 1
firm: {name: Example Engineering}
project:
  name: Fabrication shop extension
  number: 26-114
  client: Example Client
  location: Hamilton, Ontario
document:
  number: C-007
  title: Crane bracket, column and base, line B
  revision: A
  date: 2026-12-21
  purpose: >-
    To carry the reactions of the runway girders on line B through a typical bracket and column to the foundation.
    This is a sample: the crane, the roof load and the factors are illustrative.
standard: CSA S16-14
design_life: 50 years
references:
  - Drawing S-205, crane column and bracket, revision A
assumptions:
  - The column is pinned at its base and at the roof, which is braced. Girts and a strut hold both of its flanges.
  - The bracket is short, and the girders that bear on it hold its tip sideways.
  - The tie-backs of both girders are taken at their greatest together, which overstates the thrust on the column.
  - The anchor rods take the brace's uplift with no relief from dead load, and both shears at once.
not_checked:
  - Fatigue of the bracket, the tie-back and their connections, and the column's web and flanges at the bracket.
  - Wind and earthquake on the column, and the connections of the brace.

confirmations:
  - {item: s16-14-concrete-bearing, by: Example Checker, against: an illustrative foundation design (this is a sample)}
  - {item: s16-14-anchorage, by: Example Checker, against: an illustrative foundation design (this is a sample)}

checks:
  - id: R1
    kind: crane-runway
    title: Runway girder, line B
    source: Drawing S-204
    spans: [9 m]
    section: {shape: W610x125, cap: C380x50.4}
    yield_strength: 350 MPa
    tensile_strength: 450 MPa
    dead_load: 0.6 kN/m
    rail: {height: 100 mm, eccentricity: 6 mm}
    bearing: {wheel: 150 mm, support: 200 mm, stiffeners: true}
    cranes:
      - name: Top-running bridge crane
        capacity: 15 t
        wheels: [125 kN, 125 kN]
        spacings: [3 m]
        side_thrust: 9 kN
        traction: 12.5 kN
        bumper: 60 kN
        bumper_height: 300 mm
        source: Crane data sheet (illustrative)
    factors: {dead: 1.25, live: 1.5, side_thrust: 1.5, impact: 1.25, fatigue_impact: 1.0, source: Illustrative values}
    combinations:
      - {name: Travelling, dead: 1.25, live: 1.5, impact: 1.25, side_thrust: 1.5, traction: 1.5}
      - {name: At the end stop, dead: 1.25, live: 1.0, bumper: 1.0}
    days_per_year: 250
    duty:
      - {name: Rated lift, wheel_load: 100%, per_day: 20}
      - {name: Typical lift, wheel_load: 75%, per_day: 80}
    details:
      - {id: F1, title: Stiffener weld toe, detail: {type: transverse-stiffener}, at: worst, height: 80 mm}

  - id: L1
    kind: calculation
    title: Loads on the bracket, the column and the brace
    given:
      - {name: e_br, value: 450 mm, description: Girder to the face of the column, source: Drawing S-205}
      - {name: e_col, value: 625 mm, description: Girder to the centre of the column, source: Drawing S-205}
      - {name: H_col, value: 9 m, description: Height of the column, source: Drawing S-205}
      - {name: H_br, value: 6.3 m, description: Height of the bracket, source: Drawing S-205}
      - {name: H_tie, value: 7.1 m, description: Height of the tie-back, source: Drawing S-205}
      - {name: L_bay, value: 4.5 m, description: Run of one brace, source: Drawing S-205}
      - {name: z_br, value: 440 mm, description: Bracket between flange centres, source: Drawing S-205}
      - {name: C_roof, value: 480 kN, description: Factored load from the roof, source: Illustrative value}
      - {name: k_D, value: 1.25, description: Factor on dead load, source: Illustrative value}
      - {name: k_C, value: 1.5, description: Factor on crane loads, source: Illustrative value}
      - {name: k_imp, value: 1.25, description: Factor for impact, source: Illustrative value}
    steps:
      - name: P_br
        description: Factored load on the bracket, from two girders
        formula: 2*k_D*[R1.reactions].dead_reaction + k_C*k_imp*[R1.reactions].column_wheel_reaction
        cite: Statics
      - {name: M_br, formula: P_br*e_br, description: Moment at the face of the column, cite: Statics}
      - {name: T_br, formula: M_br/z_br, description: Force in the bracket's top flange, cite: Statics}
      - {name: H_f, formula: "2*[R1.reactions].factored_tie_force", description: Factored thrust on the column, cite: Statics}
      - {name: V_b, formula: (P_br*e_col + H_f*(H_col - H_tie))/H_col, description: Shear at the base, cite: Statics}
      - {name: M_col, formula: V_b*H_br, description: Moment in the column below the bracket, cite: Statics}
      - {name: L_brace, formula: sqrt(H_br^2 + L_bay^2), description: Length of the brace, cite: Geometry}
      - {name: H_bay, formula: "[R1.reactions].factored_longitudinal_reaction", description: Force on the braced bay}
      - {name: C_brace, formula: H_bay*L_brace/L_bay, description: Compression in the brace, cite: Statics}
      - {name: T_up, formula: H_bay*H_br/L_bay, description: Vertical force from the brace, cite: Statics}
      - {name: C_col, formula: C_roof + P_br + T_up, description: Compression in the column, cite: Statics}
      - {name: V_rods, formula: sqrt(V_b^2 + H_bay^2), description: Shear on the anchor rods, cite: Statics}

  - {id: B1, kind: bending, title: Bracket in bending, section: W460x89, yield_strength: 350 MPa, hogging_moment: =L1.M_br}
  - {id: B2, kind: shear, title: Bracket in shear, section: W460x89, yield_strength: 350 MPa, shear: =L1.P_br}
  - id: B3
    kind: bearing-stiffener
    title: Bracket stiffeners under the girders
    section: W460x89
    yield_strength: 350 MPa
    load: =L1.P_br
    position: end
    stiffeners: {width: 85 mm, thickness: 12 mm, clip: 25 mm, weld: {size: 6 mm, electrode_strength: 490 MPa}}
  - id: B4
    kind: groove-weld
    title: Bracket's top flange to the column
    penetration: complete
    tension: =L1.T_br
    length: 190 mm
    thickness: 17.7 mm
    yield_strength: 350 MPa
    tensile_strength: 450 MPa
    electrode_strength: 490 MPa
  - id: B5
    kind: fillet-weld
    title: Bracket's web to the column
    force: =L1.P_br
    welds: [{size: 6 mm, length: 380 mm, angle: 0}, {size: 6 mm, length: 380 mm, angle: 0}]
    electrode_strength: 490 MPa
    matching_electrode: true

  - id: T1
    kind: slip-critical
    title: Tie-back bolts against slip
    grade: A325M
    diameter: 20 mm
    count: 2
    surface: A
    installation: turn-of-nut
    shear: =[R1.reactions].tie_force
  - id: T2
    kind: bolts
    title: Tie-back bolts in bearing
    grade: A325M
    diameter: 20 mm
    count: 2
    shear: =L1.H_f/2
    plate_thickness: 10 mm
    tensile_strength: 450 MPa

  - id: K1
    kind: beam-column
    title: Crane column
    section: W360x122
    yield_strength: 350 MPa
    compression: =L1.C_col
    moment: =L1.M_col
    length: =L1.H_col
    unbraced_length: =L1.H_br
    frame: braced
    transverse_load: distributed      # a series of point loads: the bracket and the tie-back
    load_height: shear-centre
  - id: K2
    kind: compression
    title: Brace along the runway
    section: W150x37.1
    yield_strength: 350 MPa
    compression: =L1.C_brace
    effective_length: {x: =L1.L_brace, y: =L1.L_brace/2}
  - id: K3
    kind: base-plate
    title: Column base plate
    section: W360x122
    yield_strength: 300 MPa
    compression: =L1.C_col
    plate: {length: 460 mm, width: 360 mm, thickness: 25 mm}
    concrete_strength: 25 MPa
    support_area: 0.28 m^2
  - id: K4
    kind: anchor-rod
    title: Anchor rods
    diameter: 20 mm
    count: 4
    tensile_strength: 400 MPa
    tension: =L1.T_up
    shear: =L1.V_rods
