# An aluminium gangway to CSA S157-17. Its constants are illustrative, and the package says so.
format: 1
firm: {name: Example Engineering}
project: {name: Ferry terminal gangway, number: 26-207}
document:
  number: C-004
  title: Gangway fatigue (illustrative constants)
  revision: A
  date: 2026-12-21
standard: CSA S157-17
design_life: 30 years
aluminium_constants: {file: firm/aluminium-constants.yaml}

checks:
  - id: A1
    kind: fatigue
    title: Stiffener toe on the main girder
    detail: {type: transverse-stiffener}
    loading: {kind: constant, stress_range: 38 MPa, cycles: {per_day: 80, days_per_year: 360}}

  - id: A2
    kind: fatigue
    title: Handrail lug on the top flange
    detail: {type: fillet-attachment, length: 70 mm, thickness: 8 mm}
    loading:
      kind: spectrum
      levels:
        - {stress_range: 42 MPa, cycles: 60000}
        - {stress_range: 28 MPa, cycles: 500000}
        - {stress_range: 14 MPa, cycles: 4e6}

  - id: A3
    kind: fatigue
    title: Drain slot in the web
    detail: {category: A, notch_factor: 2.3, source: Finite element model}
    loading: {kind: constant, stress_range: 30 MPa, cycles: 864000}

  - id: A4
    kind: fatigue
    title: Skewed cross-beam connection
    detail:
      category: C
      hot_spot: {reference_scf: 1.2, assessed_scf: 1.5, source: Finite element models of both}
      improvement: {treatment: Toe grinding, factor: 1.1, reference: Example test report}
    loading: {kind: constant, stress_range: 34 MPa, cycles: 864000}

  - id: A5
    kind: fatigue
    title: Bolted splice under wave action
    detail: {type: bolted-joint, out_of_plane_bending: false, stress_ratio: 0.2}
    loading: {kind: unknown, stress_range: 16 MPa}

  - id: A6
    kind: low-cycle-limit
    title: Net section at the splice
    force: 180 kN
    net_area: 2400 mm^2
    tensile_resistance: 140 MPa

  - id: A7
    kind: web-slenderness
    title: Main girder web
    height: 600 mm
    thickness: 10 mm
    yield_strength: 240 MPa
