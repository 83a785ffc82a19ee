# By standard and clause: subject, status, and the keys of a job. docs/standards.md is written from this.
CSA S16-19:
  "26": [Fatigue, "S16-14's method, which the engineer confirms", As for S16-14]
