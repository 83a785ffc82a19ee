"""What is shown of any file that was read, whatever it was read as."""

from collections.abc import Iterable

from fatiguebook.checks.loadings import file_doubts
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.inspection import Inspection, ReadAs


def as_read(name: str, read_as: ReadAs, file: DataFile, lines: str, problems: Iterable[str] = ()) -> Inspection:
    return Inspection(
        file=name,
        sheet=file.sheet,
        layout=file.layout,
        read_as=read_as,
        remarks=file.remarks,
        more_remarks=file.more_remarks or 0,
        excerpt=file.excerpt,
        rows_used=file.rows_used,
        left_out=file.left_out,
        doubts=tuple(map(file_doubts.in_words, file_doubts.heeded(file, read_as))),
        problems=tuple(problems),
        job_lines=lines,
    )
