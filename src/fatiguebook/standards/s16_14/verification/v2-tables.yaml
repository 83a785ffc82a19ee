title: The tables of CSA S16-14
standard: CSA S16-14
source: The expected values are those that CSA S16-14 prints.
note: >-
  Table 10 prints nN′, the count at which its two slopes meet. The program does not hold that column, so it is an
  independent check on the three that the program does hold.
defaults: {origin: table, header: "standard: CSA S16-14"}
cases:
  - title: Slope 3 passes through the knee of Table 10
    covers: [S16-14 Table 10, S16-14 26.3.2]
    note: The range is the threshold, and the cycles are an eighth of nN′.
    check: &constant >-
      {kind: fatigue, detail: {category: $category},
      loading: {kind: constant, stress_range: $range MPa, cycles: $cycles}}
    variants:
      - {category: A, range: 165, cycles: 227500, _knee: 1.82e6}
      - {category: B, range: 110, cycles: 368750, _knee: 2.95e6}
      - {category: B1, range: 83, cycles: 437500, _knee: 3.5e6}
      - {category: C, range: 69, cycles: 547500, _knee: 4.38e6}
      - {category: C1, range: 83, cycles: 315000, _knee: 2.52e6}
      - {category: D, range: 48, cycles: 815000, _knee: 6.52e6}
      - {category: E, range: 31, cycles: 1512500, _knee: 12.1e6}
      - {category: E1, range: 18, cycles: 2737500, _knee: 21.9e6}
    expect: {cycles_to_failure: [$_knee, 0.4%], fatigue_resistance: [$range * 8^(1/3), 0.15%]}

  - title: Slope 5 passes through the knee of Table 10
    covers: [S16-14 Table 10, S16-14 26.3.2]
    note: The range is half of the threshold, and the cycles are 32 times nN′.
    check: *constant
    variants:
      - {category: A, range: 82.5, cycles: 58.24e6, _threshold: 165, _knee: 1.82e6}
      - {category: B, range: 55, cycles: 94.4e6, _threshold: 110, _knee: 2.95e6}
      - {category: B1, range: 41.5, cycles: 112e6, _threshold: 83, _knee: 3.5e6}
      - {category: C, range: 34.5, cycles: 140.16e6, _threshold: 69, _knee: 4.38e6}
      - {category: C1, range: 41.5, cycles: 80.64e6, _threshold: 83, _knee: 2.52e6}
      - {category: D, range: 24, cycles: 208.64e6, _threshold: 48, _knee: 6.52e6}
      - {category: E, range: 15.5, cycles: 387.2e6, _threshold: 31, _knee: 12.1e6}
      - {category: E1, range: 9, cycles: 700.8e6, _threshold: 18, _knee: 21.9e6}
    expect: {cycles_to_failure: [$_knee * 2^5, 0.4%], fatigue_resistance: [$_threshold / 32^(1/5), 0.15%]}

  - title: Rows of Table 9, on each side of their limits
    covers: [S16-14 Table 9]
    check: >-
      {kind: fatigue, detail: {type: $type}, loading: {kind: constant, stress_range: 20 MPa, cycles: 1e6}}
    variants:
      - {type: transverse-stiffener, _category: C1}
      - {type: "cover-plate-end, wider_than_flange: false, flange_thickness: 20 mm", _category: E}
      - {type: "cover-plate-end, wider_than_flange: false, flange_thickness: 21 mm", _category: E1}
      - {type: "fillet-attachment, length: 49 mm, thickness: 10 mm", _category: C}
      - {type: "fillet-attachment, length: 50 mm, thickness: 10 mm", _category: D}
      - {type: "fillet-attachment, length: 101 mm, thickness: 10 mm", _category: E}
    expect: {category: $_category}

  - title: Charpy values of Table L.1
    covers: [S16-14 Annex L]
    check: "{kind: toughness, grade: 350WT, service_temperature: -20 °C, member: primary, strain_rate: dynamic}"
    expect: {base_energy: 27, base_test_temperature: 0, weld_energy: 27, weld_test_temperature: -30}

