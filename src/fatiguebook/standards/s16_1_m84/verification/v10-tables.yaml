title: The tables of 1984
standard: CAN3-S16.1-M84
source: The expected values are those that CAN3-S16.1-M84 prints.
defaults: {origin: table, header: "standard: CAN3-S16.1-M84"}
cases:
  - title: Every cell of Table 6(A) of 1984
    covers: [S16.1-M84 Table 6(A)]
    check: >-
      {kind: fatigue, detail: {category: $category}, loading: {kind: constant, stress_range: 10 MPa, cycles: $cycles}}
    variants:
      - {category: A, cycles: 1e5, _range: 415}
      - {category: A, cycles: 5e5, _range: 250}
      - {category: A, cycles: 2e6, _range: 165}
      - {category: A, cycles: 3e6, _range: 165}
      - {category: B, cycles: 1e5, _range: 310}
      - {category: B, cycles: 5e5, _range: 190}
      - {category: B, cycles: 2e6, _range: 125}
      - {category: B, cycles: 3e6, _range: 110}
      - {category: C, cycles: 1e5, _range: 220}
      - {category: C, cycles: 5e5, _range: 130}
      - {category: C, cycles: 2e6, _range: 90}
      - {category: C, cycles: 3e6, _range: 70}
      - {category: D, cycles: 1e5, _range: 185}
      - {category: D, cycles: 5e5, _range: 110}
      - {category: D, cycles: 2e6, _range: 70}
      - {category: D, cycles: 3e6, _range: 48}
      - {category: E, cycles: 1e5, _range: 145}
      - {category: E, cycles: 5e5, _range: 85}
      - {category: E, cycles: 2e6, _range: 55}
      - {category: E, cycles: 3e6, _range: 32}
      - {category: F, cycles: 1e5, _range: 110}
      - {category: F, cycles: 5e5, _range: 65}
      - {category: F, cycles: 2e6, _range: 40}
      - {category: F, cycles: 3e6, _range: 18}
      - {category: W, cycles: 1e5, _range: 115}
      - {category: W, cycles: 5e5, _range: 85}
      - {category: W, cycles: 2e6, _range: 65}
      - {category: W, cycles: 3e6, _range: 48}
    expect: {fatigue_resistance: $_range}

  - title: Rows S4, S6 and S12 of Table 6(B) of 1984
    covers: [S16.1-M84 Table 6(B)]
    check: >-
      {kind: fatigue, detail: {type: $type}, loading: {kind: constant, stress_range: 20 MPa, cycles: 1e6}}
    variants:
      - {type: transverse-stiffener, _category: C}
      - {type: "cover-plate-end, wider_than_flange: false, flange_thickness: 20 mm", _category: E}
      - {type: "cover-plate-end, wider_than_flange: false, flange_thickness: 21 mm", _category: F}
      - {type: intermittent-fillet, _category: E}
    expect: {category: $_category}
