"""Our own words about a file lose their French when they are stored, so it is stored beside them."""

from collections.abc import Callable, Iterable, Mapping

from fatiguebook.record import language
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.prose import Words, composed, plain, worded


def _reworded(file: DataFile, word: Callable[[str], str]) -> DataFile:
    excerpt = file.excerpt and file.excerpt.model_copy(
        update={"columns": tuple(each.model_copy(update={"role": word(each.role)}) for each in file.excerpt.columns)}
    )
    left_out = (
        each.model_copy(update={"reason": word(each.reason), "rows": word(each.rows)}) for each in file.left_out
    )
    remarks = (each.model_copy(update={"role": word(each.role)}) for each in file.remarks)
    return file.model_copy(
        update={"layout": word(file.layout), "left_out": tuple(left_out), "remarks": tuple(remarks), "excerpt": excerpt}
    )


def french_of(files: Iterable[DataFile]) -> dict[str, str]:
    found: dict[str, str] = {}
    with language.speaking("fr"):
        for file in files:
            _reworded(file, lambda text: found.setdefault(str(text), worded(text)))
    return found


def with_french(file: DataFile, french: Mapping[str, str]) -> DataFile:
    def word(text: str) -> str:
        return Words(composed(lambda: plain(french.get(text, text) if language.current() else text)))

    return _reworded(file, word)
