"""Citations of this edition, and its notation."""

from fatiguebook.record.citation import Citation

NAME = "EN 1993-1-9:2005"
TITLE = "Eurocode 3: Design of steel structures, Part 1-9: Fatigue. CEN, 2005. Applied from transcriptions by others."
TEXT_ITEM = "en-1993-1-9-text"


def _stresses(letter: str) -> dict[str, str]:
    ranges = {
        "f_sr": "",
        "F_sr": "_R",
        "F_srt": "_D",
        "F_cut": "_L",
        "f_eq": "_E",
        "f_nom": "_nom",
        "f_eff": "_c",
        "f_g": "_g",
    }
    totals = {f"f_{each}": f"{letter}_{each}" for each in ("max", "min", "hi", "lo")}
    ranges |= {"f_sr,C": "_C", "f_sr,d": "_d", "f_eq,2": "_E,2"}
    return {name: f"Δ{letter}{subscript}" for name, subscript in ranges.items()} | totals


#: The standard's k_s is the size factor, so a loading's scale gives up that name.
_COUNTS = {"nN": "n_E", "(nN)_i": "n_E,i", "N_f": "N_R", "k_s": "k_L", "k_size": "k_s"}
NOTATION = _stresses("σ") | _COUNTS
SHEAR_NOTATION = _stresses("τ") | _COUNTS
#: For a shear on the sheet of a direct stress.
BESIDE_DIRECT = _stresses("τ") | {
    "nN": "n_E,τ",
    "N_f": "N_R,τ",
    "N_f,i": "N_R,i",
    "U": "U_τ",
    "D": "D_τ",
    "T_f": "T_f,τ",
}


def clause(number: str) -> Citation:
    return Citation(document=NAME, part=number)
