"""What every sheet that counts cycles cites and names, whether they come from a record or from moving loads."""

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.prose import say

_TITLE = "Standard practices for cycle counting in fatigue analysis"
RAINFLOW = Citation(document="ASTM E1049", part=say("Rainflow"))
CYCLE_COUNTING = Reference(document=RAINFLOW.document, title=_TITLE)

LARGEST_RANGE = Symbol(name="f_sr,max", meaning="Largest stress range", unit="MPa")
