"""Rendered pieces on disk, by a hash of everything that shapes them. Whatever goes wrong here is only a miss."""

import contextlib
import hashlib
import os
import re
import secrets
import zlib
from collections.abc import Callable
from functools import cache
from importlib import metadata
from pathlib import Path

import platformdirs

from fatiguebook.render.assets import TEMPLATES

DEFAULT_MEGABYTES = 200

_LIBRARIES = (
    "babel",
    "cssselect2",
    "fonttools",
    "jinja2",
    "markdown-it-py",
    "matplotlib",
    "nh3",
    "pikepdf",
    "pillow",
    "pydyf",
    "resvg-py",
    "tinycss2",
    "uharfbuzz",
    "weasyprint",
)
# Only files with such a name are ever removed, whatever else the folder holds.
_OURS = re.compile(r"[0-9a-f]{64}(\.[0-9a-f]{8})?\.piece")


def folder() -> Path:
    return Path(os.environ.get("FATIGUEBOOK_CACHE") or platformdirs.user_cache_dir("fatiguebook", appauthor=False))


def limit() -> int:
    """In bytes. Zero turns the cache off."""
    setting = os.environ.get("FATIGUEBOOK_CACHE_MB", "").strip()
    return 1_000_000 * (int(setting) if setting.isdecimal() else DEFAULT_MEGABYTES)


@cache
def _software() -> bytes:
    """The code, the words, the templates and the fonts themselves, so that an edit in a checkout counts too."""
    package = Path(__file__).parents[1]
    files = [
        path
        for code in ("render/**/*.py", "record/**/*.py", "locale/**/*.po", "standards/*/*.po")
        for path in package.glob(code)
    ]
    files += [path for folder in ("fonts", "html", "sketches") for path in (TEMPLATES / folder).iterdir()]
    digest = hashlib.sha256(" ".join(map(metadata.version, _LIBRARIES)).encode())
    for path in sorted(files):
        digest.update(path.read_bytes())
    return digest.digest()


def key_of(*inputs: str) -> str:
    digests = (hashlib.sha256(text.encode(errors="surrogatepass")).digest() for text in inputs)
    return hashlib.sha256(_software() + b"".join(digests)).hexdigest()


def _seal(key: str, data: bytes) -> bytes:
    return hashlib.sha256(key.encode() + data).digest()


def recall(key: str) -> bytes | None:
    if not limit():
        return None
    path = folder() / f"{key}.piece"
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    seal, packed = stored[:32], stored[32:]
    if seal != _seal(key, packed):
        return None
    with contextlib.suppress(OSError):
        os.utime(path)  # the least recently used go first
    return zlib.decompress(packed)


def keep(key: str, data: bytes) -> None:
    if not limit():
        return
    packed = zlib.compress(data, 1)
    with contextlib.suppress(OSError):
        folder().mkdir(mode=0o700, parents=True, exist_ok=True)
        (draft := folder() / f"{key}.{secrets.token_hex(4)}.piece").write_bytes(_seal(key, packed) + packed)
        draft.replace(folder() / f"{key}.piece")


def remembered(make: Callable[[], bytes], *inputs: str) -> bytes:
    """What `make` returns, given that `inputs` and the software decide it."""
    if (data := recall(key := key_of(*inputs))) is None:
        keep(key, data := make())
    return data


def trim() -> None:
    """Remove the least recently used pieces until the rest are within the limit."""
    pieces = []
    with contextlib.suppress(OSError), os.scandir(folder()) as entries:
        for entry in entries:
            if _OURS.fullmatch(entry.name):
                with contextlib.suppress(OSError):
                    pieces.append((entry.stat().st_mtime, entry.stat().st_size, entry.path))
    room = limit()
    for _, size, path in sorted(pieces, reverse=True):
        if (room := room - size) < 0:
            with contextlib.suppress(OSError):
                Path(path).unlink()
