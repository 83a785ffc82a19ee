"""What the Word copy and the workbook share."""

import io
import re
import zipfile

from fatiguebook.record.result import PackageResult
from fatiguebook.render.palette import NAVY

_NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def storable(text: str) -> str:
    """A character that XML cannot hold is given as its code, as the PDF prints it."""
    return _NOT_IN_XML.sub(lambda found: f"[U+{ord(found[0]):04X}]", text)


def colour(result: PackageResult) -> str:
    """Of headings and rules, as six hexadecimal digits."""
    return ((result.firm and result.firm.colour) or NAVY)[1:].upper()


def repeatable(archive: bytes) -> bytes:
    """Without the time of writing, so that one result always gives the same bytes."""
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(data := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(zipfile.ZipInfo(name), old.read(name), zipfile.ZIP_DEFLATED)
    return data.getvalue()
