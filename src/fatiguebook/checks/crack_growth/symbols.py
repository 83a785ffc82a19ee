"""The symbols and citations of crack growth."""

import math

from fatiguebook.checks.evidence import method, report
from fatiguebook.readers import stress_intensity
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import CYCLES, Quantity

PARIS_LAW = report(say("Eq. 3.2"))
INTENSITY_LAW = report(say("Eq. 3.12"))
INTEGRAL = method("Paris integral")

INTENSITY_UNIT = stress_intensity.UNIT
RATE_UNIT = "mm/cycle"

INITIAL_DEPTH = Symbol(name="a_i", meaning="Initial depth of the crack", unit="mm")
FINAL_DEPTH = Symbol(name="a_f", meaning="Final depth of the crack", unit="mm")
DEPTH_LIMIT = Symbol(name="a_lim", meaning="Stated limit on the depth", unit="mm")
CRITICAL_DEPTH = Symbol(name="a_c", meaning="Depth at fracture", unit="mm")
THRESHOLD_DEPTH = Symbol(name="a_th", meaning="Greatest depth that does not grow", unit="mm")
TOLERABLE_DEPTH = Symbol(name="a_t", meaning="Largest tolerable initial flaw", unit="mm")
DETECTABLE_DEPTH = Symbol(name="a_d", meaning="Least depth that inspection finds", unit="mm")
GEOMETRY = Symbol(name="Y", meaning="Geometry factor")
MAGNIFICATION = Symbol(name="M_k", meaning="Stress magnification")
EXPONENT = Symbol(name="m", meaning="Exponent of the Paris law")
POWER = Symbol(name="p", meaning="Exponent of the integral")
THRESHOLD = Symbol(name="ΔK_th", meaning="Threshold of crack growth", unit=INTENSITY_UNIT)
TOUGHNESS = Symbol(name="K_c", meaning="Fracture toughness", unit=INTENSITY_UNIT)
PEAK_STRESS = Symbol(name="f_p", meaning="Peak tensile stress", unit="MPa")
PEAK_INTENSITY = Symbol(name="K_p", meaning="Peak stress intensity", unit=INTENSITY_UNIT)
INITIAL_INTENSITY = Symbol(name="ΔK_i", meaning="Initial range of stress intensity", unit=INTENSITY_UNIT)
INITIAL_RATE = Symbol(name="r_i", meaning="Initial rate of growth", unit=RATE_UNIT)
DETECTABLE_RATE = Symbol(name="r_d", meaning="Rate at the detectable depth", unit=RATE_UNIT)
STAGE_CYCLES = Symbol(name="ΔN", meaning="Cycles to grow through one row of depth", unit=CYCLES)
WARNING_CYCLES = Symbol(name="N_w", meaning="Cycles from a detectable crack to failure", unit=CYCLES)
SAFETY_FACTOR = Symbol(name="k_I", meaning="Safety factor on the inspection interval")
INTERVAL = Symbol(name="N_I", meaning="Inspection interval", unit=CYCLES)
INTERVAL_IN_YEARS = Symbol(name="T_I", meaning="Inspection interval at this rate", unit="years")

PI = Variable(symbol="π", quantity=Quantity.computed(math.pi).refined())
E = Variable(symbol="e", quantity=Quantity.computed(math.e).refined())
