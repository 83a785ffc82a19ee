# By standard and clause: subject, status, and the keys of a job. docs/standards.md is written from this.
EN 1993-1-9:2005:
  "7.1": [Curves for direct stress and shear, From transcriptions, "`fatigue`, `detail.stress`"]
  7.2.1: [Relief for compression, From transcriptions, "`detail.weld_state`"]
  7.2.2: [Size effect, From transcriptions, "`detail.size_effect`"]
  8(1): [Limit on the range, From transcriptions, "`detail.yield_strength`"]
  8(3): [Direct stress with shear, From transcriptions, "`shear`"]
  Annex A: [Damage sum and equivalent range, From transcriptions, "`fatigue`, `remaining-life`"]
  Tables 8.4 and 8.5: [Detail categories, "Six types; the engineer states the rest", "`detail.type`"]
  Table B.1: [Hot-spot stress, The engineer supplies the factor, "`detail.hot_spot`"]
