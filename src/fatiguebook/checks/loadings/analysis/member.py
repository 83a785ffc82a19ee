"""`kind: member`: the stress at a fibre, from a frame member's axial force and moments."""

from collections.abc import Callable, Iterator
from typing import Annotated

import numpy as np
from pydantic import Field

from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings import file_doubts
from fatiguebook.checks.loadings.analysis import keys, linear, working
from fatiguebook.checks.loadings.analysis.loading import AnalysisLoading
from fatiguebook.checks.loadings.constant import AREA
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading
from fatiguebook.inputs.measures import give
from fatiguebook.inputs.model import Fault, InputModel
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import END, Indexes
from fatiguebook.readers.analysis.taking import Taken
from fatiguebook.record import units
from fatiguebook.record.blocks import Cell, Column, Symbol, in_row
from fatiguebook.record.expression import Expression, Operation, Variable
from fatiguebook.record.prose import Prose, join, listed, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

#: In the order of a row's values, each with the key and the symbol of the property that resists it.
_ACTIONS = (
    (Symbol(name="P", meaning="Axial force, tension positive", unit="kN"), "area", AREA),
    (
        Symbol(name="M_2", meaning="Moment that compresses the +3 face", unit="kN·m"),
        "minor_section_modulus",
        Symbol(name="S_2", meaning="Elastic section modulus about axis 2", unit="mm³"),
    ),
    (
        Symbol(name="M_3", meaning="Moment that compresses the +2 face", unit="kN·m"),
        "section_modulus",
        Symbol(name="S_3", meaning="Elastic section modulus about axis 3", unit="mm³"),
    ),
)
_AS_PRINTED = (0, 2, 1)
#: Each fibre's signs on P, M2 and M3, and its name.
_FIBRES = {
    "top": ((1, 0, -1), say("top fibre (+2)")),
    "bottom": ((1, 0, 1), say("bottom fibre (−2)")),
    "top-right": ((1, -1, -1), say("top right corner (+2, +3)")),
    "top-left": ((1, 1, -1), say("top left corner (+2, −3)")),
    "bottom-right": ((1, -1, 1), say("bottom right corner (−2, +3)")),
    "bottom-left": ((1, 1, 1), say("bottom left corner (−2, −3)")),
}
_OPPOSITE = {"top": "bottom", "bottom": "top", "left": "right", "right": "left"}
_IN_N_AND_MM = {"kN": "N", "kN·m": "N·mm"}
#: Of the range. A smaller ΔM2/S3 is the noise of a model in three dimensions.
_NEGLIGIBLE = 1e-3


class SectionKeys(InputModel):
    area: ranges.Area | None = Field(None, description="At the detail, such as 15900 mm^2.")
    section_modulus: ranges.SectionModulus | None = Field(
        None, description="For M3, at the fibre; the lesser of the two if no fibre is stated."
    )
    minor_section_modulus: ranges.SectionModulus | None = Field(None, description="For M2, which a corner needs.")
    fibre: Annotated[str, fields.one_of(*_FIBRES)] | None = Field(
        None, description="top (+2), bottom, or a corner such as top-right (+2, +3). The worst if left out."
    )

    @property
    def opposite_fibre(self) -> str | None:
        """Its range is that of the stated fibre with the sign of P reversed."""
        return self.fibre and "-".join(_OPPOSITE[side] for side in self.fibre.split("-"))


class MemberForces(SectionKeys, AnalysisLoading):
    """The members of a file, before one is chosen."""

    subjects = ("member",)
    # English: for a refusal.
    needs = "the forces of members"

    kind: Annotated[str, fields.one_of("member")]
    units: keys.ForceUnits | None = Field(None, description="If the file has none, such as {force: kN, length: m}.")
    columns: keys.ForceColumns | None = Field(None, description="For other headings, such as {member: A, axial: N}.")
    elements: keys.Names | None = Field(None, description="The element tags of a plain OpenSees file, in order.")

    @property
    def _fibres(self) -> list[str]:
        if self.fibre:
            return [self.fibre]
        if not (self.section_modulus or self.minor_section_modulus):
            return ["top"]  # a bar has one stress
        return [name for name in _FIBRES if ("-" in name) == bool(self.minor_section_modulus)]

    @property
    def _ways(self) -> Floats:
        sizes = [
            units.size_in(action.unit, _IN_N_AND_MM[action.unit]) / amount.value if amount else 0
            for action, key, _ in _ACTIONS
            for amount in [getattr(self, key)]
        ]
        return np.asarray(np.array([_FIBRES[name][0] for name in self._fibres]) * sizes)

    def row_faults(self, taken: Taken) -> Iterator[Fault]:
        if self.fibre and "-" in self.fibre and not self.minor_section_modulus:
            yield Fault(("minor_section_modulus",), "This key is missing: a corner needs it.", "Add it.")
        # Only a truss's bars may do without a modulus, and only a beam with no axial force without an area.
        for at, other in ((0, "an axial force"), (2, "a moment M3")):
            _, key, _ = _ACTIONS[at]
            if not getattr(self, key) and (taken.values[..., at].any() or not (self.area or self.section_modulus)):
                yield Fault((key,), f"This key is missing: {self.file[0]} gives {other}.", self._how_to_give(key))

    def stresses(self, taken: Taken) -> Floats:
        return linear.summed(self.facts, taken.values, self._ways)

    def points(self, taken: Taken) -> Indexes:
        return np.repeat(np.arange(len(taken.label)), len(self._fibres))

    def describe(self, taken: Taken, track: int) -> Prose:
        point, way = divmod(track, len(self._fibres))
        station, side = float(taken.station[point]), int(taken.side[point])
        where = say("the end" if station == END else "the start") if self.facts.stations == "ends" else None
        parts = [say("At {where}", where=where or Quantity.briefly(station, "mm"))]
        parts += [say("row {number} of the station", number=side)] * bool(side)
        is_bent = bool(self.section_modulus or self.minor_section_modulus)
        return listed([*parts, *[_FIBRES[self._fibres[way]][1]] * is_bent])

    def leaves_out_minor_moment(self, taken: Taken) -> bool:
        if self.minor_section_modulus and "-" in self._fibres[0]:
            return False
        swing = np.ptp(taken.values[: len(self.facts.states), :, 1], axis=0) * self.factor
        # Even a steady M2 may put a corner in tension, which would end the exemption.
        is_exempt = np.isin(np.arange(len(swing)), self.points(taken)[self.in_compression(taken)])
        swing = np.where(is_exempt, np.abs(taken.values[..., 1]).max(axis=0) * max(self.factor, 1), swing)
        # A bar with no modulus has its radius of gyration taken, roughly, from its area.
        modulus = self.section_modulus.value if self.section_modulus else self.area.value**1.5 if self.area else 1
        greatest = np.zeros(len(taken.names))
        np.maximum.at(greatest, taken.label[self.points(taken)], self.ranges(taken))
        stress = swing * units.size_in("kN·m", "N·mm") / modulus
        return bool((stress > np.maximum(_NEGLIGIBLE * greatest[taken.label], 1e-6)).any())

    def minor_moment_doubt(self) -> Doubt:
        if not (self.minor_section_modulus and self.fibre):
            why = say("The moment $M_2$ acts too, but is left out. Give “minor_section_modulus”, and a corner.")
            return Doubt(("file",), why, name="minor-moment", value=self.signature)
        why = say("The moment $M_2$ acts too. It is left out, which is right only on the member’s centre line.")
        corners = tuple(OtherReading({("fibre",): f"{self.fibre}-{side}"}) for side in ("left", "right"))
        return Doubt(("fibre",), why, corners, name="minor-moment", value=f"{self.fibre}; {self.signature}")

    def with_other_sign(self) -> dict[KeyPath, str | None]:
        return super().with_other_sign() | ({("fibre",): self.opposite_fibre} if self.fibre else {})

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        if not self._taken or np.ptp(self._taken.values, axis=1).any():
            yield from file_doubts.of_kind(self.facts.files, "sorted")
        if self._taken and self.leaves_out_minor_moment(self._taken):
            yield self.minor_moment_doubt()
        if self.facts.is_unheaded:
            why = say(
                "The file has no headings, so it cannot show that it holds local forces, step by step, and neither "
                "global forces nor an envelope."
            )
            yield Doubt(("file",), why, name="local-forces", value=self.signature)

    def work_states(self, sheet: Worksheet, setting: Setting, track: int) -> list[Variable]:
        taken, (point, way) = self.taken, divmod(track, len(self._fibres))
        sheet.stated("Member", taken.names[0], self.origin)
        sheet.stated("Point", self.describe(taken, track), self.origin)
        sheet.not_checked(say("Stresses from a member’s shear and torsion, which are left out of its range."))
        weights = self._ways[way]
        used = [at for at in _AS_PRINTED if weights[at]]
        sections = {at: give(sheet, _ACTIONS[at][2], getattr(self, _ACTIONS[at][1]), self.origin) for at in used}
        values = linear.at_their_worst(self.facts, taken.values[:, point], weights)
        stresses = values @ weights

        def force(state: int, at: int) -> Quantity:
            return Quantity.briefly(values[state, at] + 0.0, _ACTIONS[at][0].unit)

        def formula(action: Callable[[int], Expression]) -> Expression:
            first, *others = [(action(at) / sections[at], weights[at] > 0) for at in used]
            total = first[0] if first[1] else Operation(operator="negate", operands=(first[0],))
            for term, adds in others:
                total = total + term if adds else total - term
            return total

        def in_state(state: int) -> Expression:
            return formula(lambda at: sheet.variable(_ACTIONS[at][0], force(state, at)))

        def cells(state: int) -> list[Cell]:
            top = state - (state - 1 in linear.envelopes(self.facts))
            lines = taken.lines[top : top + 1 + (top in linear.envelopes(self.facts)), point].tolist()
            forces = (force(state, at) for at in shown)
            return [working.line_cell(self, state, *lines), *forces, Quantity.computed(stresses[state] + 0.0, "MPa")]

        shown = [at for at in _AS_PRINTED if at in used or values[:, at].any()]
        sheet.define(*(_ACTIONS[at][0] for at in shown))
        columns = [
            working.line_column(self),
            *(_column(_ACTIONS[at][0]) for at in shown),
            Column(heading=say("Stress $f_j$"), unit="MPa", formula=formula(lambda at: _cell(sheet, _ACTIONS[at][0]))),
        ]
        stepped = working.stepped(self, stresses)
        caption = say("Forces on member {name}", name=taken.names[0])
        working.tabulate(sheet, self, caption, columns, cells, stepped, self._note())
        return [working.state_step(sheet, self, state, in_state(state)) for state in stepped]

    def _note(self) -> Prose:
        signs = say("$P$ is tension. $M_3$ compresses the +2 face, and $M_2$ the +3 face.")
        ends = say(
            "The file gives the actions on the member’s ends. At the start they are taken as −Fx, +My and −Mz for $P$, "
            "$M_2$ and $M_3$; at the end, all three signs reverse."
        )
        envelope = say("An envelope’s extremes do not act together, so each force is taken at its worse one.")
        is_of_ends, has_envelope = self.facts.stations == "ends", bool(linear.envelopes(self.facts))
        return join([signs, *[ends] * is_of_ends, *[envelope] * has_envelope])


def _column(action: Symbol) -> Column:
    return Column(heading=Prose(f"${action.name}$"), unit=action.unit, symbol=action.name)


def _cell(sheet: Worksheet, action: Symbol) -> Expression:
    """A column's formula takes no heed of units, so it holds the size of the one in which the cells are printed."""
    printed = units.own_unit(action.unit, sheet.system)
    working_unit = units.in_working_units(Quantity.exact(1, printed), sheet.system).unit
    return in_row(action.name) * float(f"{units.size_in(printed, working_unit):.12g}")


class MemberLoading(MemberForces):
    member: fields.Name = Field(description="Its name or number in the file; in ETABS, its unique name.")
    at: keys.Station = Field(description="One of the file's stations, such as 4 m; or start, or end.")

    def take(self) -> Taken:
        at = self.at if isinstance(self.at, str) else self.at.value
        what = {"member": self.member, "at": at}
        return self.extract(Taken, what, lambda chosen: chosen.take(chosen.find("member", self.member), at))
