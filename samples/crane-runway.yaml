# A runway girder for a 15 t crane: a W shape with a cap channel on a simple span.
format: 1
firm: {name: Example Engineering}
project:
  name: Fabrication shop extension
  number: 26-114
  client: Example Client
  location: Hamilton, Ontario
document:
  number: C-002
  title: Crane runway girder, bay 2
  revision: A
  date: 2026-12-21
  purpose: >-
    To show that the typical runway girder of bay 2 meets CSA S16-14 for strength, deflection and fatigue.
    This is a sample: the crane, its duty and the factors are illustrative.
standard: CSA S16-14
design_life: 50 years
references:
  - Drawing S-204, runway plan and sections, revision A

checks:
  - id: R1
    kind: crane-runway
    title: Runway girder, lines B and C
    source: Drawing S-204
    spans: [9 m]
    section: {shape: W610x125, cap: C380x50.4}
    yield_strength: 350 MPa
    tensile_strength: 450 MPa
    dead_load: 0.6 kN/m               # rail, clips and conductor bars
    rail: {height: 100 mm, eccentricity: 6 mm, source: Drawing S-204}
    cap_weld: {size: 6 mm, electrode_strength: 490 MPa}
    bearing:
      wheel: 150 mm
      support: 200 mm
      stiffeners: {width: 100 mm, thickness: 12 mm, clip: 25 mm, weld: {size: 6 mm, electrode_strength: 490 MPa}}

    cranes:
      - name: Top-running bridge crane
        capacity: 15 t
        wheels: [125 kN, 125 kN]
        spacings: [3 m]
        side_thrust: 9 kN
        traction: 12.5 kN
        bumper: 60 kN
        bumper_height: 300 mm
        source: Crane data sheet (illustrative)

    factors:
      dead: 1.25
      live: 1.5
      side_thrust: 1.5
      impact: 1.25
      fatigue_impact: 1.0
      fatigue_side_thrust: 0.5
      source: Illustrative values
    combinations:
      - {name: Travelling, dead: 1.25, live: 1.5, impact: 1.25, side_thrust: 1.5, traction: 1.5}
      - {name: At the end stop, dead: 1.25, live: 1.0, bumper: 1.0}
      - {name: Uplift at the stop, dead: 0.9, live: 1.0, bumper: 1.0}

    days_per_year: 250
    duty:
      - {name: Rated lift, wheel_load: 100%, per_day: 20}
      - {name: Typical lift, wheel_load: 75%, per_day: 80}
      - {name: Empty return, wheel_load: 40%, per_day: 100}

    details:
      - id: F1
        title: Plain bottom flange
        detail: {type: plain-member, unpainted_weathering_steel: false}
        at: worst
        height: bottom
      - id: F2
        title: Stiffener weld toe
        detail: {type: transverse-stiffener}
        at: worst
        height: 80 mm
      - id: F3
        title: Conductor bracket
        detail: {type: fillet-attachment, length: 75 mm, thickness: 10 mm, source: Drawing S-204}
        at: 1.5 m
        height: bottom

    toughness:
      grade: 350WT
      service_temperature: -10 °C
      member: primary
      strain_rate: dynamic
      base_metal: {energy: 27 J, temperature: 0 °C}
      weld_metal: {energy: 27 J, temperature: -30 °C}
