"""The reactions of a runway girder, for whoever designs its supports."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fatiguebook.checks.outcome import Outcome
from fatiguebook.mechanics.envelope import first_peak
from fatiguebook.record.blocks import Cell, Column, Symbol
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.prose import Prose, join, listed, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.symbols import TOP
from fatiguebook.standards.s16_14.runway import loads, rail
from fatiguebook.standards.s16_14.runway.analysis import Reaction
from fatiguebook.standards.s16_14.runway.factoring import COMBINED, Factoring, Row, tabulate, worked_column
from fatiguebook.standards.s16_14.runway.loads import ANALYSIS

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

_TRIBUTARY = Symbol(name="L_D", meaning="Reaction from a unit uniform load", unit="m")
_ARM = Symbol(name="L_N", meaning="Couple along the girder that gives a unit reaction", unit="m")
_DEAD = Symbol(name="R_D", meaning="Reaction, dead load", unit="kN")
_WHEELS = Symbol(name="R_L", meaning="Reaction, wheel loads", unit="kN")
_TIE = Symbol(name="R_t", meaning="Tie force at the top flange, specified", unit="kN")
_COLUMN = Symbol(name="R_c", meaning="Wheel loads on a column, with the next girder", unit="kN")
_GREATEST = Symbol(name="R_vf", meaning="Greatest factored vertical reaction", unit="kN")
_LEAST = Symbol(name="R_vf,min", meaning="Least factored vertical reaction", unit="kN")
_FACTORED_TIE = Symbol(name="R_tf", meaning="Factored tie force at the top flange", unit="kN")


@dataclass(frozen=True)
class _Support:
    """The specified reactions at one support, with both cranes or with either `singly`."""

    number: int
    singly: bool
    tributary: Variable
    arm: Variable
    wheels: Variable
    uplift: Variable
    thrust: Variable

    @classmethod
    def of(cls, number: int, found: Reaction, *, singly: bool) -> "_Support":
        values = {
            _TRIBUTARY: found.of_uniform / 1e3,
            _ARM: found.arm / 1e3,
            _WHEELS: found.greatest,
            loads.UPLIFT: found.uplift,
            loads.LATERAL_REACTION: found.lateral,
        }
        variables = (
            Variable(symbol=of.name, quantity=Quantity.computed(value, of.unit)) for of, value in values.items()
        )
        return cls(number, singly, *variables)


class _Reactions:
    def __init__(self, runway: "Runway", sheet: Worksheet) -> None:
        assert runway.input.rail
        self.runway, self.sheet, self.factoring = runway, sheet, Factoring(sheet, runway.input)
        apart, self.dead = runway.open(sheet)[s.FLANGE_DISTANCE], runway.quote(sheet, loads.DEAD, "dead_load")
        self.levers = (
            runway.quote(sheet, rail.ABOVE_FLANGE, "above_flange"),
            rail.eccentricity(sheet, runway.input.rail),
            apart,
        )
        self.supports = [
            _Support.of(number, found, singly=singly)
            for singly in sorted({False, *(row.singly for row in self.factoring.rows)})
            for number, found in enumerate((runway.analysis.singly if singly else runway.analysis).reactions, 1)
        ]
        sheet.define(_TRIBUTARY, _WHEELS, loads.UPLIFT, loads.LATERAL_REACTION)

    def _tie(self, support: _Support, row: Row | None = None) -> Expression:
        wheels = max(support.wheels, support.uplift, key=lambda each: each.value)
        if row is None:
            return rail.on_flange(TOP, support.thrust, wheels, *self.levers)
        return rail.on_flange(TOP, row["side_thrust"] * support.thrust, row.on_wheels * wheels, *self.levers)

    def _greatest(
        self, symbol: Symbol, formulas: Sequence[Expression], places: Sequence[Prose], sign: int = 1
    ) -> Variable:
        worst = first_peak([sign * formula.value for formula in formulas])
        cite = COMBINED if symbol in (_GREATEST, _LEAST, _FACTORED_TIE) else ANALYSIS
        return self.sheet.step(symbol, formulas[worst], cite, why=places[worst])

    def specified(self) -> None:
        sheet, supports = self.sheet, self.supports
        deads, ties = [self.dead * each.tributary for each in supports], [self._tie(each) for each in supports]
        places = [say("At support {number}.", number=each.number) for each in supports]
        labels: dict[Prose, list[Cell]] = {say("Support"): [plain(each.number) for each in supports]}
        if any(each.singly for each in supports):
            labels[say("Cranes")] = [say("Either alone") if each.singly else say("Both") for each in supports]
        columns = [
            worked_column(say("Dead load $R_D$"), "kN", deads),
            _given(say("Wheels $R_L$"), "kN", [each.wheels for each in supports]),
            _given(say("Uplift $R_up$"), "kN", [each.uplift for each in supports]),
            _given(say("Side thrust $R_H$"), "kN", [each.thrust for each in supports]),
            worked_column(say("Tie $R_t$"), "kN", ties),
        ]
        note = say("Supports are numbered from the left. Each force is the greatest, from this girder, without impact.")
        tabulate(sheet, say("Specified reactions"), labels, columns, ANALYSIS, note)
        sheet.report("dead_reaction", self._greatest(_DEAD, deads, places))
        sheet.report("wheel_reaction", max((each.wheels for each in supports), key=lambda each: each.value))
        sheet.report("tie_force", self._greatest(_TIE, ties, places))
        effect, wheels = self.runway.analysis.column_reaction, loads.wheel_loads(sheet, self.runway.input, "vertical")
        why = join([say("A like girder follows this one."), loads.where(effect)])
        formula = loads.on_the_line(sheet, wheels, effect.placing, "")
        sheet.report("column_wheel_reaction", sheet.step(_COLUMN, formula, ANALYSIS, why=why))

    def factored(self) -> list[Variable]:
        sheet, by_row, rows = self.sheet, self.runway.loads.by_row, self.factoring.rows
        pairs = [(at, row, each) for at, row in enumerate(rows) for each in self.supports if each.singly == row.singly]
        greatest = [row["dead"] * self.dead * each.tributary + row.on_wheels * each.wheels for _, row, each in pairs]
        least = [row["dead"] * self.dead * each.tributary - row.on_wheels * each.uplift for _, row, each in pairs]
        along = []
        if self.runway.input.has_longitudinal_force:
            sheet.define(_ARM, loads.COUPLE, loads.LONGITUDINAL)
            couples = [by_row[loads.COUPLE][at] / each.arm for at, _, each in pairs]
            greatest = [each + couple for each, couple in zip(greatest, couples, strict=True)]
            least = [each - couple for each, couple in zip(least, couples, strict=True)]
            along = [_given(say("Along the rail $N_lf$"), "kN", [by_row[loads.LONGITUDINAL][at] for at, _, _ in pairs])]
        ties = [self._tie(each, row) for _, row, each in pairs]
        places = [say("At support {number}.", number=each.number) for _, _, each in pairs]
        labels: dict[Prose, list[Cell]] = {say("Support"): [plain(each.number) for _, _, each in pairs]}
        if self.runway.input.combinations:
            labels = {say("Combination"): [row.name for _, row, _ in pairs], **labels}
            places = [
                join([at, say("{name} governs.", name=row.name)]) for at, (_, row, _) in zip(places, pairs, strict=True)
            ]
        columns = [
            worked_column(say("Greatest $R_vf$"), "kN", greatest),
            worked_column(say("Least $R_vf,min$"), "kN", least),
            worked_column(say("Tie $R_tf$"), "kN", ties),
            *along,
        ]
        note = say("A negative reaction is uplift. Each column follows the formula of its step below.")
        tabulate(sheet, say("Factored reactions"), labels, columns, COMBINED, note)
        found = {
            "factored_vertical_reaction": self._greatest(_GREATEST, greatest, places),
            "least_factored_reaction": self._greatest(_LEAST, least, places, -1),
            "factored_tie_force": self._greatest(_FACTORED_TIE, ties, places),
        }
        if along:
            force = self.runway.quote(sheet, loads.LONGITUDINAL, "factored_longitudinal_force")
            found["factored_longitudinal_reaction"] = force
        else:
            sheet.report("factored_longitudinal_reaction", Quantity.exact(0, "kN"))
        for name, variable in found.items():
            sheet.report(name, variable)
        return list(found.values())


def _given(heading: Prose, unit: str, values: Sequence[Variable]) -> tuple[Column, list[Cell]]:
    return Column(heading=heading, unit=unit), [Quantity.computed(each.value) for each in values]


def tabulate_reactions(runway: "Runway", sheet: Worksheet) -> Outcome:
    reactions = _Reactions(runway, sheet)
    reactions.specified()
    sentences = [say("The factored reactions of this girder reach {forces}.", forces=listed(reactions.factored()))]
    if runway.input.has_longitudinal_force:
        text = (
            "Any one support may take the whole force along the rail, at the girder's underside. Its couple acts "
            "either way, at the place where it changes a reaction most."
        )
        sheet.assume(say(text))
    if all(row.dead.number >= 1 for row in runway.input.rows):
        sentences.append(say("Uplift is understated, as no combination has a factor on dead load below 1.0."))
    return Outcome("Reactions", "info", Summary(), join(sentences))
