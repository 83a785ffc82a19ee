# By standard and clause: subject, status, and the keys of a job. docs/standards.md is written from this.
AISC 360-22:
  App. 3.1: ["Few cycles, and the limit of 0.66 Fy", Implemented, "`fatigue`, `detail.yield_strength`"]
  App. 3.3: [Allowable stress range, Implemented, "`fatigue`"]
  App. 3.3(c): [Cracks from a weld's root, Implemented, "`detail.cruciform`"]
  App. 3.4: [Bolts and threaded rods, Implemented, "`bolt-fatigue`"]
  Table A-3.1: [Fatigue categories, Implemented, "`detail.type`"]
  Miner: [Variable amplitude, "Not in the Appendix; the engineer confirms the method", "`fatigue`, `remaining-life`"]
