# By source: where, what is wrong or unclear, and what the program does. docs/verification.md is written from this.
EN 1993-1-9:2005:
  - - Clause 7.1
    - It rounds the factors that give the fatigue limit and the cut-off.
    - Works them exactly.
  - - Clause 7.1(3)
    - It does not reach a spectrum that is wholly below the fatigue limit, and other programs sum one all the same.
    - Gives no damage, prints that sum too, and raises an open item if it is over 1.
  - - Table 8.5, detail 10
    - The factors and limits for shear on a stud are in EN 1994-2, which is not held.
    - Takes a slope of 8 with no cut-off, and raises an open item.
