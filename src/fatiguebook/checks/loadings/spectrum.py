"""`kind: spectrum`: levels of range with their cycles, in the job or in a table."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated

import numpy as np
from pydantic import Field, PrivateAttr

from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings import shared_keys
from fatiguebook.checks.loadings.cycles import CYCLES_HELP, Factors, Rate, common_period, cycles_field
from fatiguebook.checks.loadings.demand import MAX_ROWS, CountedLevels, StatedLevel, VariableDemand, is_banded
from fatiguebook.checks.loadings.loading_doubts import few_cycles, odd_stresses, stray_fractions
from fatiguebook.checks.loadings.repeats import RepeatedLoading
from fatiguebook.checks.loadings.shared_keys import assume_tension, only_with_file, read_file, state_file
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading, instead
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.model import Fault, InFile, InputModel, Reading, one_way
from fatiguebook.mechanics.miner import Levels
from fatiguebook.readers.units import STRESS, Amount, conversion
from fatiguebook.record.blocks import Column, in_row
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet

if TYPE_CHECKING:
    from fatiguebook.readers.tables.table import Table

MAX_LEVELS = 20_000

StressUnit = Annotated[str, fields.reads(lambda value: conversion(fields.scalar(value), STRESS)[1], {"type": "string"})]


class LevelInput(InputModel):
    stress_range: Annotated[fields.StressRange, Likely(0.3, ranges.RANGE.most, zero=True, minor=True)] = Field(
        description="Maximum minus minimum, such as 80 MPa."
    )
    cycles: Annotated[Quantity | Rate, cycles_field("not negative"), ranges.BY_THE_TOTAL] = Field(
        description=CYCLES_HELP
    )


class SpectrumColumns(InputModel):
    stress_range: fields.Line = Field("", description="The heading or letter of the column of ranges.")
    cycles: fields.Line = Field("", description="The heading or letter of the column of cycles.")
    stress_max: fields.Line = Field("", description="In place of stress_range: the column of each cycle's maximum.")
    stress_min: fields.Line = Field("", description="The column of its minimum.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if set(keys) - {"cycles"}:
            yield from one_way(keys, [("stress_range",), ("stress_max", "stress_min")], "The column of stress")


class SpectrumLoading(RepeatedLoading):
    kind: Annotated[str, fields.one_of("spectrum")]
    levels: Annotated[tuple[LevelInput, ...], fields.items(1, MAX_LEVELS)] | None = Field(
        None, description="A list such as [{stress_range: 80 MPa, cycles: 350000}]."
    )
    file: shared_keys.FileName | None = Field(None, description=shared_keys.TABLE_HELP)
    sheet: fields.Name | None = Field(None, description=shared_keys.SHEET_HELP)
    columns: SpectrumColumns | None = Field(None, description="{stress_range, cycles}, if the headings are unusual.")
    unit: StressUnit | None = Field(None, description="The unit of the ranges, if the table gives none.")
    decimal: shared_keys.DecimalMark | None = Field(None, description=shared_keys.DECIMAL_HELP)
    amplitude: fields.Flag | None = Field(None, description="True if the table holds amplitudes, to be doubled.")
    multiple: Annotated[Quantity, fields.number("positive", 1e12), Likely(1e-3, 1e9)] | None = Field(
        None, description="What the table's counts are multiplied by, whatever it says: 1000 for thousands, or 1."
    )

    _table: "Table | None" = PrivateAttr(None)
    _stated: Sequence[tuple[Amount, Quantity | Rate]] = PrivateAttr(())

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from super().key_faults(keys)
        yield from one_way(keys, [("levels",), ("file",)], "The spectrum")
        yield from only_with_file(keys, "sheet", "columns", "unit", "decimal", "amplitude", "multiple")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        yield from self.repeat_faults(context, has_clock=False)
        if self.levels:
            self._stated = [(level.stress_range, level.cycles) for level in self.levels]
            rates = any(isinstance(level.cycles, Rate) for level in self.levels)
            if not rates and not any(isinstance(n, Quantity) and n.number for _, n in self._stated):
                yield Fault(("levels",), "No level has any cycles.", "Give the cycles over the life at each level.")
            if rates and self._is_block:
                key = "repeats" if self.repeats else "duration"
                yield Fault((key,), "Levels that are given by the day already cover the life.", "Remove it.")
        else:
            yield from self._read(context)
        if max(amount.value for amount, _ in self._stated) * self._on_ranges > STRESS.largest:
            yield Fault(("scale",), "This gives a stress range that no metal can carry.", "Check it.")

    def _read(self, context: Reading) -> Iterator[Fault]:
        from fatiguebook.readers.tables.spectrum import read_spectrum, short_of_a_life
        from fatiguebook.readers.tables.table import MAX_TABLE_BYTES
        from fatiguebook.readers.tables.wanted import Choices

        name = self.file
        assert name
        columns = {key: heading for key, heading in self.columns or () if heading}
        units = {"stress_range": self.unit} if self.unit else {}
        multiple = Decimal(self.multiple.printed) if self.multiple else None
        choices = Choices(self.sheet, columns, units, self.decimal, multiple)

        def read() -> tuple["Table", list[tuple[Amount, Quantity]]]:
            table = read_spectrum(context.files.read(name, MAX_TABLE_BYTES), name, choices, self.amplitude)
            rows = [entry.values for entry in table.entries]
            return table, [
                (row["stress_range"], Quantity.exact(row["cycles"].quantity.printed, CYCLES)) for row in rows
            ]

        self._table, self._stated = read_file(context, (name, repr(choices), self.amplitude), read)
        if not self._is_block and (problem := short_of_a_life(self._table)):
            yield Fault(("file",), InFile([problem]), "")

    @property
    def _is_block(self) -> bool:
        return bool(self.repeats or self.duration)

    @property
    def _on_ranges(self) -> float:
        return self.factor * (2 if self.amplitude else 1)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        key, counts = ("levels" if self.levels else "file",), [count for _, count in self._stated]
        acting = (amount.value for amount, count in self._stated if isinstance(count, Rate) or count.number)
        larger = instead(("scale",), "1000", say("with ranges a thousand times as large"))
        yield from odd_stresses(case, key, max(acting, default=0) * self._on_ranges, readings=larger * (not self.scale))
        of_file = list(self._file_doubts(case, self._table)) if self._table else []
        yield from of_file
        if not self._is_block and not of_file:
            times = [("1000", say("with the cycles in thousands")), ("1e6", say("with the cycles in millions"))]
            yield from few_cycles(case, key, counts, [OtherReading({("repeats",): n}, label) for n, label in times])
            yield from stray_fractions([(("levels", n, "cycles"), at.cycles) for n, at in enumerate(self.levels or ())])

    def _file_doubts(self, case: Case, table: "Table") -> Iterator[Doubt]:
        from fatiguebook.checks.loadings.file_doubts import of_spectrum

        return of_spectrum(case, table.file, self)

    def demand(self, sheet: Worksheet, setting: Setting) -> VariableDemand:
        self.state_use(sheet)
        count = len(self._stated)
        if self._table:
            state_file(sheet, say("Table"), self._table.file, self.origin)
        sheet.stated(
            "Stress spectrum",
            say("{count} level" if count == 1 else "{count} levels", count=Quantity.exact(count)),
            self.origin,
        )
        if self.multiple:
            sheet.stated("Multiple of the table’s counts", plain(self.multiple), self.origin)
        assume_tension(sheet, setting)
        rates = {
            number: cycles.factors(sheet, setting, self.origin)
            for number, (_, cycles) in enumerate(self._stated, 1)
            if isinstance(cycles, Rate)
        }
        by_rate = _tabulate_rates(sheet, setting, rates) if rates else {}
        counts = [n if isinstance(n, Quantity) else by_rate[number] for number, (_, n) in enumerate(self._stated, 1)]
        if self._is_block:
            times = self.times_in_life(sheet, setting)
            repeats, period = times.count.value, times.period
        else:
            periods = [factors.entries[-1] for factors in rates.values()]
            repeats, period = 1.0, common_period(sheet, setting, periods, len(counts))
        self._explain_factors(sheet, setting)
        levels = self._levels(counts, repeats)
        if self._is_block and not is_banded(levels):
            _tabulate_blocks(sheet, setting, counts, times.count, levels)
        return VariableDemand(levels, period)

    def _levels(self, counts: list[Quantity], repeats: float) -> Sequence[StatedLevel]:
        amounts, factor = [amount for amount, _ in self._stated], self._on_ranges
        if self._table and len(amounts) > MAX_ROWS:
            values = np.array([amount.value for amount in amounts]) * factor
            return CountedLevels(Levels(values, np.array([count.number for count in counts]) * repeats))
        return tuple(
            StatedLevel(
                amount.quantity if factor == 1 else Quantity.computed(amount.value * factor, "MPa"),
                count if repeats == 1 else Quantity.computed(count.number * repeats, CYCLES, Precision.COUNT),
                amount.entered if factor == 1 else amount.entered or amount.quantity,
            )
            for amount, count in zip(amounts, counts, strict=True)
        )

    def _explain_factors(self, sheet: Worksheet, setting: Setting) -> None:
        sentences = (
            (self.amplitude, say("The table holds amplitudes, so each is doubled to make a range.")),
            (self.amplitude is False, say("The engineer states that the table holds ranges, not amplitudes.")),
            (
                self._table and self._table.has_bands,
                say("The table gives bands, and each is taken at its upper end."),
            ),
            (self.scale, say("Each range as entered is multiplied by $k_s$.")),
            (self._is_block and len(self._stated) > MAX_ROWS, say("Each count as entered is multiplied by $N_r$.")),
        )
        if why := join(say(sentence) for applies, sentence in sentences if applies):
            sheet.finding("Levels", setting.edition.variable_amplitude, why=why)


def _tabulate_blocks(
    sheet: Worksheet, setting: Setting, counts: list[Quantity], repeats: Variable, levels: Sequence[StatedLevel]
) -> None:
    sheet.table(
        say("Cycles over the life, $(nN)_i$ = the cycles as entered × $N_r$"),
        [
            Column(heading=say("Level $i$"), align="left"),
            Column(heading=say("As entered"), symbol="n_i"),
            Column(heading=say("$(nN)_i$"), formula=in_row("n_i") * repeats),
        ],
        [[plain(row), count, level.cycles] for row, (count, level) in enumerate(zip(counts, levels, strict=True), 1)],
        setting.edition.variable_amplitude,
    )


def _tabulate_rates(sheet: Worksheet, setting: Setting, rates: dict[int, Factors]) -> dict[int, Quantity]:
    counts = {
        number: Quantity.computed(factors.product(sheet).value, CYCLES, Precision.COUNT)
        for number, factors in rates.items()
    }
    factor_columns = [
        Column(heading=say(f"${symbol.name}$"), unit=symbol.unit, symbol=symbol.name)
        for symbol, _, _ in next(iter(rates.values())).entries
    ]
    each, per_day, days, years = (in_row(column.symbol) for column in factor_columns)
    product = Column(heading=say("$(nN)_i$"), unit=CYCLES, formula=each * per_day * days * years)
    sheet.table(
        say("Cycles over the life, $(nN)_i$ = $n$ × $N_d$ × $d_y$ × $T$"),
        [Column(heading=say("Level $i$"), align="left"), *factor_columns, product],
        [
            [plain(number), *(value for _, value, _ in factors.entries), counts[number]]
            for number, factors in rates.items()
        ],
        setting.edition.variable_amplitude,
    )
    return counts
