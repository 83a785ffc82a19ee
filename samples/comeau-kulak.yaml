# The test results are those of M.P. Comeau and G.L. Kulak, Fatigue Strength of Welded Steel Elements,
# Structural Engineering Report 79, University of Alberta, 1979. The analysis is this sample's own.
format: 1
firm: {name: Example Consulting Engineers}
project: {name: Welded details tested by Comeau and Kulak, number: 26-079}
document:
  number: C-079
  title: Four series of fatigue tests, reassessed
  revision: A
  date: 2026-12-21
  purpose: >-
    To set the tests of Comeau and Kulak (University of Alberta, 1979) against today's detail categories,
    and to compare one series with the life that crack growth predicts.
standard: CSA S16-14

notes: |
  Every test result here is the work of M.P. Comeau and G.L. Kulak, apart from two pilot tests that they take from
  Bardell and Kulak (1978). As they did, this package counts each cracked end of a detail as a result, although
  two cracks in one beam are not wholly independent.

  They judged each series by where its points lie, and placed the tapered gusset and the plate through a web in
  Category E and the circular gusset in Category D. A design line asks more: it must also allow for how few the tests
  are, so it can support a lower category than the points suggest. Their **HSS truss joints fall below every category**
  by either measure.

checks:
  - id: T1
    kind: sn-fit
    title: Gusset with a tapered end, as welded
    file: comeau-kulak/tapered-gusset.csv
    slope: 3
    category: E
    source: Comeau and Kulak, Table 3.1
    notes: The ground specimen 1TG is left out, as in the report. Six results are too few to fit a slope well.

  - id: T2
    kind: sn-fit
    title: Gusset with a 4 in. radius, ground
    file: comeau-kulak/circular-gusset.csv
    category: D
    source: Comeau and Kulak, Table 3.2
    notes: Specimen 5RG failed at its stiffener and is left out. The mean line is the report's own, in MPa.

  - id: T3
    kind: sn-fit
    title: Plate through, or against, a web
    file: comeau-kulak/plate-through-web.csv
    method: max-likelihood
    category: E
    source: Comeau and Kulak, Table 3.3

  - id: T4
    kind: sn-fit
    title: Welded HSS truss joints
    file: comeau-kulak/hss-truss.csv
    slope: 3
    category: E1
    source: Comeau and Kulak, Table 4.1
    notes: The stress is the nominal range in the tension diagonal. Four results are too few to fit a slope well.

  - id: G1
    kind: crack-growth
    title: Toe crack at a plate through a web
    stress_range: 10 ksi
    initial_depth: 0.007 in
    final_depth: 0.3 in
    geometry_factor: 0.815
    stress_magnification: 3.0
    paris: {coefficient: 2.0e-10, exponent: 3, units: in-ksi, source: "Comeau and Kulak, 3.3.2"}
    inspection: {detectable_depth: 0.08 in, safety_factor: 2}
    sn_lines: {tests: T3, initial_depths: [0.004 in, 0.007 in, 0.03 in]}
    source: Comeau and Kulak, 3.1.1 and 3.3.2
    notes: >-
      The report neglects the final depth. Here the crack stops at the thicker of the two webs, so the lives are
      somewhat shorter than its own. The constants describe average growth and are not for design. The inspection
      values are examples, and are not from the report.
