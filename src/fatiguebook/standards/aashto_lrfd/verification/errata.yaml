# By source: where, what is wrong or unclear, and what the program does. docs/verification.md is written from this.
AASHTO LRFD:
  - - Article 6.6.1.2.1
    - One source exempts a detail from a compression of 1.75 times the truck's tension, and another from 3.5 times.
    - Exempts from 1.75, with an open item below 3.5.
  - - Fracture-critical members
    - No source gives their rule.
    - Checks them in Fatigue I, which is never the kinder choice.
  - - MBE Equation 7.2.2.1-1
    - The sources differ on which trucks it counts, and on whether it has a floor.
    - Counts all lanes and both directions, and takes at least 1.0.
