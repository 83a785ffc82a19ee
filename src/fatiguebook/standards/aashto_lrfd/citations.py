"""Citations of this edition, and its notation."""

from fatiguebook.record.citation import Citation, Reference

NAME = "AASHTO LRFD"
TITLE = "LRFD bridge design specifications, 10th edition. AASHTO, 2024. Applied from transcriptions by others."
MANUAL = Reference(document="AASHTO MBE", title="The manual for bridge evaluation, Section 7")
MINER = Citation(document="Palmgren-Miner rule")
NOTATION = {
    "f_sr": "Δf",
    "nN": "N",
    "(nN)_i": "N_i",
    "F_sr": "(ΔF)_n",
    "F_srt": "(ΔF)_TH",
    "γ": "A",
    "γ_f": "γ",
    "A": "A_d",
    "T_p": "a",
    "T_n": "Y_n",
    "T_r": "Y",
}


def article(number: str) -> Citation:
    return lrfd(f"Art. {number}")


def lrfd(part: str) -> Citation:
    return Citation(document=NAME, part=part)


def mbe(part: str) -> Citation:
    return Citation(document=MANUAL.document, part=part)
