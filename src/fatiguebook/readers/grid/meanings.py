"""What a file's words may say about its numbers, in English, French, German or Spanish.

These are found in any text, wherever it stands. Whether one is applied, refused or doubted is for its reader to say.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from fatiguebook.readers.grid.headings import without_accents
from fatiguebook.readers.units import Dimension, size_of


class Meaning(NamedTuple):
    """`number` is days for a rate, a period or a life, where it is known; otherwise a factor.

    `word` is a unit, whose `number` is 1 if the text is that unit and nothing else.

    One that is `firm` can hardly be about anything but the file's own numbers.
    """

    kind: str
    number: float | None = None
    word: str = ""
    firm: bool = False


_LONGEST = 2_000
_SPELT = str.maketrans({"×": "x", "²": "^2", "³": "^3", "⁴": "^4", "⁵": "^5", "⁶": "^6", "’": "'", "_": " ", "ε": "e"})
#: Where CamelCase, or R's dots, join the words of a heading.
_JOINED = re.compile(r"(?<=[A-Za-z][a-z]{2})(?:(?=[A-Z])|\.+(?=[A-Za-z]))")
_TIMES: dict[str, float | None] = {
    "seconds?|secondes?|sec": 1 / 86_400,
    "minutes?|minuten|minutos?": 1 / 1_440,
    "hours?|hrs?|h|heures?|stunden?|horas?|hourly|horaires?|stundlich\\w*": 1 / 24,
    "shifts?|quarts?|schicht(?:en)?|turnos?": None,
    "days?|d|jours?|j|journees?|tag(?:e|en)?|dias?|daily|quotidien\\w*|journalier\\w*|taglich\\w*|diari[oa]s?": 1,
    "weeks?|wks?|semaines?|wochen?|semanas?|weekly|hebdomadaires?|wochentlich\\w*|semanal\\w*": 7,
    "fortnights?|quinzaines?": 14,
    "months?|mois|monat(?:e|en)?|mes(?:es)?|monthly|mensuel\\w*|monatlich\\w*|mensual\\w*": 365 / 12,
    "years?|yrs?|annum|ans?|annees?|jahr(?:e|en)?|anos?|yearly|annual(?:ly)?|annuel\\w*|jahrlich\\w*|anual\\w*": 365,
}
_TIME = "|".join(_TIMES)
_ADVERB = r"hourly|daily|weekly|monthly|yearly|annual(?:ly)?|(?:quotidien|journalier|hebdomadaire|mensuel|annuel)\w*"
_ADVERB += r"|(?:stundlich|taglich|wochentlich|monatlich|jahrlich|semanal|mensual|anual)\w*|diari[oa]s?"
_COUNTS = {
    **dict.fromkeys(("one", "single", "un", "une", "ein", "eine", "einen", "una", "typical", "average"), 1),
    **dict.fromkeys(("two", "deux", "zwei", "dos"), 2),
    **dict.fromkeys(("three", "trois", "drei", "tres"), 3),
    "four": 4,
    "quatre": 4,
    "vier": 4,
    "five": 5,
    "cinq": 5,
    "six": 6,
    "seven": 7,
    "sept": 7,
    "eight": 8,
    "huit": 8,
    "nine": 9,
    "ten": 10,
    "dix": 10,
    "twelve": 12,
    "douze": 12,
    "fourteen": 14,
    "quatorze": 14,
    "fifteen": 15,
    "quinze": 15,
    "twenty": 20,
    "vingt": 20,
    "thirty": 30,
    "trente": 30,
}
_NUMBER = r"\d+(?:[.,]\d+)?"
_COUNT = rf"(?:(?<![\w:./^]){_NUMBER}|\b(?:{'|'.join(_COUNTS)})\b)"
_WORKING = r"(?:(?:working|work|operating|calendar|full|typical|average|production|consecutive) ?)?"
_PER = r"\b(?:per|par|pro|je|por|al|each|every|chaque)\s+"
_EVENTS = (
    "lifts?|pass(?:age)?(?:e?s)?|crossings?|trucks?|trains?|vehicles?|blocks?|events?|heats?|trips?|loads?|batch|"
    "levages?|levees?|camions?|vehicules?|blocs?|coulees?|hub|uberfahrt|lkw|zug|camion|paso"
)
_COUNTED = r"cycles?|counts?|occurrences?|zyklen|lastspiele|ciclos"

_RATE = re.compile(
    rf"(?:{_PER}|/\s*|\b(?:{_COUNTED}) (?:in |for )?an? |\bfor an? )(?:(?P<count>{_NUMBER})[\s-]*)?{_WORKING}"
    rf"(?P<time>{_TIME})\b|\b(?P<adverb>{_ADVERB})\b|\bp\.? ?a\b\.?"
    rf"|\b(?:{_COUNTED}|n|1) ?/ ?a\b"
)
_TRAFFIC_A_DAY = re.compile(r"\b(?:a?adtt?|djma?c?)\b")
_REPEATED = re.compile(
    rf"\b(?:repeat\w*|repet\w+|wiederhol\w+)\b[a-z ]{{0,16}}{_COUNT} ?(?:times|fois|mal|x)\b"
    r"|\b(?:number of|nombre de) (?:blocks|blocs|repeats|repetitions)\W+\d|\b(?:jahres|monats|wochen|tages)kollektiv"
)
_OF_A_YEAR = re.compile(rf"\b(?:{_COUNTED}|traffic|trafic) (?:for|in|during|de|en|pour) (?:19|20)\d\d\b")
# Hours a day and metres a second say how a crane works, and nothing of the counts.
_OF_SOMETHING_ELSE = re.compile(rf"(?:\b|\d)(?:{_TIME}|k?m|mm|mi|miles|ft|t|tonnes|samples?|scans?|points|deg)\s*$")
_BLOCK = re.compile(rf"(?:{_PER}|\b(?:one|single|un seul|une seule)\s+|/\s*)(?:{_COUNT}\s*)?(?:crane )?(?:{_EVENTS})\b")
_SPAN = re.compile(
    rf"(?<!after )(?<!within )(?<!apres )(?P<count>{_COUNT})[\s-]*{_WORKING}(?P<time>{_TIME})\b(?! (?:ago|old))"
)
_SPAN_AFTER = re.compile(
    r"\b(?P<time>days|hours|weeks|months|years|jours|heures|semaines"
    rf"|tage)\b[a-z )\]]{{0,16}}[:=,]? +(?P<count>{_NUMBER})$"
)
_SPAN_WITH_UNIT = re.compile(
    rf"\b(?:duration|duree|dauer|period\w*)[a-z ]{{0,12}}[(\[](?P<time>s|min|{_TIME})[)\]]\W+(?P<count>{_NUMBER})"
)
_PERIOD = re.compile(
    r"\b(?:period|periode|duration|duree|dauer|\w*zeitraum|periodo|monitor\w*|record\w*|measur\w*|mesur\w*"
    r"|enregistr\w*|covers?)\b"
)
_DATE = (
    r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4}|\d\d?\w{0,2} (?:de )?(?:jan|fe[bv]|mar|a[pvb]r|ma[iy]"
    r"|ju[inl]|a[uo][gu]|sep|o[ck]t|nov|de[cz])\w*|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w* \d\d?\b)"
)
_BETWEEN_DATES = re.compile(
    rf"(?:{_DATE}[\d ,:]*|\b\d\d? ?)(?:\bto\b|\band\b|\buntil\b|\bau\b|\bbis\b| - |–)\s*{_DATE}"
)
_END_DATE = re.compile(rf"^(?:end|stop|fin|ende)(?: date| time)?\W+{_DATE}")
_LIFE = re.compile(
    r"\b(?:life|lifetime|lives|vie|lebensdauer|nutzungsdauer|vida|extrapol\w*|projected|scaled (?:up )?to)\b"
)
_UPKEEP = re.compile(r"\b(?:inspect|calibr|etalonn|maint[ea]n|entretien|repaint)")
_TIMING = re.compile(r"\b(?:interval\w*|step|pas|dt|delta|sampl\w*|echantillonn\w*|filter|scan)\b")

_MULTIPLES = {
    r"\b(?:thousands|milliers|tausend(?:en)?|en miles|miles de|kilo-? ?cycles?|k-?cycles?"
    r"|in thousand|1[ ,]?000'?s)\b|'000|\(k\)|\(000s?\)": 1e3,
    r"\b(?:millions|millionen|millones|mio|mega-? ?cycles?|m-?cycles?|in million)\b|\(million\b|^million\b"
    rf"|(?:^|\b(?:{_COUNTED}|n) )\(m\)": 1e6,
    r"\b(?:hundreds|centaines)\b": 1e2,
    r"\b(?:billions|milliards)\b": 1e9,
}
_POWER = r"(?P<power>1(?:[ ,]?000)+|10+(?![\^\d]|[-−]\d)|10\^[1-9]|1e\+?0?[1-9])(?![\d.]| ?(?:mm|m\b|x|in\b))"
_TIMES_A_POWER = re.compile(
    rf"(?:(?<![\w.])(?<!\d )[x*]|\b(?:{_COUNTED}) ?[x*]|\b(?:units of|multiples of)|\b(?:{_COUNTED}|n) ?(?:/|in |en "
    rf"|[(\[]))\s*{_POWER}"
)
_AN_EXPONENT = re.compile(rf"\b(?:{_COUNTED}|n) [(\[]?(?:e\+?0?(?P<power>[1-9])\b|[x*] ?10\^?[-−]\^?\d)")
_ALLOWANCE = re.compile(
    r"\b(?:impact|dynami\w+|dla|daf|scf|stress concentration|concentration de|amplification|major\w*er|stossfaktor)\b"
)
_STILL_TO_COME = re.compile(
    r"\b(?:not|non|pas|nicht) (?:yet )?(?:inclu|appli|compris|enthalten)|\bto be\b|\ba (?:major|appliqu|ajout)er\b"
    r"|\b(?:exclu\w+|without|sans|hors|ohne|apply|add|appliquer|ajouter)\b"
)
_HOW_MUCH = re.compile(rf"(?P<percent>{_NUMBER}) ?%|\b(?P<factor>[1-4][.,]\d\d?)\b")
_A_FIGURE = re.compile(rf"{_COUNT}\s*$")
_FACTOR = re.compile(
    rf"(?:multipl\w+|divid\w+|divis\w+|scaled?|reduced)\b[a-z ]{{0,30}}\b(?:by|par|mit|por)\s+(?P<by>{_NUMBER})"
    r"|\b(?:scale(?: factor)?|scaling(?: factor)?|multiplier|facteur d'echelle|echelle)\s*(?:[:=,]|of"
    rf"|de)?\s*(?P<scale>{_NUMBER})(?![\d:])"
    r"|\b(?:normali[sz]e|normiert)|\bper unit\b|\bunit load\b|\bcharge unitaire\b"
    r"|(?:\b(?:values|stress(?:es)?|ranges|valeurs|contraintes) [x*] ?|(?:=|\bis) ?(?=[\d.,]+ ?(?:x|times|fois) \D))"
    r"(?P<times>[1-4][.,]\d+)"
)
_UNIT = re.compile(
    r"(?<![\w/])(?P<unit>[kmg]pa|[kp]si|(?:k?n|dan|kgf?)/[cm]m\^?2|micro-? ?strains?|μe|μm/m|mm/m"
    r"|microdeformations?)(?!\w)"
)
_UNIT_NAMES = {"kpa": "kPa", "mpa": "MPa", "gpa": "GPa", "n/mm": "MPa", "micr": "microstrain", "μe": "microstrain"}
_OF_THE_VALUES = re.compile(
    r"\b(?:stress(?:es)?|ranges?|strains?|values|all|contraintes?|valeurs|ecarts?|spannung\w*|werte|tensiones)\b"
)
_ELSEWHERE = re.compile(r"\b(?:conver\w+|umgerechnet|original\w*|modul\w*|yield|pressure|pression|fy|fu|e ?=)")
_NAMING_UNITS = re.compile(r"(?i)(?:\bunit(?:s|és)?\b(?: +in +)?|\b(?:stresses|forces) +in +)(.*)")
_AMPLITUDE = re.compile(
    r"(?<!variable )(?<!constant )(?<!variable-)(?<!constant-)(?<!double )(?<!double-)(?<!variabler )"
    r"\b\w*amplitud\w*\b(?! variable| constante)|\b(?:half|semi|demi)[ -]?(?:the |of the )?(?:stress )?(?:ranges?"
    r"|etendues?|ecarts?)\b"
    r"|\b(?:zero|0|mean)[ -]to[ -]peak\b|\balternating stress|\bcontraintes? alternees?\b|(?:±|\+/-)(?! ?\d)"
    r"|(?:σ|\bsigma) ?a\b|(?:σ|δs|\bsigma|\brange) ?/ ?2\b"
)
_NOT = re.compile(
    r"\b(?:not|no|non|pas|nicht|keine?|aucun|twice|double|deux fois|2 ?x)\b(?: (?:the|an?|des?|les?|l'|d'|stress"
    r"|as))* ?$"
)
_WORDS = {
    "percent": re.compile(
        rf"\b(?:{_COUNTED}|values|frequenc\w+|valeurs)\b[a-z ]{{0,16}}[(\[]?(?:%|\bper ?cent\w*|\bpour ?cent\w*"
        r"|\bprozent|\bporcentaje)|(?<![\d.])(?<!\d )(?:%|\bpercent\w*|\bpourcent\w*) (?:of|des?|du)\b"
    ),
    "half": re.compile(r"\b(?:(?:half|demi)[ -]?cycles?|reversals|halbzyklen|2 ?nf)\b(?!.*(?:0[.,]5|inclu|compris))"),
    "cumulative": re.compile(r"\b(?:cumulative(?! damage| fatigue)|cumulees?|cumules\b|exceedances?|summenhaufigkeit)"),
    "log": re.compile(r"\b(?:log|log10|lg) ?\(?(?:n|nf|s|cycles|life|stress)\b"),
    "peak": re.compile(
        r"\b(?:max(?:imum|imal\w*)?\.?|(?<!to[ -])peak) (?:stress|strain)"
        r"|\bcontraintes? max|\b(?:s|sigma|σ) ?max\b|\boberspannung"
    ),
    "averaged": re.compile(
        rf"\b(?:averages|averaged|maxima|moyennes|mittelwerte|rms values|{_COUNT}[ -]*(?:min|{_TIME}) (?:mean|average"
        r"|avg|max|peak)\w*)\b"
    ),
    "clipped": re.compile(r"\b(?:over-?range\w*|clipp(?:ed|ing)|saturated|saturation|ecrete\w*|ubersteuert)\b"),
    "lower": re.compile(r"\b(?:lower (?:bound|edge|limit|end)s?|bornes? inferieures?|untergrenze)"),
    "run-out": re.compile(
        r"\b(?:r[ua]n[ -]?outs?|durchlaufer|(?:did not|didn't|never) (?:fail|break|crack)|(?:no|without) (?:failure"
        r"|crack\w*)|un(?:broken|failed|cracked)|non rompue?s?|sans rupture|survived|censored|stopped|suspended"
        r"|discontinued|arrete\w*|interromp\w*)\b"
    ),
}


def plainly(text: str) -> str:
    """Lower case, without accents, and with its signs kept."""
    spaced = _JOINED.sub(" ", text[:_LONGEST])
    return " ".join(without_accents(spaced.translate(_SPELT).casefold()).split())


@lru_cache(4096)
def meanings(text: str) -> tuple[Meaning, ...]:
    sentences = re.split(r"(?<=[a-z\d]{2})[.;] ", plainly(text))
    return tuple(dict.fromkeys(meaning for sentence in sentences for meaning in _in_sentence(sentence)))


def listed_units(text: str, dimension: Dimension) -> set[float]:
    """The sizes of the units of `dimension` that follow words such as "Units" or "Forces in".

    A unit of stress is known anywhere, as one of `meanings`. One of force or length, such as N or in, needs such words.
    """
    words = re.findall("[A-Za-z]+", " ".join(_NAMING_UNITS.findall(text)))
    return {size for word in words if (size := size_of(word, dimension))}


def without_meanings(text: str) -> str:
    """A heading less its rate, period and multiple: what it is a count of."""
    rest = re.sub(r"\b(?:kilo|mega|k|m)-? ?(?=cycles?\b)", "", plainly(text))
    for pattern in (_RATE, _BLOCK, _SPAN, *map(re.compile, _MULTIPLES)):
        rest = pattern.sub(" ", rest)
    return re.sub(r"^\W*(?:of|de)\b|\b(?:in|en|over|for|sur)\W*$", "", _TIMES_A_POWER.sub(_noun, rest).strip())


def _noun(match: re.Match[str]) -> str:
    return found[0] if (found := re.match(rf"{_COUNTED}|n\b", match[0])) else ""


def _in_sentence(text: str) -> Iterator[Meaning]:
    if not _UPKEEP.search(text):
        yield from _times(text)
    yield from _sizes(text)
    for match in _UNIT.finditer(text):
        if not _A_FIGURE.search(text[: match.start()].rstrip("-")) and not _ELSEWHERE.search(text):
            unit = _UNIT_NAMES.get(match["unit"].replace("^", "")[:4], match["unit"].replace("n/", "N/"))
            is_alone = bool(re.fullmatch(r"\W*(?:(?:in|en|units?|unites?)\W+)?\W*", text.replace(match[0], "")))
            yield Meaning("unit", 1 if is_alone else None, unit, is_alone or bool(_OF_THE_VALUES.search(text)))
    for kind, pattern in (("amplitude", _AMPLITUDE), *_WORDS.items()):
        if found := [match for match in pattern.finditer(text) if not _NOT.search(text[: match.start()])]:
            yield Meaning(kind, firm=kind != "amplitude" or found[0][0].startswith("amplitude"))


def _days(time: str | None, count: str | None) -> float | None:
    time = {"s": "sec", "min": "minute"}.get(time or "", time)
    days = next(days for words, days in _TIMES.items() if re.fullmatch(words, time)) if time else 365
    times = _COUNTS.get(count) or float(count.replace(",", ".")) if count else 1
    return days * times if days and times else None


def _times(text: str) -> Iterator[Meaning]:
    rest = _RATE.sub(" per ", text)
    found = [match for match in _SPAN.finditer(rest) if not rest[match.end() :].lstrip().startswith("per")]
    spans = [_days(match["time"], match["count"]) for match in (*found, *_SPAN_WITH_UNIT.finditer(rest))]
    spans = spans or [_days(match["time"], match["count"]) for match in _SPAN_AFTER.finditer(rest)]
    spans += [365] * bool(_OF_A_YEAR.search(text))
    if _LIFE.search(text):
        # Whatever else it says is how the counts for that life were reached.
        yield from (Meaning("life", days) for days in sorted(filter(None, spans))[-1:] if days >= 365)
        return
    for match in _RATE.finditer(text):
        if not _OF_SOMETHING_ELSE.search(text[: match.start()]):
            yield Meaning("rate", _days(match["time"] or match["adverb"], match["count"]), firm=True)
    if _BLOCK.search(text) or _REPEATED.search(text):
        yield Meaning("rate")
    if _TRAFFIC_A_DAY.search(text) and not re.search(r"\d", text):
        yield Meaning("rate", 1)
    if not _TIMING.search(text):
        yield from (Meaning("period", days, firm=bool(_PERIOD.search(text))) for days in spans)
    if not spans and (_BETWEEN_DATES.search(text) or _END_DATE.search(text)):
        yield Meaning("period")


def _sizes(text: str) -> Iterator[Meaning]:
    for pattern, multiple in _MULTIPLES.items():
        if any(not _A_FIGURE.search(text[: match.start()]) for match in re.finditer(pattern, text)):
            yield Meaning("multiple", multiple)
    for match in _TIMES_A_POWER.finditer(text):
        yield Meaning("multiple", float(re.sub("[ ,]", "", match["power"]).replace("10^", "1e")))
    for match in _AN_EXPONENT.finditer(text):
        yield Meaning("multiple", 10 ** int(match["power"]) if match["power"] else None)
    if _ALLOWANCE.search(text) and _STILL_TO_COME.search(text) and not _FACTOR.search(text):
        size = _HOW_MUCH.search(text)
        number = float((size["percent"] or size["factor"]).replace(",", ".")) if size else None
        yield Meaning("factor", 1 + number / 100 if size and number and size["percent"] else number)
    for match in _FACTOR.finditer(text):
        digits = match["by"] or match["scale"] or match["times"]
        factor = float(re.sub(r",(?=000)", "", digits).replace(",", ".")) if digits else None
        if factor != 1:
            yield Meaning("multiple" if factor and re.search(_COUNTED, text) else "factor", factor or None)
