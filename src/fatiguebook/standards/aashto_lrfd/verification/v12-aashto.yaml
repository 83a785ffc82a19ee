title: AASHTO LRFD, and the Manual for Bridge Evaluation
standard: AASHTO LRFD
source: >-
  Neither text was at hand. The expected values are the equations as public programs transcribe them, and the figures in
  the tests of two of those programs, CivilPy and All-Structural.
defaults: {origin: closed form, header: "standard: AASHTO LRFD", given: {ksi: 4448.2216152605 / 25.4^2}}
cases:
  - title: Every category in Fatigue II
    covers: [AASHTO LRFD 6.6.1.2.5]
    check: >-
      {kind: fatigue, detail: {category: $category}, loading: {kind: constant, stress_range: 2 ksi, cycles: {per_day: 400}}}
    variants:
      - {category: A, _constant: 250e8}
      - {category: B, _constant: 120e8}
      - {category: B′, _constant: 61e8}
      - {category: C, _constant: 44e8}
      - {category: C′, _constant: 44e8}
      - {category: D, _constant: 22e8}
      - {category: E, _constant: 11e8}
      - {category: E′, _constant: 3.9e8}
    expect: {utilization: 0.8 * 2 / ($_constant / (365 * 75 * 400))^(1/3)}

  - title: Every category in Fatigue I
    covers: [AASHTO LRFD 6.6.1.2.5, AASHTO LRFD 6.6.1.2.3]
    check: >-
      {kind: fatigue, detail: {$detail}, loading: {kind: constant, stress_range: 2 ksi, cycles: {per_day: 15000}}}
    variants:
      - {detail: "category: A", _threshold: 24}
      - {detail: "category: B", _threshold: 16}
      - {detail: "category: B′", _threshold: 12}
      - {detail: "type: stud", _threshold: 10}
      - {detail: "type: transverse-stiffener", _threshold: 12}
      - {detail: "category: D", _threshold: 7}
      - {detail: "category: E", _threshold: 4.5}
      - {detail: "category: E′", _threshold: 2.6}
      - {detail: "type: stud-shear", _threshold: 7}
    expect: {utilization: 1.75 * 2 / $_threshold}

  - title: Across the change of limit state, by another program
    origin: program
    covers: [AASHTO LRFD 6.6.1.2.5]
    check: >-
      {kind: fatigue, detail: {category: C}, loading: {kind: constant, stress_range: 3.723 ksi, cycles: {per_day: $trucks}}}
    variants: [{trucks: 500, _ratio: 0.435}, {trucks: 1000, _ratio: 0.548}, {trucks: 2000, _ratio: 0.652}]
    expect: {utilization: [$_ratio, 0.0005]}

  - title: The truck at the middle of a 100 ft span
    covers: [AASHTO LRFD 3.6.1.4]
    check: >-
      {kind: fatigue, detail: {category: C′}, loading: {kind: moving, vehicle: fatigue-truck, distribution_factor: 0.5,
      spans: [100 ft], at: 50 ft, section_modulus: 1500 in^3, passes: {per_day: 1500, truck_lanes: 2}}}
    expect:
      stress_range: 0.5 * 1.15 * (32 * 25 + 8 * 18 + 32 * 10) * 12 / 1500 * ksi
      cycles: 365 * 75 * 0.85 * 1500

  - title: Permanent compression
    covers: [AASHTO LRFD 6.6.1.2.1]
    check: >-
      {kind: fatigue, detail: {category: E}, loading: {kind: constant, stress_max: $greatest ksi, stress_min: -9 ksi,
      permanent_stress: -7 ksi, cycles: {per_day: 5000}}}
    variants: [{greatest: -3, _verdict: exempt}, {greatest: -2.9, _verdict: fail}]
    expect: {verdict: $_verdict}

  - title: Remaining life under growing traffic, by another program
    origin: program
    covers: [AASHTO LRFD MBE 7.2]
    check: >-
      {kind: remaining-life, detail: {category: E}, age: 58 years, further_life: 25 years, stress_range: 2.97021 ksi,
      multiple_presence: 1.010044, traffic: {per_day: 1500, $traffic}}
    variants:
      - {traffic: "first_year: 475.643, growth: 0.02", _years: 58.11}
      - {traffic: "first_year: 475.643, growth: 0.02, limit: 3000", _years: 64.595}
      - {traffic: "first_year: 1500, growth: 0", _years: 86.33}
    expect: {remaining_years: [$_years, 0.005]}
