"""A checker's calculator: it reads an equation as it is printed, units included, with its own arithmetic."""

import math
import re
from decimal import Decimal
from html.parser import HTMLParser

import pint

from fatiguebook.render.html.equations import equation

UNITS = pint.UnitRegistry(None)
for _definition in (
    "mm = [length]",
    "m = 1000 * mm",
    "N = [force]",
    "kN = 1000 * N",
    "MPa = N / mm ** 2",
    "kg = [mass]",
    "day = [day] = days",
    "year = [year] = years",
    "cycles = 1 = cycle",
):
    UNITS.define(_definition)

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙", "0123456789-.")
_WRAPS = {
    "frac": ("(", ")"),
    "num": ("(", ")/"),
    "den": ("(", ")"),
    "radicand": ("(", ")"),
    "open": ("(", ""),
    "close": (")", ""),
}


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.text, self.closers = "", []

    def handle_starttag(self, tag, attributes):
        opener, closer = ("**(", ")") if tag == "sup" else _WRAPS.get(dict(attributes).get("class"), ("", ""))
        self.text += opener
        self.closers.append(closer)

    def handle_endtag(self, tag):
        self.text += self.closers.pop()

    def handle_data(self, data):
        self.text += data


def calculate(printed):
    reader = _Reader()
    reader.feed(str(printed))
    text = re.sub(r"(?<=\d)\u00a0(?=\d)", "", reader.text).replace("\u00a0", " ").replace("√mm", "*mm**0.5")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙]+", lambda raised: f"**({raised[0].translate(_RAISED)})", text)
    text = text.replace("×", "*").replace("·", "*").replace("−", "-").replace("√", "sqrt").replace("^", "**")
    text = text.replace("°", "")
    text = re.sub(r"(?<=[\d)]) (?=[A-Za-z])", "*", text)
    names = {name: UNITS.Quantity(1.0, name) for name in re.findall("[A-Za-z]+", text) if name in UNITS}
    keys = {"min": min, "max": max, "sqrt": lambda x: x**0.5, "log": math.log10, "ln": math.log}
    keys["sin"] = lambda degrees: math.sin(math.radians(degrees))
    return UNITS.Quantity(1.0) * eval(text, keys, names)


def assert_repeats(step):
    """The printed substitution gives the printed result, to half a unit in its last figure."""
    sides = equation(step.expression)
    if len(sides) == 1:
        return
    answer, got = calculate(str(step.result)), calculate(sides[1])
    ratio = (got / calculate(f"1 {step.result.unit}")).to_base_units()
    assert all(abs(power) < 1e-9 for power in ratio.dimensionality.values()), (sides[1], step.result)
    printed = (answer / calculate(f"1 {step.result.unit}")).to_base_units().magnitude
    last_figure = 10.0 ** (Decimal(step.result.printed).adjusted() - step.result.figures + 1) if printed else 1e-300
    assert abs(ratio.magnitude - printed) <= 0.5000001 * last_figure + 1e-13 * abs(printed), (sides[1], step.result)


def assert_check_repeats(check):
    steps = [block for block in check.blocks if block.block == "step"]
    assert steps
    for step in steps:
        assert_repeats(step)
