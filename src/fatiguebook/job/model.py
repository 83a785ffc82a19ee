"""The keys of a job file, apart from its checks."""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from typing import Annotated, Any

from pydantic import Field, create_model

from fatiguebook.checks.check import Standard
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.loadings import shared_keys
from fatiguebook.inputs import fields
from fatiguebook.inputs.fields import Date, Identifier, Line, Name, Paragraph, items
from fatiguebook.inputs.figures import Figures
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.job.appendices import Appendices
from fatiguebook.job.firm import FirmInput
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.language import Language
from fatiguebook.record.us_units import Units
from fatiguebook.standards.editions import EDITIONS

JOB_FORMAT = 1

_LANGUAGES: dict[str, Language] = {"en": "", "fr": "fr", "en-CA": "", "fr-CA": "fr"}
_UNITS: dict[str, Units] = {"si": "", "us": "us"}

Paragraphs = Annotated[tuple[Paragraph, ...], items(0, 200)]


def _format(value: Any) -> int:
    if fields.scalar(value) not in (str(JOB_FORMAT), f"{JOB_FORMAT}.0"):
        raise Unreadable(
            f"This release reads job format {JOB_FORMAT}.", f"Write format: {JOB_FORMAT}, or upgrade fatiguebook."
        )
    return JOB_FORMAT


def _language(value: Any) -> Language:
    return _LANGUAGES[fields.choose(value, _LANGUAGES)]


def _units(value: Any) -> Units:
    return _UNITS[fields.choose(value, _UNITS)]


class ProjectInput(InputModel):
    name: Name = Field(description="The project's name.")
    number: Identifier = Field(description="The project's number, such as 26-114.")
    client: Line = ""
    location: Line = ""


class RevisionInput(InputModel):
    revision: Identifier = Field(description="For example: A.")
    date: Date = Field(description="Year-month-day.")
    description: Line = Field("", description="Why it was issued, or what changed.")
    by: Annotated[str, fields.text(60)] = Field("", description="Who prepared it.")


class DocumentInput(InputModel):
    number: Identifier = Field(description="The document's number, such as C-001.")
    title: Name = Field(description="The document's title.")
    revision: Identifier = Field(description="This revision, such as A.")
    date: Date = Field(description="The date of this revision, as year-month-day.")
    purpose: Annotated[str, fields.text(1_000)] = Field("", description="What the package is for.")
    history: Annotated[tuple[RevisionInput, ...], items(0, 200)] = Field((), description="Revisions, the oldest first.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        seen: set[str] = set()
        for index, entry in enumerate(self.history):
            if entry.revision in seen:
                yield Fault(("history", index, "revision"), "This revision is listed twice.", "Keep one entry.")
            elif entry.revision == self.revision and entry.date != self.date:
                message = f"Revision {self.revision} is dated {self.date} in document.date."
                yield Fault(("history", index, "date"), message, "Make the two dates agree.")
            elif entry.date > self.date:
                message = f"This is later than the document's date, {self.date}."
                yield Fault(("history", index, "date"), message, "Update document.revision and document.date.")
            seen.add(entry.revision)


class OpenItemInput(InputModel):
    id: Identifier = Field(description="A short name, for confirmations to refer to.")
    text: Paragraph = Field(description="What is still to be settled.")


class ConfirmationInput(InputModel):
    item: Identifier = Field(description="The id of the open item.")
    by: Name = Field(description="Who confirmed it.")
    against: Name = Field(description="The document that it was confirmed against.")
    value: Line = Field("", description="The value that is confirmed. If that changes, the item is open again.")
    date: Date | None = None


class ScheduleInput(InputModel):
    file: shared_keys.FileName = Field(description=shared_keys.TABLE_HELP)
    sheet: fields.Name | None = Field(None, description=shared_keys.SHEET_HELP)
    decimal: shared_keys.DecimalMark | None = Field(None, description=shared_keys.DECIMAL_HELP)
    columns: dict[str, fields.Name] | None = Field(None, description="Keys with their headings, such as {id: Mark}.")
    ignore: Annotated[tuple[fields.Name, ...], fields.items(0, 200)] = Field(
        (), description="The headings of columns that are not for the checks."
    )
    defaults: dict[str, Any] | None = Field(None, description="Keys for every row; a filled cell overrides them.")


class Header(InputModel):
    format: Annotated[int, fields.reads(_format, {"const": JOB_FORMAT})] = Field(description="Write format: 1.")
    firm: FirmInput | None = Field(None, description="The firm's name and look, or {file} for its shared profile.")
    project: ProjectInput = Field(description="For example: {name: Melt shop extension, number: 26-114}.")
    document: DocumentInput = Field(description="With number, title, revision and date.")
    standard: Standard = Field(description="For example: CSA S16-14.")
    language: Annotated[Language, fields.reads(_language, {"enum": list(_LANGUAGES)})] = Field(
        "", description="The language of the package: en, or fr for Canadian French."
    )
    units: Annotated[Units, fields.reads(_units, {"enum": list(_UNITS)})] = Field(
        "", description="si, or us to show ksi, kips and inches beside the SI."
    )
    design_life: fields.Years | None = Field(None, description="For example: 75 years.")
    assumptions: Paragraphs = Field((), description="Your own assumptions, for the design basis.")
    not_checked: Paragraphs = Field((), description="What else the package leaves out.")
    references: Paragraphs = Field((), description="Drawings, reports and other documents that you used.")
    open_items: Annotated[tuple[OpenItemInput, ...], items(0, 200)] = Field((), description="Your own holds.")
    confirmations: Annotated[tuple[ConfirmationInput, ...], items(0, 500)] = Field(
        (), description="Who settled each open item, and against what."
    )
    notes: fields.Markdown = Field("", description="Your own notes on the whole package, in Markdown.")
    figures: Figures = Field((), description="Your own pictures for the whole package.")
    level_of_detail: Annotated[str, fields.one_of("full", "governing", "summary")] = Field(
        "full", description="How much of the working is printed: full, governing or summary."
    )
    appendices: Appendices = Field((), description="PDFs to print after the calculations, each with file and title.")
    loadings: dict[str, Any] | None = Field(None, description="Loadings by name, for checks to share.")
    schedules: Annotated[tuple[ScheduleInput, ...], items(1, 100)] | None = Field(
        None, description="Tables with one check a row, such as [{file: details.xlsx}]."
    )
    checks: Any = Field(description="A list of checks, each with an id and a kind.")


def header_model(editions: Iterable[Edition] = EDITIONS.values()) -> type[Header]:
    """With the keys that the editions add."""
    added = [edition.job_keys for edition in editions if edition.job_keys]
    return _with(*added) if added else Header


def editions_adding(keys: Collection[str], own: Edition | None) -> list[Edition]:
    """Editions that between them have each of a job's `keys`. Only a key that is not its `own` calls for them all."""
    likely = [own] if own else []
    return likely if header_model(likely).model_fields.keys() >= set(keys) else list(EDITIONS.values())


@cache
def _with(*added: type[InputModel]) -> type[Header]:
    return create_model("Header", __base__=(*added, Header))  # type: ignore[arg-type]
