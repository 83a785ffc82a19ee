"""The names and checksum lists of a bag, in the form that `sha256sum -c` and every BagIt tool read alike."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from fatiguebook import storage

# RFC 8493 wants % encoded in a list, which neither sha256sum nor the bagit library then decodes.
_AWKWARD = re.compile(r"[%\r\n]")
_LINE = re.compile(r"([0-9A-Fa-f]+)[ \t]+(.+)")


def stored_name(name: str | PurePosixPath) -> PurePosixPath:
    """The name that an input has in a bag. The hash keeps it apart from any other input's."""
    parts = []
    for part in PurePosixPath(name).parts:
        if _AWKWARD.search(part):
            plain = PurePosixPath(_AWKWARD.sub("_", part))
            part = f"{plain.stem}-{hashlib.sha256(part.encode()).hexdigest()[:8]}{plain.suffix}"
        parts.append(part)
    return PurePosixPath(*parts)


def place_of(payload: Path, name: PurePosixPath) -> Path:
    """Where an input is in a bag's `data`. Earlier releases kept every name as it was."""
    stored = payload / stored_name(name)
    return stored if stored.exists() else payload / name


def update_payload(bag: Path, files: Mapping[PurePosixPath, bytes]) -> None:
    """Add or replace files below `data`. Every other file keeps the checksum that it was stored with."""
    storage.write_files({bag / "data" / name: data for name, data in files.items()})
    for manifest in bag.glob("manifest-*.txt"):
        _relist(manifest, {f"data/{name}": data for name, data in files.items()})
    sizes = [path.stat().st_size for path in (bag / "data").rglob("*") if path.is_file()]
    oxum = f"Payload-Oxum: {sum(sizes)}.{len(sizes)}".encode()
    info = bag / "bag-info.txt"
    storage.write_files({info: re.sub(rb"(?m)^Payload-Oxum: *[\d.]+", oxum, info.read_bytes())})
    update_tag_lists(bag)


def update_tag_lists(bag: Path) -> None:
    tags = {path.name: path.read_bytes() for path in (bag / "bag-info.txt", *bag.glob("manifest-*.txt"))}
    for manifest in bag.glob("tagmanifest-*.txt"):
        _relist(manifest, tags)


def _relist(manifest: Path, changed: Mapping[str, bytes]) -> None:
    algorithm = manifest.stem.partition("-")[2]
    lines = (_LINE.fullmatch(line) for line in manifest.read_text(encoding="utf-8").split("\n"))
    listed = {line[2]: line[1] for line in lines if line}
    listed |= {name: hashlib.new(algorithm, data).hexdigest() for name, data in changed.items()}
    # Two spaces in every list: sha256sum refuses a mixture.
    storage.write_files({manifest: "".join(f"{digest}  {name}\n" for name, digest in sorted(listed.items())).encode()})
