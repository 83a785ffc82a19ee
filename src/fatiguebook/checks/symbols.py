"""Symbols that the editions and the checks share."""

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.quantity import CYCLES

STRESS_RANGE = Symbol(name="f_sr", meaning="Stress range", unit="MPa")
LIFETIME_CYCLES = Symbol(name="nN", meaning="Cycles over the life", unit=CYCLES)
RESISTANCE = Symbol(name="F_sr", meaning="Fatigue resistance", unit="MPa")
THRESHOLD = Symbol(name="F_srt", meaning="Constant amplitude threshold stress range", unit="MPa")
UTILIZATION = Symbol(name="U", meaning="Utilization")
LIFE = Symbol(name="N_f", meaning="Cycles to failure", unit=CYCLES)
DAMAGE = Symbol(name="D", meaning="Damage sum")
CUTOFF = Symbol(name="F_cut", meaning="Cut-off stress range", unit="MPa")
WEB_LIMIT = Symbol(name="λ_fat", meaning="Greatest web slenderness under fatigue")
EQUIVALENT_RANGE = Symbol(name="f_eq", meaning="Equivalent constant range", unit="MPa")
