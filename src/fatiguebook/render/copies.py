"""The editable copies of a package. Each is made from the result alone, and its libraries load only when it is."""

from collections.abc import Iterable, Sequence
from typing import Literal, get_args

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.problems import FatiguebookError, printable
from fatiguebook.record.result import PackageResult

#: The checker's workbook and the Word copy, by their files' endings.
CopyFormat = Literal["xlsx", "docx"]
COPY_FORMATS: tuple[CopyFormat, ...] = get_args(CopyFormat)


def copy_formats(names: str | Iterable[str]) -> list[CopyFormat]:
    """Each once."""
    wanted = [name.lower() for name in ([names] if isinstance(names, str) else names)]
    for name in wanted:
        if name not in COPY_FORMATS:
            raise FatiguebookError(
                f'There is no copy in "{printable(name)}". Ask for xlsx, the checker\'s workbook, or docx, for Word.'
            )
    return [name for name in COPY_FORMATS if name in wanted]


def render_copy(kind: CopyFormat, result: PackageResult, advisories: Sequence[Advisory] = ()) -> bytes:
    if kind == "xlsx":
        from fatiguebook.render.xlsx.workbook import render_xlsx

        return render_xlsx(result, advisories)
    from fatiguebook.render import cache
    from fatiguebook.render.docx.document import render_docx

    data = render_docx(result, advisories)
    cache.trim()
    return data
