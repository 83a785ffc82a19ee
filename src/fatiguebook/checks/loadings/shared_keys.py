"""The keys that several kinds of loading have."""

from abc import abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterator
from typing import Annotated, Any, Self, TypeVar

from pydantic import Field

from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.loadings.demand import Demand
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InFile, InputModel, Reading, rejection
from fatiguebook.readers.files import relative_name
from fatiguebook.readers.grid.cells import Mark
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.expression import Variable
from fatiguebook.record.problems import InputError
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

Read = TypeVar("Read")

SCALE = Symbol(name="k_s", meaning="Scale on the loading for this detail")

FileName = Annotated[str, fields.reads(lambda value: relative_name(fields.scalar(value)), {"type": "string"})]
DecimalMark = Annotated[Mark, fields.one_of("point", "comma")]
Factor = Annotated[Quantity, fields.number("positive", 1e3)]

TABLE_HELP = "A table in text or in a workbook, relative to the job file."
SHEET_HELP = "The sheet of a workbook, if more than one could be meant."
DECIMAL_HELP = "The file's decimal mark, point or comma, where a number such as 1,250 could be read both ways."


class LoadingModel(InputModel):
    kind: str
    use: fields.Line = Field("", description="The name of one of the job's loadings. Other keys here override it.")
    scale: Annotated[Factor, Likely(0.02, 1e3)] | None = Field(
        None, description="A factor on every stress of the loading, for this detail."
    )
    source: fields.Line = Field("", description="Where the loading comes from: an analysis, a data sheet or a report.")

    @property
    def origin(self) -> str:
        return self.source or BY_ENGINEER

    @property
    def factor(self) -> float:
        return self.scale.number if self.scale else 1.0

    @property
    def greatest_tension(self) -> float | None:
        """In MPa, where the loading shows it. The total stress is at least this."""
        return None

    @property
    def tensile_ratio(self) -> float | None:
        """Its least stress over its greatest, for a history that stays in tension."""
        return None

    @property
    def stress_key(self) -> str:
        """Which of `section_modulus` and `shear_area` turns its stated or moving loads into stress, if either."""
        return ""

    def detail_faults(self, detail: Detail, edition: Edition) -> Iterator[Fault]:
        """Faults of a check that holds this loading to `detail`."""
        return iter(())

    def detail_doubts(self, case: Case, detail: Detail) -> Iterator[Doubt]:
        """Doubts of such a check."""
        return iter(())

    def contenders(self) -> list[Self]:
        """For one that follows several points: itself at each that may govern."""
        return []

    @abstractmethod
    def demand(self, sheet: Worksheet, setting: Setting) -> Demand:
        """Write on `sheet` what it asks of a detail."""

    def state_use(self, sheet: Worksheet) -> Variable | None:
        """Record the loading's name and scale, and return the scale."""
        if self.use:
            sheet.stated("Loading", self.use, self.origin)
        return sheet.given(SCALE, self.scale, BY_ENGINEER) if self.scale else None


def only_with_file(keys: Collection[str], *file_keys: str) -> Iterator[Fault]:
    if "file" not in keys:
        yield from (Fault((key,), "This key is for a file.", "Remove it.") for key in file_keys if key in keys)


def read_file(context: Reading, key: Hashable, read: Callable[[], Read]) -> Read:
    """What `read` gives, once for each `key`. Whatever is wrong with the file is raised as a fault of `file`."""
    if key not in context.already_read:
        try:
            context.already_read[key] = read()
        except Unreadable as error:
            context.already_read[key] = Fault(("file",), error.message, error.fix)
        except InputError as error:
            context.already_read[key] = Fault(("file",), InFile(error.problems), "")
    outcome: Any = context.already_read[key]
    if isinstance(outcome, Fault):
        raise rejection([outcome])
    read_before: Read = outcome
    return read_before


def state_file(sheet: Worksheet, label: str, file: DataFile, source: str) -> None:
    sheet.data_file(file)
    sheet.stated(label, say("{name}, SHA-256 {sha256}…", name=file.name, sha256=file.sha256[:12]), source)


def assume_tension(sheet: Worksheet, setting: Setting) -> None:
    sheet.assume(
        say("Where the total stress is not stated, the detail is taken to reach tension and the whole range counts."),
        setting.edition.stress_range,
    )


def counted(number: int, noun: str) -> str:
    """In English, for a refusal."""
    return f"{Quantity.exact(number)} {noun}{'s' * (number != 1)}"
