# Two details designed to CSA S16-14, each beside what other standards would make of it.
format: 1
firm: {name: Example Engineering}
project: {name: Standard transfer girder, number: 26-260}
document: {number: C-014, title: The girder under other standards, revision: A, date: 2026-12-21}
standard: CSA S16-14
partial_factors: {load: 1.0, strength: 1.35, source: "Table 3.1: safe life, high consequence"}

checks:
  - id: X1
    kind: fatigue
    title: Stiffener toe
    detail: {type: transverse-stiffener}
    loading: {kind: constant, stress_range: 62 MPa, cycles: 4e6}
    compare:
      - standard: AISC 360-22
      - standard: AASHTO LRFD
      - {standard: EN 1993-1-9:2005, detail: {type: transverse-stiffener, length: 30 mm, yield_strength: 355 MPa}}

  - id: X2
    kind: fatigue
    title: Cover plate end
    detail: {type: cover-plate-end, wider_than_flange: false, flange_thickness: 20.2 mm}
    loading:
      kind: spectrum
      levels: [{stress_range: 60 MPa, cycles: 300000}, {stress_range: 25 MPa, cycles: 2e6}]
    compare: [{standard: AISC 360-22}]
