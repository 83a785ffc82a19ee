"""The names under which a job knows uploaded files. A browser sends a chosen file without its folder."""

import posixpath
from collections.abc import Callable, Collection, Mapping
from itertools import chain, count

from fatiguebook.readers.files import relative_name
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.service.editing import job_text
from fatiguebook.service.refusals import Refusal
from fatiguebook.service.typed_values import checked_text


def _file_name(typed: str) -> str:
    checked_text(typed, "files", 200)
    try:
        name = relative_name(typed.strip())
    except Unreadable as error:
        raise Refusal(f"{error.message} {error.fix}", "files") from None
    if posixpath.basename(name) in (".", ".."):
        raise Refusal("This names a folder, not a file.", "files")
    return name


def placed(changes: Mapping[str, bytes | None], text: str, stored: Collection[str]) -> dict[str, bytes | None]:
    """A file that comes with no folder goes to the one in which the job names it, or the draft holds it."""
    if not changes:
        return {}
    known = job_text.paths_in(job_text.read(text)) | set(stored)
    found = {}
    for typed, data in changes.items():
        name = _file_name(typed)
        places = sorted(path for path in known if posixpath.basename(path) == name and _is_file_name(path))
        if data is not None and name not in known and places:
            if places[1:]:
                raise Refusal(
                    "{name} could be {one} or {other}. Upload it with its folder.",
                    "files",
                    name=name,
                    one=", ".join(places[:5][:-1]),
                    other=places[:5][-1],
                )
            name = places[0]
        found[name] = data
    return found


def beside(
    uploaded: Mapping[str, bytes], text: str, stored: Collection[str], read: Callable[[str], bytes]
) -> dict[str, bytes]:
    """The same, but none replaces a different file, which another check may use. It is numbered instead."""
    found = {}
    for typed, data in uploaded.items():
        (name,) = placed({typed: data}, text, stored)
        stem, suffix = posixpath.splitext(name)
        names = chain([name], (f"{stem}-{number}{suffix}" for number in count(2)))
        found[next(each for each in names if each not in stored or read(each) == data)] = data
    return found


def _is_file_name(path: str) -> bool:
    try:
        return _file_name(path) == path
    except Refusal:
        return False


def from_folder(folder: Mapping[str, bytes], job_name: str, job: bytes) -> dict[str, bytes]:
    """A folder's files, named from where the job lies in it. If it is not there, it is taken to lie beside it."""
    files = {_file_name(name): data for name, data in folder.items()}
    copies = [name for name, data in files.items() if (posixpath.basename(name), data) == (job_name, job)]
    if copies[1:]:
        raise Refusal(
            "The folder holds this job twice: {one} and {other}. Choose one's folder.",
            "folder",
            one=copies[0],
            other=copies[1],
        )
    home = posixpath.dirname(copies[0]) if copies else ""
    return {
        posixpath.relpath(f"/{name}", f"/{home}"): data
        for name, data in files.items()
        if name not in copies and not any(part.startswith((".", "~$")) for part in name.split("/")[1:])
    }
