# A fatiguebook job. Replace the example values with your own, then run:
#   fatiguebook check job.yaml          a summary in the terminal
#   fatiguebook build job.yaml -o out   the package, as PDF, HTML and JSON
# Give every dimensional value its unit, SI or US. Put text that holds ": " or " #" in quotes.
format: 1

project:
  name: Project name
  number: 00-000
  # client: Client name
  # location: Town, province

document:
  number: C-001
  title: Fatigue checks
  revision: A
  date: TODAY
  # purpose: What this package is for.
  # history:
  #   - {revision: A, date: TODAY, description: Issued for checking}

# firm: {name: Your firm}
standard: CSA S16-14
# language: fr                          # a package in Canadian French
# units: us                             # ksi, kips and inches beside the SI
# design_life: 75 years                 # 50 years if left out

# assumptions:
#   - Wheel loads are from the supplier's data sheet.
# open_items:                           # printed in the summary until confirmed
#   - {id: H1, text: Wheel loads to be confirmed by the supplier.}
# confirmations:
#   - {item: H1, by: Your name, against: Certified data sheet}   # `fatiguebook check` prints these lines

checks:
  # A constant range. Always the range (maximum minus minimum), never the amplitude.
  - id: F1
    kind: fatigue
    title: Stiffener toe at midspan
    detail:
      category: C1                      # A, B, B1, C, C1, D, E or E1
      # source: Table 9, transverse stiffener weld
    loading:
      kind: constant
      stress_range: 80 MPa
      # Or one of these pairs:
      #   stress_max: 95 MPa            # total stress, permanent load included; tension is positive
      #   stress_min: 15 MPa
      #   moment_range: 375 kN-m
      #   section_modulus: 3220e3 mm^3
      #   force_range: 200 kN
      #   area: 4000 mm^2
      cycles: {per_day: 100, days_per_year: 250}   # or the number over the life, such as 1.25e6
    # notes: |
    #   Your own notes, with **bold**, *italics*, lists and tables.
    # figures:
    #   - {file: stiffener.png, caption: Stiffener at midspan}

  # Several ranges, by the Miner sum.
  - id: F2
    kind: fatigue
    title: Flange splice
    detail: {category: B}
    loading:
      kind: spectrum
      levels:
        - {stress_range: 140 MPa, cycles: 100000}
        - {stress_range: 100 MPa, cycles: 600000}
        - {stress_range: 60 MPa, cycles: 2.5e6}

# A loading can also come from a file, or from a moving load:
#   loading: {kind: spectrum, file: spectrum.xlsx}
#   loading: {kind: history, file: gauge.dat, column: G1, elastic_modulus: 200 GPa, duration: 7 days}
#   loading: {kind: moving, spans: [9 m], at: 4.5 m, section_modulus: 3220e3 mm^3,
#             wheels: [125 kN, 125 kN], spacings: [3 m], passes: 500000}
# For many details, run `fatiguebook init schedule.xlsx`, fill it in, and add:
# schedules: [{file: schedule.xlsx}]
