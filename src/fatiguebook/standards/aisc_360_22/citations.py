"""Citations of this edition, and its notation."""

from fatiguebook.record.citation import Citation

NAME = "AISC 360-22"
TITLE = "Specification for structural steel buildings, Appendix 3. American Institute of Steel Construction, 2022."
TABLE = Citation(document=NAME, part="Table A-3.1")
COMMENTARY = Citation(document=NAME, part="Commentary, App. 3.2")
NOTATION = {"f_sr": "f_SR", "nN": "n_SR", "(nN)_i": "n_SR,i", "F_sr": "F_SR", "F_srt": "F_TH"}


def section(number: str) -> Citation:
    return Citation(document=NAME, part=f"App. {number}")


def equation(number: int) -> Citation:
    return Citation(document=NAME, part=f"Eq. A-3-{number}")
