"""`kind: history`: a record of stress or strain, in the job or in a file."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np
from pydantic import Field, PrivateAttr

from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings import file_doubts, history_doubts, history_sheet, shared_keys
from fatiguebook.checks.loadings.cycles import Rate
from fatiguebook.checks.loadings.demand import VariableDemand
from fatiguebook.checks.loadings.history_sheet import MODULUS, History
from fatiguebook.checks.loadings.loading_doubts import odd_stresses
from fatiguebook.checks.loadings.repeats import DAY, FROM_FILE, RepeatedLoading
from fatiguebook.checks.loadings.shared_keys import assume_tension, only_with_file, read_file, state_file
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Judged
from fatiguebook.inputs.measures import give
from fatiguebook.inputs.model import Fault, InFile, Reading, one_way
from fatiguebook.mechanics.rainflow import Residue
from fatiguebook.readers.records.channel import Request, SignalUnit, read_signal_unit, signal_unit, unit_of
from fatiguebook.readers.records.counting import CountedFile, count
from fatiguebook.readers.records.record import GAP
from fatiguebook.readers.units import STRESS, Amount, Dimension
from fatiguebook.record.problems import InputError, Problem
from fatiguebook.record.prose import named_unit, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

MAX_VALUES = 200_000

_STIFFNESS = Dimension("an elastic modulus", "MPa", "GPa or ksi", 1e6)
_LEAST_MODULUS = 10_000  # MPa; below any metal, so the unit has slipped
_LEAST_RANGE = 1e-20
_BY_THE_STRESS = Judged("the stress that the record gives, in loading_doubts")
_BY_THE_METAL = Judged("the edition’s metal, in history_doubts")

Sample = Annotated[
    float, fields.reads(lambda v: fields.bounded_number(v, "any", 1e40).number, {"type": "number"}), _BY_THE_STRESS
]
Unit = Annotated[SignalUnit, fields.reads(lambda value: read_signal_unit(fields.scalar(value)), {"type": "string"})]


class HistoryLoading(RepeatedLoading):
    kind: Annotated[str, fields.one_of("history")]
    values: Annotated[tuple[Sample, ...], fields.items(2, MAX_VALUES)] | None = Field(
        None, description="The stresses or strains in order, such as [0, 110, -20, 0]."
    )
    file: shared_keys.FileName | None = Field(
        None, description="A logger's file, or columns in text, a workbook or arrays."
    )
    sheet: fields.Name | None = Field(None, description=shared_keys.SHEET_HELP)
    column: fields.Name | None = Field(None, description="The channel's name or letter, if there are several.")
    unit: Unit | None = Field(None, description="MPa, ksi, microstrain or strain, unless the file gives it.")
    decimal: shared_keys.DecimalMark | None = Field(None, description=shared_keys.DECIMAL_HELP)
    elastic_modulus: Annotated[Amount, fields.amount(_STIFFNESS, "positive"), _BY_THE_METAL] | None = Field(
        None, description="To turn strain into stress, such as 200 GPa."
    )
    residue: Annotated[Residue, fields.one_of("half", "repeat")] | None = Field(
        None, description="half for a record that happens once; repeat for a block that repeats."
    )
    gate: Annotated[fields.Strength, Judged("working the check without it")] | None = Field(
        None, description="Ranges below this stress are noise, and are dropped."
    )
    gaps: Annotated[str, fields.one_of("refuse", "skip")] | None = Field(
        None, description="skip leaves out missing samples and joins the record across them."
    )
    missing_values: Annotated[tuple[Sample, ...], fields.items(0, 20)] | None = Field(
        None, description="The numbers that mark a missing sample, in place of the usual ones."
    )

    _history: History = PrivateAttr()
    _read: CountedFile | None = PrivateAttr(None)

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from super().key_faults(keys)
        yield from one_way(keys, [("values",), ("file",)], "The history")
        yield from only_with_file(keys, "sheet", "column", "decimal", "gaps", "missing_values")
        if "values" in keys and "unit" not in keys:
            yield Fault(("unit",), "This key is missing: values needs it.", "Add unit: MPa, ksi or microstrain.")

    @property
    def is_repeated(self) -> bool:
        return bool(self.duration or isinstance(self.repeats, Rate) or (self.repeats and self.repeats.number > 1))

    @property
    def counted_residue(self) -> Residue:
        return self.residue or ("repeat" if self.is_repeated else "half")

    @property
    def tensile_ratio(self) -> float | None:
        least, greatest = self.stresses
        return least / greatest if least > 0 else None

    @property
    def stresses(self) -> tuple[float, float]:
        """The least and the greatest, in MPa from the record's own zero."""
        least, greatest = self._history.counted.extremes
        return least * self._history.to_stress, greatest * self._history.to_stress

    @property
    def greatest_tension(self) -> float:
        return self.stresses[1]

    @property
    def _gaps(self) -> int:
        return sum(rows.count for rows in self._read.file.left_out if rows.reason == GAP) if self._read else 0

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        yield from history_doubts.of_history(case, self, self._history.counted.samples, self._gaps)
        if self._read:
            yield from file_doubts.of_record(self._read.file, self, self._history.unit)
        least, greatest = self.stresses
        # A gauge that was never zeroed reads far from nothing, so only a stress is taken at its word.
        peak = 0 if self._history.unit.is_strain else max(-least, greatest)
        yield from odd_stresses(case, ("values" if self.values else "file",), greatest - least, peak)

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if faults := list(self.repeat_faults(context, has_clock=bool(self.file))):
            yield from faults
            return
        if self.values and self.unit:
            tally, unit = count([np.array(self.values)], self.counted_residue), self.unit
        else:
            self._read, unit = self._count_file(context)
            tally = self._read.counted
        if fault := self._modulus_fault(unit):
            yield fault
            return
        modulus = self.elastic_modulus.value if self.elastic_modulus else 1.0
        self._history = History(tally, unit, float(unit.factor) * modulus * self.factor, self.counted_residue)
        yield from self._stress_faults(unit)

    def _count_file(self, context: Reading) -> tuple[CountedFile, SignalUnit]:
        name, skip, timed = self.file or "", self.gaps == "skip", self.duration == FROM_FILE
        request = Request(self.column, self.sheet, self.decimal, skip, self.missing_values, timed)

        def read() -> tuple[CountedFile, SignalUnit]:
            file = context.records.count(name, request, self.counted_residue, self._unit_of)
            return file, self._unit_of(file.unit, file.file.columns[0].heading, file.heading)

        return read_file(context, (name, request, self.counted_residue, self.unit), read)

    def _unit_of(self, label: str, name: str, heading: Problem) -> SignalUnit:
        if unit := unit_of(label, name, self.unit):
            return unit
        if self.unit:
            message = f"The file gives the unit as {label}, but the job as {self.unit.name}."
            raise InputError([replace(heading, message=message, fix="Remove unit, or correct the file.")])
        message = f'"{label}" is not a unit of stress or strain.' if label else "This column has no unit."
        fix = "Check column. If it is the right one, add its unit, such as unit: MPa or unit: microstrain."
        raise InputError([replace(heading, message=message, fix=fix)])

    def _modulus_fault(self, unit: SignalUnit) -> Fault | None:
        key, modulus = ("elastic_modulus",), self.elastic_modulus
        if unit.is_strain and not modulus:
            return Fault(key, "This key is missing: the record is of strain.", "Add it, such as 200 GPa for steel.")
        if modulus and not unit.is_strain:
            return Fault(key, f"The record is already a stress, in {unit.name}.", "Remove it, or check unit.")
        if modulus and modulus.value < _LEAST_MODULUS:
            return Fault(key, "This is far too low for a metal.", "Check its unit: steel is about 200 GPa.")
        return None

    def _stress_faults(self, unit: SignalUnit) -> Iterator[Fault]:
        least, greatest = self.stresses
        peak, largest = max(-least, greatest), greatest - least
        if peak > STRESS.largest:
            message = (
                f"Read in {unit.name}, the record reaches {Quantity.computed(peak, 'MPa')}, which no metal can carry."
            )
            fix = "Check unit and scale. If it marks a missing sample, list it in missing_values and add gaps: skip."
            yield self._fault("peak", message, fix)
        elif largest < _LEAST_RANGE:
            yield self._fault("heading", "The record never changes, so it has no cycles.", "Check the channel.")
        elif self.gate and self.gate.value >= largest:
            message = f"This would drop every cycle: the largest range is {Quantity.computed(largest, 'MPa')}."
            yield Fault(("gate",), message, "Lower it, or remove it.")
        elif self._read and self._read.step and not 1e-9 < self._read.step < 365 * DAY:
            yield Fault(("duration",), "The file's time step is not a real one.", "State the time, such as 7 days.")

    def _fault(self, place: str, message: str, fix: str) -> Fault:
        if self._read is None:
            return Fault(("values",), message, fix.partition(" If ")[0].replace("channel", "values"))
        return Fault(("file",), InFile([replace(getattr(self._read, place), message=message, fix=fix)]), "")

    def demand(self, sheet: Worksheet, setting: Setting) -> VariableDemand:
        history, read = self._history, self._read
        factors = [scale] if (scale := self.state_use(sheet)) else []
        if read:
            self._state_file(sheet, read)
        samples = _samples(history.counted.samples)
        sheet.stated(
            "History", say("{samples}, in {name}", samples=samples, name=named_unit(history.unit.name)), self.origin
        )
        if modulus := self.elastic_modulus:
            factors.append(give(sheet, MODULUS, modulus, self.origin))
            sheet.assume(say("Stress is $E$ times strain: the gauge reads an elastic, uniaxial, nominal strain."))
        assume_tension(sheet, setting)
        step = read.step if read else None
        per_record = history_sheet.count_cycles(sheet, setting, history, factors, self.residue is None, step)
        seconds = history.counted.samples * (step or 0)
        measured = Amount(Quantity.computed(seconds / DAY, "days"), Quantity.computed(seconds, "s")) if step else None
        times = self.times_in_life(sheet, setting, measured)
        levels = history_sheet.over_the_life(sheet, setting, history, per_record, times.count, self.gate)
        return VariableDemand(levels, times.period)

    def _state_file(self, sheet: Worksheet, read: CountedFile) -> None:
        name = self._history.unit.name
        relabelled = read.unit and not signal_unit(read.unit)
        column = read.file.columns[0].model_copy(
            update={"unit": say("{name}, not {unit}", name=named_unit(name), unit=read.unit) if relabelled else name}
        )
        state_file(sheet, say("Record"), read.file.model_copy(update={"columns": (column,)}), self.origin)
        sheet.stated("Channel", column.heading, self.origin)
        if relabelled:
            sheet.assume(
                say(
                    "{file} labels {channel} in {label}. It is read in {unit}, as the job states.",
                    file=read.file.name,
                    channel=column.heading,
                    label=read.unit,
                    unit=named_unit(name),
                )
            )
        if gaps := self._gaps:
            sheet.stated("Gaps skipped", _samples(gaps), say("See the data files"))
            sheet.assume(say("A record is joined across its gaps. Any cycles within them are not counted."))


def _samples(count: int) -> str:
    return say("{count} sample" if count == 1 else "{count} samples", count=Quantity.exact(count))
