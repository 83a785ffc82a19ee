# By standard and clause: subject, status, and the keys of a job. docs/standards.md is written from this.
Methods:
  Rainflow: [Counting a history, Implemented, "`loading.kind: history`"]
  Moving loads: [Influence lines, Implemented, "`loading.kind: moving`, `crane-runway`"]
  Analysis results: [Ranges from forces and stresses, Implemented, "`loading.kind: member`, `loading.kind: node`, `screening`"]
  Hot-spot stress: [Extrapolation to a weld toe, Implemented, "`loading.kind: hot-spot`"]
  Remaining life: [Damage to date, Implemented, "`remaining-life`"]
  Regression: [S-N lines from tests, Implemented, "`sn-fit`"]
  Censored fits: [Maximum likelihood with run-outs, Implemented, "`sn-fit`"]
  Crack growth: [Paris law with constant factors, Implemented, "`crack-growth`"]
  Numerical growth: [Factors that vary with depth, Implemented, "`crack-growth`"]
  Own calculations: [Formulas with units, Implemented, "`calculation`"]
  Section properties: ["Plates, shapes and caps", Implemented, "`section`"]
