title: EN 1993-1-9:2005
standard: EN 1993-1-9:2005
source: >-
  The text was not at hand. The expected values are the equations as public programs transcribe them, and the figures in the
  tests and examples of two of those programs, Blueprints and steelfatigue.
defaults:
  origin: closed form
  header: "standard: EN 1993-1-9:2005\npartial_factors: {load: 1.0, strength: 1.15, source: Illustrative}"
cases:
  - title: Resistances, by another program
    origin: program
    covers: [EN 1993-1-9:2005 7.1]
    check: >-
      {kind: fatigue, detail: {$detail}, partial_factors: {load: 1.0, strength: 1.0, source: None},
      loading: {kind: constant, stress_range: 40 MPa, cycles: $cycles}}
    variants:
      - {detail: "category: 160", cycles: 1e6, _range: 201.58737}
      - {detail: "category: 160", cycles: 5e6, _range: 117.88901}
      - {detail: "category: 100, stress: shear", cycles: 1e6, _range: 114.86984}
      - {detail: "category: 100, stress: shear", cycles: 1e8, _range: 45.73051}
    expect: {fatigue_resistance: [$_range, 0.00001]}

  - title: A runway's spectrum under three partial factors, by another program
    origin: program
    covers: [EN 1993-1-9:2005 Annex A]
    check: >-
      {kind: fatigue, detail: {category: 71}, partial_factors: {load: 1.0, strength: $factor, source: Table 3.1},
      loading: {kind: spectrum, levels: [{stress_range: 120 MPa, cycles: 2e4}, {stress_range: 90 MPa, cycles: 1.5e5},
      {stress_range: 60 MPa, cycles: 8e5}, {stress_range: 35 MPa, cycles: 4e6}, {stress_range: 20 MPa, cycles: 2e7}]}}
    variants: [{factor: 1.00, _sum: 0.550}, {factor: 1.15, _sum: 0.889}, {factor: 1.35, _sum: 1.569}]
    expect: {damage: [$_sum, 0.0005]}

  - title: A thick, stress-relieved splice under reversal
    covers: [EN 1993-1-9:2005 7.2.1, EN 1993-1-9:2005 7.2.2, EN 1993-1-9:2005 8(1)]
    check: >-
      {kind: fatigue, detail: {category: 90, size_effect: {thickness: 40 mm}, weld_state: stress-relieved,
      yield_strength: 355 MPa}, loading: {kind: constant, stress_max: 45 MPa, stress_min: -35 MPa, cycles: 2e6}}
    expect:
      utilization: (45 + 0.6 * 35) / ((25/40)^0.2 * 90 / 1.15)
      range_limit_ratio: 80 / (1.5 * 355)

  - title: Direct stress with shear
    covers: [EN 1993-1-9:2005 8(3)]
    check: >-
      {kind: fatigue, detail: {category: 71}, loading: {kind: constant, stress_range: 55 MPa, cycles: 2e6},
      shear: {category: 100, loading: {kind: constant, stress_range: 75 MPa, cycles: 2e6}}}
    expect: {interaction: (55 * 1.15 / 71)^3 + (75 * 1.15 / 100)^5, verdict: fail}

  - title: Hot-spot stress
    covers: [EN 1993-1-9:2005 Table B.1]
    check: >-
      {kind: fatigue, detail: {category: 100, hot_spot: {scf: 1.6}},
      loading: {kind: constant, stress_range: 60 MPa, cycles: 1e6}}
    expect: {utilization: 1.6 * 60 / (100 / 1.15 * 2^(1/3))}

  - title: Attachments and cover plates
    covers: [EN 1993-1-9:2005 Tables 8.4 and 8.5]
    check: >-
      {kind: fatigue, detail: {type: $type}, loading: {kind: constant, stress_range: 20 MPa, cycles: 2e6}}
    variants:
      - {type: "fillet-attachment, length: 50 mm", _strength: 80}
      - {type: "fillet-attachment, length: 101 mm", _strength: 56}
      - {type: "transverse-stiffener, length: 80 mm", _strength: 71}
      - {type: "cover-plate-end, wider_than_flange: false, flange_thickness: 20 mm, thickness: 20 mm", _strength: 50}
    expect: {fatigue_resistance: $_strength / 1.15}
