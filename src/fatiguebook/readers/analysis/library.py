"""A job's files of results, each read once. For one too large for the PDF, what the checks took stands in its place."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from pydantic import ValidationError

from fatiguebook.readers.files import MEGABYTE, JobFiles
from fatiguebook.readers.kept_words import french_of, with_french
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.base import Record
from fatiguebook.record.contents import LargeFile
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.problems import InputError

if TYPE_CHECKING:
    from fatiguebook.readers.analysis.results import Choices, Results

MAX_RESULT_BYTES = 1_000 * MEGABYTE
Extract = TypeVar("Extract", bound=Record)


@dataclass(frozen=True)
class Source:
    """With `are_steps`, each file is one state."""

    names: tuple[str, ...]
    are_steps: bool
    choices: "Choices"


class _StandIn(Record):
    format: Literal[1] = 1
    extracts: dict[str, Any]
    french: dict[str, str]


class Library:
    def __init__(self, files: JobFiles) -> None:
        self._files = files
        self._read: dict[Source, tuple[Results, tuple[DataFile, ...]] | InputError] = {}
        self._extracts: dict[str, Any] = {}
        self._stand_ins: dict[str, _StandIn] = {}
        self._large: dict[str, tuple[DataFile, list[str]]] = {}

    def extract(
        self,
        source: Source,
        request: str,
        kind: type[Extract],
        take: "Callable[[Results, tuple[DataFile, ...]], Extract]",
    ) -> Extract:
        """What `take` makes of the files. `request` holds all else that it depends on, and is stored with it."""
        if request not in self._extracts:
            if name := next((name for name in source.names if name in self._files.stand_ins), None):
                self._extracts[request] = self._restored(name, request, kind)
            else:
                results, files = self._results(source)
                self._extracts[request] = take(results, files)
                for file in (each for each in files if not each.embedded):
                    self._large.setdefault(file.name, (file, []))[1].append(request)
        extract: Extract = self._extracts[request]
        return extract

    def _results(self, source: Source) -> "tuple[Results, tuple[DataFile, ...]]":
        from fatiguebook.readers.analysis.opening import as_steps

        if source not in self._read:
            try:
                read, files = zip(*(self._file(name, source.choices) for name in source.names), strict=True)
                self._read[source] = as_steps(read) if source.are_steps else read[0], files
            except InputError as error:
                self._read[source] = error
        if isinstance(found := self._read[source], InputError):
            raise found
        return found

    def _file(self, name: str, choices: "Choices") -> "tuple[Results, DataFile]":
        from fatiguebook.readers.analysis.opening import read_results

        try:
            with self._files.open(name) as stream:
                if stream.seek(0, 2) > MAX_RESULT_BYTES:
                    message = f"{name} is larger than the limit of {MAX_RESULT_BYTES // MEGABYTE:,} MB."
                    raise Unreadable(message, "Export the stresses of the surface, or fewer steps.")
                stream.seek(0)
                results, file = read_results(stream.read(), name, choices)
        except OSError as error:
            raise Unreadable(f"{name} cannot be read: {error.strerror}.", "Check its permissions.") from None
        except Unreadable as error:
            raise Unreadable(
                error.message if name in error.message else f"{name}: {error.message}", error.fix
            ) from None
        return results, file if name in self._files.used else file.model_copy(
            update={"embedded": False, "is_extracted": True}
        )

    def _restored(self, name: str, request: str, kind: type[Extract]) -> Extract:
        try:
            if name not in self._stand_ins:
                self._stand_ins[name] = _StandIn.model_validate_json(self._files.stand_ins[name])
            extract = kind.model_validate(self._stand_ins[name].extracts[request])
        except (ValidationError, KeyError):
            message = f"The package does not hold what the job asks of {name}."
            raise Unreadable(message, "Upgrade fatiguebook, or build it again.") from None
        files = tuple(with_french(file, self._stand_ins[name].french) for file in getattr(extract, "files", ()))
        return extract.model_copy(update={"files": files}) if files else extract

    def large_files(self) -> dict[str, LargeFile]:
        def stand_in(requests: list[str]) -> bytes:
            extracts = {request: self._extracts[request].model_dump(mode="json") for request in requests}
            files = (file for request in requests for file in getattr(self._extracts[request], "files", ()))
            return _StandIn(extracts=extracts, french=french_of(files)).model_dump_json().encode()

        return {name: LargeFile(file.sha256, file.size, stand_in(asked)) for name, (file, asked) in self._large.items()}
