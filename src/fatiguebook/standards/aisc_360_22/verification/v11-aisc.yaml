title: AISC 360-22, Appendix 3
standard: AISC 360-22
source: >-
  The expected values are the US equations of Appendix 3 with the constants of its Table A-3.1, and the figures of one
  public runway calculation. No example by AISC itself was at hand.
defaults: {origin: closed form, header: "standard: AISC 360-22", given: {ksi: 4448.2216152605 / 25.4^2}}
cases:
  - title: Every category, on its slope
    covers: [AISC 360-22 App. 3.3]
    check: >-
      {kind: fatigue, detail: {category: $category}, loading: {kind: constant, stress_range: 10 ksi, cycles: 5e5}}
    variants:
      - {category: A, _range: 1000 * (25 / 5e5)^0.333}
      - {category: B, _range: 1000 * (12 / 5e5)^0.333}
      - {category: B′, _range: 1000 * (6.1 / 5e5)^0.333}
      - {category: C, _range: 1000 * (4.4 / 5e5)^0.333}
      - {category: D, _range: 1000 * (2.2 / 5e5)^0.333}
      - {category: E, _range: 1000 * (1.1 / 5e5)^0.333}
      - {category: E′, _range: 1000 * (0.39 / 5e5)^0.333}
      - {category: F, _range: 100 * (1.5 / 5e5)^0.167}
      - {category: G, _range: 1000 * (0.39 / 5e5)^0.333}
    expect: {fatigue_resistance: $_range * ksi}

  - title: Every threshold
    origin: table
    covers: [AISC 360-22 App. 3.3, AISC 360-22 Table A-3.1]
    check: >-
      {kind: fatigue, detail: {category: $category}, loading: {kind: constant, stress_range: 2 ksi, cycles: 1e9}}
    variants:
      - {category: A, _range: 24}
      - {category: B, _range: 16}
      - {category: B′, _range: 12}
      - {category: C, _range: 10}
      - {category: D, _range: 7}
      - {category: E, _range: 4.5}
      - {category: E′, _range: 2.6}
      - {category: F, _range: 8}
      - {category: G, _range: 7}
    expect: {fatigue_resistance: $_range * ksi}

  - title: A runway girder, by another program
    origin: program
    covers: [AISC 360-22 App. 3.3]
    note: The figures are those of the Rukan project. It uses the SI form, whose 6900 MPa is 0.08% over 1000 ksi.
    check: >-
      {kind: fatigue, detail: {category: $category}, loading: {kind: constant, stress_range: 90 MPa, cycles: $cycles}}
    variants:
      - {category: B, cycles: 150000, _range: 298.24835}
      - {category: E, cycles: 300000, _range: 106.84433}
      - {category: F, cycles: 150000, _range: 100.89023}
    expect: {fatigue_resistance: [$_range, 0.1%]}

  - title: A crack from the root, which has no threshold
    covers: [AISC 360-22 App. 3.3(c)]
    check: >-
      {kind: fatigue, detail: {category: C, cruciform: {plate_thickness: 0.75 in, $weld}},
      loading: {kind: constant, stress_range: 2 ksi, cycles: 2e8}}
    variants:
      - {weld: "weld_leg: 0.375 in", _above: (0.06 + 0.72 * 0.5)}
      - {weld: "weld_leg: 0.25 in, root_face: 0.375 in", _above: (0.65 - 0.59 * 0.5 + 0.72 / 3)}
    expect: {fatigue_resistance: $_above / 0.75^0.167 * 1000 * (4.4 / 2e8)^0.333 * ksi}

  - title: The peak stress, which no exemption lifts
    covers: [AISC 360-22 App. 3.1]
    check: >-
      {kind: fatigue, detail: {category: E, yield_strength: 36 ksi},
      loading: {kind: constant, stress_max: -5 ksi, stress_min: -30 ksi, cycles: 1e6}}
    expect: {utilization: 30 / (0.66 * 36), verdict: fail}

  - title: A pretensioned bolt
    covers: [AISC 360-22 App. 3.4]
    check: >-
      {kind: bolt-fatigue, diameter: 1 in, threads_per_inch: 8, tension: 20 kip, prying: 0 kip, pretensioned: true,
      cycles: 5e6}
    expect: {utilization: 0.2 * 20 / (3.141592653589793 / 4 * (1 - 0.9743 / 8)^2) / 7}

  - title: A spectrum on both sides of the threshold
    covers: [AISC 360-22 Miner]
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: spectrum,
      levels: [{stress_range: 18 ksi, cycles: 2e5}, {stress_range: 5 ksi, cycles: 8e6}]}}
    expect: {damage: (2e5 * 0.018^(1/0.333) + 8e6 * 0.005^(1/0.333)) / 4.4}
