# By standard and clause: subject, status, and the keys of a job. docs/standards.md is written from this.
CAN3-S16.1-M84:
  Table 6(A): [Allowable ranges, Implemented, "`fatigue`, `edition-comparison`"]
  Table 6(B): ["Categories, with Example 12", Implemented, "`detail.type`"]
  "14": [Its text; variable amplitude, Not covered, ""]
