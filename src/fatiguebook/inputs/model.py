"""The base of every input model. It finds all faults at once, and gives each a fix."""

import posixpath
import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, create_model, model_validator
from pydantic_core import ErrorDetails, InitErrorDetails

from fatiguebook.inputs.doubts import Case, Doubt, KeyPath
from fatiguebook.inputs.formula_keys import FormulaKeys
from fatiguebook.inputs.other_checks import OtherChecks
from fatiguebook.readers.files import JobFiles, relative_name
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import Problem, closest, suggest

if TYPE_CHECKING:
    from fatiguebook.checks.edition import Edition
    from fatiguebook.readers.records.counting import Records
    from fatiguebook.record.contents import LargeFile

UNKNOWN_KEY, UNKNOWN_KIND = "This key is not known here.", "This kind is not known."

_RECORDS = object()


class Fault(NamedTuple):
    """A fault at a path of keys below the model that found it."""

    path: tuple[str | int, ...]
    message: str
    fix: str


class InFile(str):
    """The message of a fault whose key names a data file. It stands for the problems within that file."""

    problems: tuple[Problem, ...]

    def __new__(cls, problems: Iterable[Problem]) -> Self:
        message = super().__new__(cls, "The file has faults.")
        message.problems = tuple(problems)
        return message


class NoWayGiven(str):
    """The message of a fault that none of several `ways` is given. A form offers them as a choice."""

    what: str
    ways: tuple[tuple[str, ...], ...]

    def __new__(cls, what: str, ways: Iterable[tuple[str, ...]]) -> Self:
        message = super().__new__(cls, f"{what} is missing.")
        message.what, message.ways = what, tuple(ways)
        return message


@dataclass
class Reading:
    """What validators may need beyond the value. `edition` is None where the standard is itself at fault."""

    files: JobFiles
    editions: "Mapping[str, Edition]"
    edition: "Edition | None" = None
    #: Each edition with the job's own keys for it, or None where those are at fault.
    configured: "Mapping[str, Edition | None]" = field(default_factory=dict)
    figure_sizes: list[int] = field(default_factory=list)
    life_is_stated: bool = False
    #: Where the file being read lies, from the job's folder.
    folder: str = ""
    others: OtherChecks = field(default_factory=OtherChecks)
    already_read: dict[Hashable, Any] = field(default_factory=dict)

    @property
    def records(self) -> "Records":
        from fatiguebook.readers.records.counting import Records

        records: Records = self.already_read.setdefault(_RECORDS, Records(self.files))
        return records

    def large_files(self) -> "dict[str, LargeFile]":
        """Those that have been read, and are too large to embed."""
        return self.records.large_files() if _RECORDS in self.already_read else {}

    def path_of(self, typed: str) -> str:
        """A path that the file being read names, from the job's folder."""
        return posixpath.normpath(posixpath.join(self.folder, relative_name(typed)))


def reading(info: ValidationInfo) -> Reading:
    assert isinstance(info.context, Reading)
    return info.context


def faults_in(error: ValidationError) -> list[Fault]:
    return [Fault(tuple(detail["loc"]), *_wording(detail)) for detail in error.errors()]


def _wording(detail: ErrorDetails) -> tuple[str, str]:
    context = detail.get("ctx", {})
    if isinstance(cause := context.get("error"), Unreadable):
        return cause.message, cause.fix
    match detail["type"]:
        case "tuple_type" | "list_type":
            return "A list is needed here.", "Start each item on its own line with a dash, or write [a, b]."
        case "dict_type" | "model_type":
            return "A set of keys is needed here.", "Write each entry as key: value."
        case _:
            return f"{detail['msg']}.", "See the job file reference."


def rejection(faults: Collection[Fault]) -> ValidationError:
    details = [
        InitErrorDetails(type="value_error", loc=path, input=None, ctx={"error": Unreadable(message, fix)})
        for path, message, fix in faults
    ]
    return ValidationError.from_exception_data("job", details)


class InputModel(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        """Faults in which keys are given together. These are found even where a value is at fault too."""
        return iter(())

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        """Faults between values that are each sound."""
        return iter(())

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        """What is unlikely about its keys together, or about what they give. Each key's own range is judged apart."""
        return iter(())

    def case_at(self, path: KeyPath, case: Case) -> Case:
        """The case as the model that it holds at `path` sees it."""
        return case

    @model_validator(mode="wrap")
    @classmethod
    def _gather_faults(cls, data: Any, handler: Callable[[Any], Self], info: ValidationInfo) -> Self:
        if not isinstance(data, Mapping):
            raise Unreadable(
                "A set of keys is needed here.", f"Give key: value pairs from: {', '.join(cls.model_fields)}."
            )
        values, meant, faults = cls._sort_keys(data)
        faults.extend(cls.key_faults({*values, *meant}))
        formulas = FormulaKeys(cls, values, reading(info).others, info.context)
        faults.extend(Fault(*each) for each in formulas.faults)
        meant |= {str(path[0]) for path, *_ in formulas.faults}
        try:
            model = formulas.rounded(handler(formulas.values))
        except ValidationError as error:
            for detail, fault in zip(error.errors(), faults_in(error), strict=True):
                if detail["type"] != "missing":
                    faults.append(fault._replace(message=formulas.explained(fault.path, fault.message)))
                elif (key := str(fault.path[0])) not in meant:
                    faults.append(Fault(fault.path, "This key is missing.", cls._how_to_give(key)))
            raise rejection(faults) from None
        if faults := faults or list(model.value_faults(reading(info))):
            raise rejection(faults)
        return model

    @classmethod
    def _sort_keys(cls, data: Mapping[str, Any]) -> tuple[dict[str, Any], set[str], list[Fault]]:
        """The usable values; the keys that were meant but misspelt or left empty; and the faults for those."""
        values, meant, faults = {}, set(), []
        unused = [key for key in cls.model_fields if key not in data]
        for key, value in data.items():
            if key not in cls.model_fields:
                faults.append(Fault((key,), UNKNOWN_KEY, _fix_for_unknown(key, value, cls, unused)))
                meant.add(closest(key, unused) or "")
            elif value is not None:
                values[key] = value
            elif cls.model_fields[key].default not in ("", ()):
                faults.append(Fault((key,), "This key has no value.", cls._how_to_give(key)))
                meant.add(key)
        return values, meant, faults

    @classmethod
    def _how_to_give(cls, key: str) -> str:
        return f"Give {key}. {cls.model_fields[key].description or ''}".strip()


def _fix_for_unknown(key: str, value: Any, model: type[InputModel], unused: list[str]) -> str:
    if "amplitude" in key.lower():
        return "Give the range (maximum minus minimum, twice the amplitude) as stress_range."
    if value is None and re.match(r"\S+:\S", key):
        return "Put a space after the colon."
    if value is None and not closest(key, model.model_fields):
        return "Inside { } a comma ends a value. Put text with a comma in quotes, and write numbers without one."
    guess = closest(key, unused)
    return f"Did you mean {guess}?" if guess else suggest(key, model.model_fields)


def one_way(keys: Collection[str], ways: Collection[tuple[str, ...]], what: str) -> Iterator[Fault]:
    """Faults unless `keys` hold exactly one of `ways`, whole."""
    begun = [way for way in ways if any(key in keys for key in way)]
    listed = "; or ".join(" with ".join(way) for way in ways)
    if not begun:
        yield Fault((), NoWayGiven(what, ways), f"Give {listed}.")
    elif len(begun) > 1:
        second = next(key for key in begun[1] if key in keys)
        yield Fault((second,), f"{what} is given in more than one way.", f"Give only one of: {listed}.")
    else:
        given = next(key for key in begun[0] if key in keys)
        for key in begun[0]:
            if key not in keys:
                yield Fault((key,), f"This key is missing: {given} needs it.", f"Add {key}.")


def model_for_kind(data: Any, models: Mapping[str, Any]) -> Any:
    """The model that the `kind` in `data` names."""
    if not isinstance(data, Mapping):
        raise Unreadable("A set of keys is needed here.", f"Give key: value pairs, with kind: {' or '.join(models)}.")
    kind = data.get("kind")
    if kind is None:
        if slip := closest("kind", data.keys() - {"kind", "id"}):
            raise rejection([Fault((slip,), UNKNOWN_KEY, "Did you mean kind?")])
        raise rejection([Fault(("kind",), "This key is missing.", f"Add kind: {' or '.join(models)}.")])
    if not isinstance(kind, str) or kind.strip().lower() not in models:
        raise rejection([Fault(("kind",), UNKNOWN_KIND, suggest(str(kind), models))])
    return models[kind.strip().lower()]


Model = TypeVar("Model", bound=InputModel)


def with_keys(model: type[Model], **types: Any) -> type[Model]:
    """`model` with other types for some of its keys, as when an edition has a `detail` of its own."""
    keys: dict[str, Any] = {
        key: (kind, Field(model.model_fields[key].default, description=model.model_fields[key].description))
        for key, kind in types.items()
    }
    return create_model(model.__name__, __base__=model, **keys)
