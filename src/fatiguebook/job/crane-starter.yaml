# A crane runway girder. Fill in the factors, replace the example values with your own, then run:
#   fatiguebook size job.yaml           the lightest W shapes that pass
#   fatiguebook check job.yaml          a summary in the terminal
#   fatiguebook build job.yaml -o out   the package, as PDF, HTML and JSON
# Give every dimensional value its unit, SI or US.
format: 1

project:
  name: Project name
  number: 00-000

document:
  number: C-001
  title: Crane runway girder
  revision: A
  date: TODAY

standard: CSA S16-14
design_life: 50 years

checks:
  - id: R1
    kind: crane-runway
    title: Runway girder

    # CSA S16-14 does not give these. State each from your building code or crane design guide.
    factors:
      dead:               # What is the load factor on dead load?
      live:               # What is the load factor on wheel loads?
      side_thrust:        # What is the load factor on side thrust?
      impact:             # What multiplies wheel loads for impact, for strength? 1.1 adds 10%.
      fatigue_impact:     # And for fatigue? 1.0 adds nothing.
      # fatigue_side_thrust: 0.5    # the share of side thrust in each pass, if it counts for fatigue
      source:             # Which code or guide do they come from?

    spans: [7.5 m]        # several spans are continuous
    section: W610x195     # or W24x131; or {shape: W610x125, cap: C380x50.4};
                          # or {flanges: {width: 400 mm, thickness: 25 mm}, web: {height: 900 mm, thickness: 14 mm}}
    yield_strength: 350 MPa
    dead_load: 0.5 kN/m   # the rail and the like; the girder's own weight is added
    rail: {height: 100 mm, eccentricity: 6 mm}    # to the rail's head, and the most that a wheel is off the web
    # unbraced_length: 3.75 m
    # stiffener_spacing: 1.5 m
    bearing:
      wheel: 150 mm       # the length over which the rail spreads a wheel
      support: 200 mm
      stiffeners: true    # or their sizes, to check them: {width: 100 mm, thickness: 12 mm, clip: 25 mm}

    cranes:               # a second one needs crane_gap, and crane: 1, 2 or both in each duty
      - capacity: 10 t
        wheels: [90 kN, 90 kN]      # the greatest on one rail, without impact
        spacings: [3 m]
        side_thrust: 6 kN           # at each wheel
        # traction: 10 kN           # along one rail; it needs a row of combinations, as do bumper and bumper_height

    # combinations:       # for strength, in place of the factors above
    #   - {name: Travelling, dead: , live: , impact: , side_thrust: , traction: }

    days_per_year: 250
    duty:                 # wheel_load is a share of the wheel loads above, not of the lift; out and back is two passes
      - {name: Rated lift, wheel_load: 100%, per_day: 20}
      - {name: Empty, wheel_load: 45%, per_day: 20}

    details:              # `fatiguebook details` lists the types that can stand in for a category
      - id: F1
        title: Toe of a stiffener weld
        detail: {category: C1}
        at: worst                   # or a distance from the left end
        height: bottom-of-web       # or bottom, top-of-web, top, or a height above the underside

    # deflection_limits: {vertical: 1000, lateral: 600}
    # toughness: {grade: 350WT, service_temperature: -20 °C, member: primary, strain_rate: dynamic}
