"""The form's English for keys, kinds and choices. One that is not listed is shown as its own words.

These are looked up in the French catalogue too, and stay in English until it has them.
"""

import re

from fatiguebook.service.forms.shapes import Keys

#: By key, or by the key above it and its own.
_KEYS = {
    "against": "Confirmed against",
    "at": "Position",
    "assessed_scf": "Concentration factor, as built",
    "amplitude": "The table holds amplitudes",
    "assumptions": "Your own assumptions",
    "bearing.stiffeners": "Bearing stiffeners",
    "bearing.support": "Length at a support",
    "bearing.wheel": "Length under a wheel",
    "cap": "Cap channel",
    "column": "Channel",
    "confirmations.by": "Confirmed by",
    "crane_gap": "Gap between cranes",
    "curve": "Own curve",
    "decimal": "Decimal mark",
    "details": "Fatigue details",
    "duration": "Stands for",
    "duty.per_day": "Passes a day",
    "factors": "Load factors",
    "factors.dead": "Dead load factor",
    "factors.fatigue_impact": "Impact factor for fatigue",
    "factors.impact": "Impact factor for strength",
    "factors.live": "Wheel load factor",
    "factors.side_thrust": "Side thrust factor",
    "file": "Data file",
    "figures.file": "Picture",
    "appendices.file": "PDF",
    "firm": "Your firm",
    "firm.file": "Shared profile",
    "fit": "Fitted to tests",
    "future": "Future loading",
    "gamma": "Constant γ",
    "given": "Given values",
    "cite": "Reference",
    "history": "Revision history",
    "history.by": "Prepared by",
    "inertia": "Moment of inertia",
    "inertia_x": "Moment of inertia, x",
    "inertia_y": "Moment of inertia, y",
    "level_of_detail": "Working printed",
    "loadings": "Named loadings",
    "loadings.value": "Loading",
    "modulus_x": "Elastic modulus, x",
    "modulus_y": "Elastic modulus, y",
    "multiple": "Multiplier on the counts",
    "not_checked": "What else is not checked",
    "paris": "Paris law",
    "past": "Past loading",
    "pasted": "Pasted table",
    "per_application": "Cycles an application",
    "per_day": "Applications a day",
    "days_per_year": "Days a year",
    "plastic_modulus_x": "Plastic modulus, x",
    "plastic_modulus_y": "Plastic modulus, y",
    "reference_scf": "Concentration factor, reference",
    "runout": "Run-out",
    "scale": "Scale on stresses",
    "scf": "Concentration factor",
    "sn_lines": "S-N lines",
    "spacings": "Wheel spacings",
    "stress_max": "Greatest stress",
    "stress_min": "Least stress",
    "type": "Type of detail",
    "use": "Its name",
    "wheel_load": "Share of wheel loads",
    "wheels": "Wheel loads",
}
#: What one row of a list is called. Otherwise it takes the list's label.
_ROWS = {
    "appendices": "Appendix",
    "combinations": "Combination",
    "cranes": "Crane",
    "details": "Detail",
    "duty": "Load level",
    "figures": "Figure",
    "given": "Given value",
    "levels": "Level",
    "limits": "Limit",
    "loadings": "Named loading",
    "rows": "Row",
    "schedules": "Schedule",
    "spacings": "Spacing",
    "spans": "Span",
    "steps": "Step",
    "tests": "Test",
    "welds": "Weld",
    "wheels": "Wheel",
}
_KINDS = {
    "bolts": "Bolted connection",
    "calculation": "Own calculation",
    "constant": "Constant range",
    "fatigue": "Fatigue check",
    "history": "Record or history",
    "lateral-torsional-buckling": "Lateral-torsional buckling",
    "low-cycle-limit": "Low-cycle limit",
    "moving": "Moving load",
    "named": "A named loading",
    "sn-fit": "S-N fit of tests",
    "test-resistance": "Resistance by testing",
    "unknown": "Unknown spectrum",
}
_CHOICES = {
    "true": "Yes",
    "false": "No",
    "a4": "A4",
    "en": "English",
    "fr": "French",
    "max-likelihood": "Maximum likelihood",
    "si": "SI",
    "us": "SI, with US beside",
}
#: What the options of a key that takes one value or several are called, by that key.
_OPTIONS = {
    "value": "One value",
    "keys": "In parts",
    "rows": "A table",
    **{f"{key}.value": "A number" for key in ("cycles", "passes", "repeats")},
    **{f"{key}.keys": "A daily rate" for key in ("cycles", "passes", "repeats")},
    **{f"{key}.value": "By name" for key in ("section", "cap")},
    "section.keys": "Capped, welded or with own values",
    "cap.keys": "With own values",
    "stiffeners.value": "Yes or no",
    "stiffeners.keys": "With their sizes",
    "flange_weld.value": "Complete penetration",
    "flange_weld.keys": "With their sizes",
    "tests.value": "Those of a fit",
}
_FILE_WORDS = re.compile(r",? relative to the job file|; `[^`]*` lists them")
_ABOUT_TEXT = re.compile(r"[{\[`]|\bkind:|^(A list|With \w+, |One of |Either )")


def _own_words(name: str) -> str:
    words = re.sub("[_-]", " ", name)
    return words[:1].upper() + words[1:]


def label(key: str, above: str = "") -> str:
    return _KEYS.get(f"{above}.{key}") or _KEYS.get(key) or _own_words(key)


def row_label(key: str) -> str:
    return _ROWS.get(key) or label(key)


def kind_label(kind: str) -> str:
    return _KINDS.get(kind) or _own_words(kind)


def choice_label(choice: str) -> str:
    """Designations, such as 350WT and mm-MPa, stay as they are."""
    return _CHOICES.get(choice) or (_own_words(choice) if re.fullmatch("[a-z]{3}[a-z-]*", choice) else choice)


def option_label(option: str, key: str) -> str:
    return _OPTIONS.get(f"{key}.{option}") or _OPTIONS[option]


def help_for(key: str, holder: Keys) -> str:
    """A key's description, less what is about writing it as text."""
    text = _FILE_WORDS.sub("", holder.keys[key].help)
    sentences = [each for each in re.split(r"(?<=\.) (?=[A-Z0-9])", text) if not _ABOUT_TEXT.search(each)]
    text = re.sub(r"\bFalse\b", "No", re.sub(r"\bTrue\b", "Yes", " ".join(sentences)))
    return in_form_words(text.replace(", otherwise false", "").replace("if left out", "if empty"))


def in_form_words(text: str, keys: frozenset[str] = frozenset()) -> str:
    """With each key as its label. Any word with an underscore is taken for one, unless `keys` say which are."""

    def labelled(found: re.Match[str]) -> str:
        is_key = found[0] in keys if keys else len(found[0].partition("_")[0]) > 2
        return f"“{label(found[0])}”" if is_key else found[0]

    return re.sub(r"(?<![\w\"“./-])[a-z]+(?:_[a-z]+)+(?![\w\"”/-]|\.\w)", labelled, text)
