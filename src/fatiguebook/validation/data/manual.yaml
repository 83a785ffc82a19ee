purpose: >-
  To set the results of this installation beside published examples, the tables of the standards and closed forms, and to
  show which clauses have no such evidence.
method:
  - Each case is a check in the words of a job file. It was read and run on this machine, on the date of this manual, as any job is.
  - No expected value comes from the program. It is a number that a source prints, or arithmetic on the clause's own formula.
  - >-
    The arithmetic is printed as it was evaluated, by a calculator that shares nothing with the checks. In it 1.25e6 is
    1 250 000, ^ is a power and log is to base 10. Results are in MPa, mm, kN and kN·m.
  - >-
    The difference is computed less expected; as a percentage, it is of the expected value. A tolerance of “exact” is one
    part in 10⁹. A wider one allows for the digits that the source prints, unless the case gives another reason.
  - A value has the name that it has in a result's JSON. A word in ‹angle brackets› changes from row to row.
limits:
  - >-
    Whether the clauses were read rightly. A closed form rests on the same reading as the program, so it finds a slip in the
    code but not a misreading. Few clauses have a published example; the coverage table says which.
  - Review by a licensed engineer. The program and these cases are model-made, and no engineer has reviewed either.
  - Every branch of a clause, and every row of a detail catalogue. The cases are a sample; the project's own tests hold more.
  - The reading of spreadsheets and logger files, the layout of a package, and signatures.
  - Any plugin, and any constant that the engineer supplies.
coverage: >-
  A **published example** is a calculation that someone else worked and printed. The one for steel design comes from a web
  page with errors of its own, so only its sound parts are used. The sources hold no worked example for the 1984 edition or
  for aluminium.
errata: >-
  The standards were read from scanned text without its figures, so an entry may be a fault of that copy and not of the
  printed edition. None is an official erratum.
notation:
  C_w: Warping constant
  J: Torsional constant
  L: Span
  P: Wheel load
  m: Slope of an S-N curve
  nN′: Cycles at which the two slopes meet
  s: Spacing of wheels
  γ: Fatigue life constant
