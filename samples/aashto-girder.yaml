# A two-span highway girder to AASHTO LRFD, and the remaining life of an older detail to the MBE. One detail fails.
format: 1
firm: {name: Example Engineering}
project: {name: County road overpass, number: 26-240}
document: {number: C-012, title: Fatigue of the girders, revision: A, date: 2026-12-21}
standard: AASHTO LRFD

checks:
  - id: F1
    kind: fatigue
    title: Connection plate toe in the first span
    detail: {type: transverse-stiffener, fracture_critical: false}
    loading:
      kind: moving
      vehicle: fatigue-truck
      distribution_factor: 0.45
      spans: [90 ft, 90 ft]
      at: 36 ft
      section_modulus: 1100 in^3
      passes: {per_day: 1500, truck_lanes: 2}

  - id: F2
    kind: fatigue
    title: Lateral gusset
    detail: {category: E, fracture_critical: false}
    loading: {kind: constant, stress_range: 6.2 ksi, cycles: {per_day: 400}}

  - id: F3
    kind: fatigue
    title: Top flange at a stud
    detail: {type: stud}
    loading: {kind: constant, stress_max: -7 ksi, stress_min: -12 ksi, permanent_stress: -8 ksi, cycles: {per_day: 1275}}

  - id: L1
    kind: remaining-life
    title: Cover plate end on the older span
    detail: {category: E}
    age: 58 years
    further_life: 25 years
    stress_range: 2.97 ksi
    multiple_presence: {span: 140 ft, trucks_per_day: 3500, striped_lanes: 2}
    traffic: {per_day: 1500, first_year: 475, growth: 0.02, limit: 3000}
