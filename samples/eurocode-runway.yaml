# Details of a runway beam to EN 1993-1-9:2005. One detail fails, on direct stress and shear together.
format: 1
firm: {name: Example Engineering}
project: {name: Press shop, number: 26-252}
document: {number: C-013, title: Fatigue of the runway beam, revision: A, date: 2026-12-21}
standard: EN 1993-1-9:2005
partial_factors: {load: 1.0, strength: 1.15, source: "Table 3.1: damage tolerant, high consequence"}

checks:
  - id: F1
    kind: fatigue
    title: Flange splice, stress-relieved
    detail: {category: 90, yield_strength: 355 MPa, size_effect: {thickness: 40 mm}, weld_state: stress-relieved}
    loading: {kind: constant, stress_max: 45 MPa, stress_min: -35 MPa, cycles: 2e6}

  - id: F2
    kind: fatigue
    title: Stiffener toe under the crane's spectrum
    detail: {type: transverse-stiffener, length: 60 mm, yield_strength: 355 MPa}
    loading:
      kind: spectrum
      levels:
        - {stress_range: 120 MPa, cycles: 20000}
        - {stress_range: 90 MPa, cycles: 150000}
        - {stress_range: 60 MPa, cycles: 800000}
        - {stress_range: 35 MPa, cycles: 4e6}
        - {stress_range: 20 MPa, cycles: 2e7}

  - id: F3
    kind: fatigue
    title: Web-to-flange weld near the support
    detail: {category: 71, yield_strength: 355 MPa}
    loading: {kind: constant, stress_range: 55 MPa, cycles: 2e6}
    shear: {category: 100, loading: {kind: constant, stress_range: 75 MPa, cycles: 2e6}}
