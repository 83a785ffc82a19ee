"""The check itself: the order of its lines, and its verdict."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated

from pydantic import Field, PrivateAttr

from fatiguebook.checks.calculation import keys
from fatiguebook.checks.calculation.shared_calculation import SharedCalculation, read_calculation
from fatiguebook.checks.calculation.slips import slips
from fatiguebook.checks.calculation.tables import work_table
from fatiguebook.checks.calculation.working import AtFault, Working, at_key, cited
from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.inputs.other_checks import OtherChecks
from fatiguebook.readers.structured import dotted
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.problems import suggest
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.worksheet import Worksheet

_DESCRIPTION = say("The engineer’s own calculation")


class OwnCalculation(Check):
    is_always_si = True

    kind: Annotated[str, fields.one_of("calculation")]
    file: Annotated[SharedCalculation, fields.reads(read_calculation, {"type": "string"})] | None = Field(
        None, description="A YAML file with a firm's givens, steps and limits, relative to the job file."
    )
    given: keys.Givens = Field((), description="A list of {name, value}, such as {name: b, value: 400 mm}.")
    steps: keys.Lines = Field((), description="A list of {name, formula}, or of a text or a table.")
    limits: keys.Limits = Field(
        (), description="A list of {name, demand, resistance}. With none, it is for information."
    )

    #: The job's other checks, which are known as it is read.
    _others: OtherChecks = PrivateAttr()

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if not {"file", "given", "steps", "limits"} & set(keys):
            yield Fault(("steps",), "There is nothing to work out.", "Give steps, limits or a file.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.file and (faults := list(self.file.faults(self.given, bool(self.steps or self.limits)))):
            yield from faults
            return

        self._others = context.others
        try:
            working, _ = self._write(Worksheet(self.id, self.kind, ""))
        except AtFault as error:
            yield error.fault
            return
        # A misspelt given would leave the file's own value in force.
        known = [each.name for each in self.file.contents.given] if self.file else []
        for index, each in enumerate(self.given if self.file else ()):
            if each.name not in (*known, *working.used):
                yield Fault(("given", index, "name"), "No formula uses this given.", suggest(each.name, known))

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        limits = len(self.limits) + (len(self.file.contents.limits) if self.file else 0)
        return slips(case, self.given, self.steps, limits)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        sheet.not_checked(
            say("The formulas of the engineer’s own calculations. Only their units and arithmetic are checked.")
        )
        origin = say("The file {name}", name=self.file.name) if self.file else say("Not part of fatiguebook")
        sheet.stated("Formulas", say("The engineer’s own"), origin)
        sheet.title = sheet.title or (self.file.contents.title if self.file else "")
        working, comparisons = self._write(sheet)
        if comparisons:
            return decide(sheet, _DESCRIPTION, comparisons).finish(sheet)
        worked = [each for line in self._lines() if isinstance(each := working.known.get(line.name or ""), Variable)]
        last = say("It ends with {value}.", value=worked[-1]) if worked else ""
        conclusion = join([last, say("It sets no limit, so it is for information.")])
        return Outcome(_DESCRIPTION, "info", Summary(), conclusion).finish(sheet)

    def _lines(self) -> tuple[keys.Line, ...]:
        return (*(self.file.contents.steps if self.file else ()), *self.steps)

    def _write(self, sheet: Worksheet) -> tuple[Working, list[Comparison]]:
        parameters = {each.name: each for each in self.file.contents.given} if self.file else {}
        worked = (
            name for line in self._lines() for name in (line.name, *(each.name for each in line.columns or ())) if name
        )
        working = Working(sheet, [*parameters, *(each.name for each in self.given), *worked], self._others)
        for index, each in enumerate(self.given):
            with at_key("given", index):
                described = each.description or (each.name in parameters and parameters[each.name].description)
                working.give(each.name, each.value, described or "", each.source)
        comparisons: list[Comparison] = []
        if self.file:
            with _in_file(self.file.name):
                for index, parameter in enumerate(self.file.contents.given):
                    if parameter.value and all(parameter.name != each.name for each in self.given):
                        source = join([say("Default of {name}", name=self.file.name), parameter.source], "; ")
                        with at_key("given", index):
                            working.give(parameter.name, parameter.value, parameter.description, source)
                _write_lines(working, self.file.contents.steps)
        _write_lines(working, self.steps)
        if self.file:
            with _in_file(self.file.name):
                _add_limits(working, self.file.contents.limits, comparisons)
        _add_limits(working, self.limits, comparisons)
        return working, comparisons


@contextmanager
def _in_file(name: str) -> Iterator[None]:
    try:
        yield
    except AtFault as error:
        path, message, fix = error.fault
        raise AtFault(Fault(("file",), f"In {name}, {dotted(path)}: {message}", fix)) from None


def _write_lines(working: Working, lines: Sequence[keys.Line]) -> None:
    for index, line in enumerate(lines):
        with at_key("steps", index):
            if line.text:
                cite = cited(line.cite) if line.cite else Citation(document=say("Engineer’s note"))
                working.sheet.finding(plain(line.description) or say("Note"), cite, why=plain(line.text))
            elif line.table:
                work_table(working, line)
            else:
                working.step(line)


def _add_limits(working: Working, limits: Sequence[keys.Limit], comparisons: list[Comparison]) -> None:
    for index, limit in enumerate(limits):
        with at_key("limits", index):
            comparisons.append(working.limit(len(comparisons) + 1, limit))
