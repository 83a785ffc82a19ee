"""What a form edits: one check of a job, or all that the job says about the package as a whole."""

import hashlib
import itertools
import json
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from fatiguebook import storage
from fatiguebook.checks.edition import Edition
from fatiguebook.job.model import header_model
from fatiguebook.readers.grid import cells
from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import offers, shapes
from fatiguebook.service.forms.nodes import PASTED, Fields, Node, plain_lines
from fatiguebook.service.forms.shapes import NAMED, Either, Key, Keys, Rows
from fatiguebook.service.forms.spreading import Spreader, written_over
from fatiguebook.service.refusals import Conflict
from fatiguebook.standards.editions import EDITIONS

PASTED_SUFFIX = "-pasted.tsv"


@dataclass(frozen=True)
class Draft:
    """A revision's job, and the files that came with it."""

    text: str
    files: Collection[str] = ()
    read_file: Callable[[str], bytes] = lambda _: b""

    @cached_property
    def job(self) -> dict[str, Any]:
        return job_text.read(self.text)

    @property
    def checks(self) -> list[Any]:
        return job_text.checks_in(self.job)

    def pasted(self, name: str) -> str:
        """The text of a file that holds a pasted table, as a browser would show it."""
        data = self.read_file(name) if name.endswith(PASTED_SUFFIX) and name in self.files else b""
        return data.decode(errors="replace").replace("\0", "\ufffd")


@dataclass(frozen=True)
class Filled:
    """A form with its fields. `files` are the tables that were pasted, and `headed` those that were given a heading."""

    fields: Fields
    root: Node
    offers: offers.Offers
    files: Mapping[str, bytes]
    headed: Collection[str]


class Subject(ABC):
    def __init__(self, draft: Draft, keys: dict[str, Any]) -> None:
        self.draft, self.keys = draft, keys

    @abstractmethod
    def edition(self, standard: str) -> Edition:
        """The one that applies, when the form's own field has this standard."""

    @abstractmethod
    def shape(self, edition: Edition) -> Keys: ...

    @abstractmethod
    def job_with(self, keys: dict[str, Any] | None) -> dict[str, Any]:
        """The whole job with these keys in place of its own, or with None without them."""

    @property
    def others(self) -> list[dict[str, Any]]:
        return [check for check in job_text.checks_in(self.job_with(None)) if isinstance(check, dict)]

    @cached_property
    def opened(self) -> Fields:
        return self.fields_of(self.keys)

    @property
    def digest(self) -> str:
        """The same for as long as nobody else changes what this form edits."""
        tables = [self.draft.pasted(name) for name in sorted(job_text.paths_in(self.keys))]
        return hashlib.sha256(json.dumps([self.keys, tables], sort_keys=True).encode()).hexdigest()

    def fields_of(self, keys: dict[str, Any]) -> Fields:
        edition = self.edition(str(keys.get("standard")))
        spreader = Spreader(
            lambda fields, spec, name: offers.UnderEdition(fields, edition).grow(spec, name), self.draft.pasted
        )
        return spreader.spread(self.shape(edition), keys) or {}

    def fill(self, fields: Fields) -> Filled:
        edition = self.edition(fields.get("standard", ""))
        root = offers.UnderEdition(fields, edition).grow(Key(self.shape(edition), required=True))
        files, headed = dict[str, bytes](), set[str]()
        for node in root.walk():
            if node.is_pasted and not node.is_blank:
                self._store(node, fields, files, headed)
        loadings = self.draft.job.get("loadings")
        others = {str(check.get("id")): job_text.kind_of(check) for check in self.others}
        offered = offers.Offers(edition, self.draft.files, others, loadings if isinstance(loadings, dict) else ())
        return Filled(fields, root, offered, files, headed)

    def _store(self, node: Node, fields: Fields, files: dict[str, bytes], headed: set[str]) -> None:
        """A table is kept as it was pasted, and read by the same reader as any other file."""
        held = fields.get(node.name.removesuffix(PASTED) + "file", "")
        if plain_lines(node.typed) == plain_lines(self.draft.pasted(held)):
            node.stored = held
            return
        table = re.sub("\r\n?", "\n", node.typed).strip("\n") + "\n"
        heading = _heading(node, table)
        stem = storage.safe_name(fields.get("id", "").strip() or "loading")
        names = (stem + f"-{number}" * (number > 1) + PASTED_SUFFIX for number in itertools.count(1))
        siblings = {text for name, text in fields.items() if name.endswith("file") and text != held}
        taken = {*job_text.paths_in(self.job_with(None)), *siblings, *files}
        node.stored = next(name for name in names if name not in taken)
        files[node.stored] = (heading + table).encode(errors="replace")
        headed.update([node.stored] if heading else [])

    def answer(self, filled: Filled) -> dict[str, Any]:
        """The keys as they would be saved."""
        keys: dict[str, Any] = written_over(self.keys, self._shown(), filled.root.value())
        return keys

    def _shown(self) -> Any:
        return self.fill(self.opened).root.value()

    def file_changes(self, filled: Filled | None) -> dict[str, bytes | None]:
        """A pasted table that nothing names any more goes too."""
        needed = job_text.paths_in(self.job_with(self.answer(filled) if filled else None))
        unused = [name for name in job_text.paths_in(self.keys) - needed if name.endswith(PASTED_SUFFIX)]
        return {
            **dict.fromkeys(name for name in unused if name in self.draft.files),
            **(filled.files if filled else {}),
        }


def _heading(node: Node, table: str) -> str:
    """For a table of numbers alone, whose columns are then those of the list that it stands for."""
    holder = node.parent.shape if node.parent else None
    assert isinstance(holder, Keys)
    first = table.partition("\n")[0]
    lists = (holder.keys[way].shape for ways in holder.ways if "file" in ways.keys for way in ways.keys)
    item = next((shape.item for shape in lists if isinstance(shape, Rows)), None)
    words = re.search(r"[^\W\d_]{3}", re.sub("(?i)total|mpa|ksi|psi|true|false|yes|oui|non", "", first))
    if words or not isinstance(item, Keys) or not cells.starts_as_number(first.strip()):
        return ""
    columns = list(item.keys)[: max(2, first.count("\t") + 1)]
    return "\t".join(key.replace("_", " ").capitalize() for key in columns) + "\n"


class CheckSubject(Subject):
    """`index` is None for a check that is not in the job yet."""

    def __init__(self, draft: Draft, index: int | None, keys: dict[str, Any]) -> None:
        super().__init__(draft, keys)
        self.index, self.kind = index, job_text.kind_of(keys)

    @classmethod
    def at(cls, draft: Draft, index: int) -> "CheckSubject":
        if index >= len(draft.checks) or not isinstance(keys := draft.checks[index], dict):
            raise Conflict("The job has no check here that this form can edit. Use the text editor.")
        return cls(draft, index, keys)

    def edition(self, standard: str) -> Edition:
        return offers.edition_of(standard, self.draft.job.get("standard"))

    def shape(self, edition: Edition) -> Keys:
        if not (model := offers.model_for(self.kind, edition)):
            raise Conflict("There is no form for checks of kind “{kind}”. Use the text editor.", kind=self.kind[:60])
        return replace(shapes.without(shapes.shape_of(model), "kind"), kind=self.kind)

    def job_with(self, keys: dict[str, Any] | None) -> dict[str, Any]:
        checks = list(self.draft.checks)
        at = len(checks) if self.index is None else self.index
        checks[at : at + 1] = [] if keys is None else [keys]
        return self.draft.job | {"checks": checks}

    def answer(self, filled: Filled) -> dict[str, Any]:
        if self.index is not None:
            return super().answer(filled)
        keys: dict[str, Any] = filled.root.value()
        return {key: keys[key] for key in ("id", "kind") if key in keys} | keys


def free_id(stem: str, taken: Collection[str]) -> str:
    return next(name for number in itertools.count(1) if (name := f"{stem}{number}") not in taken)


class PackageSubject(Subject):
    _NOT_ITS_OWN = ("format", "checks")

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft, {key: value for key, value in draft.job.items() if key not in self._NOT_ITS_OWN})

    def edition(self, standard: str) -> Edition:
        return offers.edition_of(standard)

    def shape(self, edition: Edition) -> Keys:
        shape = shapes.without(shapes.shape_of(header_model()), *self._NOT_ITS_OWN)
        of_others = set(self._keys_of(EDITIONS.values())) - set(self._keys_of(self._editions_in_use(edition)))
        shape = shapes.without(shape, *(of_others - self.keys.keys()))
        loadings = replace(shape.keys["loadings"], shape=shapes.by_name(_any_loading()))
        return replace(shape, keys={**shape.keys, "loadings": loadings})

    def _editions_in_use(self, edition: Edition) -> list[Edition]:
        compared = (check["compare"] for check in self.others if isinstance(check.get("compare"), list))
        naming = [*self.others, *(entry for entries in compared for entry in entries if isinstance(entry, dict))]
        return [edition, *(offers.edition_of(each.get("standard"), edition.name) for each in naming)]

    @staticmethod
    def _keys_of(editions: Collection[Edition]) -> Iterator[str]:
        return (key for edition in editions if edition.job_keys for key in edition.job_keys.model_fields)

    def job_with(self, keys: dict[str, Any] | None) -> dict[str, Any]:
        job = self.draft.job
        return (
            {key: job[key] for key in ("format",) if key in job}
            | (keys or {})
            | {key: job[key] for key in ("checks",) if key in job}
        )


def _any_loading() -> Either:
    """A named loading may serve a check to any edition."""
    options: dict[str, shapes.Shape] = {}
    for edition in EDITIONS.values():
        key = shapes.shape_of(edition.kinds["fatigue"]).keys.get("loading") if "fatigue" in edition.kinds else None
        found = key.shape.options if key and isinstance(key.shape, Either) else {}
        options |= {kind: shape for kind, shape in found.items() if kind != NAMED and kind not in options}
    return Either(options, by_kind=True)
