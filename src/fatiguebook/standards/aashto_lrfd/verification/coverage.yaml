# By standard and clause: subject, status, and the keys of a job. docs/standards.md is written from this.
AASHTO LRFD:
  3.6.1.4: [The fatigue truck and its frequency, From transcriptions, "`loading.vehicle`, `truck_lanes`"]
  6.6.1.2.1: [Net compression, From transcriptions that differ, "`loading.permanent_stress`"]
  6.6.1.2.3: [Detail categories, "Three conditions; the engineer states the rest", "`detail.type`"]
  6.6.1.2.5: [Fatigue I and II, From transcriptions, "`fatigue`"]
  6.6.1.3: [Distortion, Not covered, ""]
  MBE 7.2: [Remaining life, "From transcriptions, without the serviceability index", "`remaining-life`"]
