# By source: where, what is wrong or unclear, and what the program does. docs/verification.md is written from this.
AISC 360-22:
  - - Appendix 3.3
    - The US and SI equations and thresholds differ by up to 2.7%, and neither is said to prevail.
    - Uses the US form in every job, and converts exactly.
  - - Appendix 3.4
    - It does not say whether a pretensioned bolt's 20% covers prying.
    - Takes 20% of tension and prying together, and raises an open item.
  - - Table A-3.1, items 3.3 and 5.5 to 5.7
    - The scanned copy prints each category one line too high.
    - Follows the order of the cells, which a second transcription bears out.
  - - Table A-3.1, item 7.1
    - The scanned copy has five conditions and four categories.
    - Reads a long, thin attachment as Category E, and raises an open item.
