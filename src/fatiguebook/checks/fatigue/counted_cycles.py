"""What is said of counted cycles once the curve is known: their histogram, and the damage that a gate dropped."""

from collections.abc import Sequence

import numpy as np

from fatiguebook.checks.details.strength import Strength
from fatiguebook.checks.fatigue.miner_table import band_width
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.miner import Levels
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.plot import Axis, Role, Series
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet

GATED_CYCLES = Symbol(name="N_g", meaning="Cycles over the life below the gate", unit=CYCLES)
GATED_DAMAGE = Symbol(name="D_g", meaning="Damage below the gate")

_NEGLIGIBLE = Quantity.exact("0.001", "%")
_BAR = 0.42  # of a band


def plot_histogram(sheet: Worksheet, strength: Strength, nominal: Levels) -> None:
    levels = miner.scaled(nominal, strength.scale)
    width = band_width(levels, sheet.system)
    bands = np.floor(levels.ranges / width).astype(np.intp)

    def bars(role: Role, label: str, amounts: Floats, start: float) -> Series:
        shares = 100 * np.bincount(bands, amounts) / (amounts.sum() or 1)
        corners = [
            ((band + start + across) * width, share * up)
            for band, share in enumerate(shares.tolist())
            for across, up in ((0, 0), (0, 1), (_BAR, 1), (_BAR, 0))
        ]
        return Series(role=role, points=tuple(corners), label=label)

    series = [
        bars("light bars", say("Cycles"), levels.cycles, 0.5 - _BAR),
        bars("dark bars", say("Damage"), miner.damages(strength.sloped.sn, levels), 0.5),
    ]
    tallest = max(share for each in series for _, share in each.points)
    sheet.plot(
        say(
            "Where the cycles lie and where the damage is done, in bands of {width}.",
            width=Quantity.exact(width, "MPa"),
        ),
        Axis(label="Stress range, MPa", scale="linear", low=0, high=(int(bands.max()) + 1) * width),
        Axis(label="Share, %", scale="linear", low=0, high=1.08 * tallest),
        series,
        shape="strip",
    )


def state_gate(sheet: Worksheet, strength: Strength, gated: Sequence[Levels], kept: Variable, cite: Citation) -> None:
    dropped = sum(miner.damage(strength.sloped.sn, miner.scaled(levels, strength.scale)) for levels in gated)
    count = sum(float(levels.cycles.sum()) for levels in gated)
    cycles = sheet.variable(GATED_CYCLES, Quantity.computed(count, CYCLES))
    damage = sheet.variable(GATED_DAMAGE, Quantity.computed(dropped, "", Precision.ESTIMATE))
    share = Quantity.computed(100 * dropped / (dropped + kept.value) if dropped else 0, "%", Precision.ESTIMATE)
    held = say("under {negligible}", negligible=_NEGLIGIBLE) if share.number < _NEGLIGIBLE.number else share
    why = say("Ranges below $f_g$ are left out of the sum. They hold {held} of the ungated damage.", held=held)
    sheet.finding("Dropped by the gate", cite, values=[cycles, damage], why=why)
    sheet.report("gated_damage", damage)
    sheet.assume(say("Ranges below a history’s gate are noise, as the engineer states, and are not summed."))
