"""The likely ranges that the keys of several kinds of loading and detail share."""

from typing import Annotated

from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Judged, Likely

#: In MPa. The strongest steel that Table 9 of CSA S16-14 names is 700Q.
RANGE = Likely(2, 700)
TOTAL_STRESS = Likely(-700, 700)
#: Fewer are more often a day's, or a count in millions, than a life's.
CYCLES_IN_A_LIFE = Likely(1e3, 1e12)
#: In MPa. A steel that yields above this is usually quenched and tempered.
STRONGEST_UNQUENCHED = 550
BY_THE_TOTAL = Judged("the total over the loading, in loading_doubts")
BY_THE_CURVE = Judged("the curve as a whole, in curve_doubts")

StressRange = Annotated[fields.StressRange, RANGE]
PlateThickness = Annotated[fields.Length, Likely(2, 200, least_in_aluminium=0.5)]
SectionModulus = Annotated[fields.SectionModulus, Likely(100, 2e9)]
Area = Annotated[fields.Area, Likely(10, 2e6)]
