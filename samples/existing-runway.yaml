# A crane runway built to the 1984 edition, assessed for another 25 years. One detail fails.
format: 1
firm: {name: Example Engineering}
project: {name: Rolling mill life extension, number: 26-188}
document: {number: C-002, title: Assessment of the existing runway, revision: A, date: 2026-12-21}
standard: CSA S16-14

checks:
  - id: E1
    kind: edition-comparison
    title: Stiffener toe at midspan
    detail: {type: transverse-stiffener}
    loading: {kind: constant, stress_range: 78 MPa, cycles: {per_day: 220, days_per_year: 340, years: 63}}

  - id: E2
    kind: remaining-life
    title: End of the bottom cover plate
    detail: {type: cover-plate-end, wider_than_flange: false, flange_thickness: 19 mm, source: Site measurement}
    age: 38 years
    past:
      kind: spectrum
      source: Production records
      levels:
        - {stress_range: 52 MPa, cycles: 700000}
        - {stress_range: 28 MPa, cycles: 2.1e6}
    further_life: 25 years
    future: {kind: constant, stress_range: 52 MPa, cycles: {per_day: 120, days_per_year: 340}}

  - id: E3
    kind: fatigue
    title: Conductor bracket on the bottom flange
    detail: {type: fillet-attachment, length: 120 mm, thickness: 16 mm}
    loading: {kind: constant, stress_range: 36 MPa, cycles: 4.7e6}

  - id: E4
    kind: fatigue
    title: Tie-back plate
    detail:
      type: transverse-fillet
      load_carrying: true
      cruciform: {weld_leg: 12 mm, plate_thickness: 20 mm}
    loading: {kind: constant, force_range: 90 kN, area: 3000 mm^2, cycles: 4.7e6}

  - id: E5
    kind: bolt-fatigue
    title: Bracket bolts
    grade: A325
    diameter: 7/8 in
    tension: 58 kN
    prying: 12 kN

  - id: E6
    kind: web-slenderness
    title: Girder web
    height: 1500 mm
    thickness: 10 mm
    yield_strength: 300 MPa

  - id: E7
    kind: distortion-statement
    title: Tie-backs and diaphragms
    statement: The rigid diaphragms at the columns are replaced by tie-backs that let the girder ends rotate.
    all_components_fastened: true
