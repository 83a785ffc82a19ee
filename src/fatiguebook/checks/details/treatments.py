"""Whether a text names a way of reshaping or compressing a weld toe, in English or French."""

import re

from fatiguebook.readers.grid.headings import without_accents


def _any_of(*phrases: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(phrases)})\b")


_TREATMENT = _any_of(
    "(?:burr|disc|disk) (?:grinding|ground|machining)",
    "(?:hammer|needle)?peen(?:ing|ed)",
    "(?:tig|gtaw|plasma) (?:dress|re ?melt)(?:ing|ed)?",
    "weld profiling",
    "(?:ultrasonic|pneumatic|mechanical|high frequency) impact(?! test)",
    "hfmi|hifit|uit|pit treatment",
    "martelage|martelee?s?",
    "meulage (?:a la fraise|au disque)",
    "refusion (?:au |par )?(?:tig|plasma)",
    "grenaillage de precontrainte",
    "impacts? (?:ultrasoniques?|ultrasonores?|par ultrasons|(?:mecaniques? )?a haute frequence)",
)
#: These are done to much else, so they count only alone or beside the toe.
_WORK = _any_of("grind|grinding|ground|dressing|dressed|re ?melting|profiling|pit", "meulage|meulee?s?|refusion")
_TOE = _any_of("toes?|pieds?")
_NEGATION = _any_of(
    "no|not|none|never|without|omitted|n a|as welded|un(?:ground|treated|peened)|[a-z]+n t",
    "sans|aucune?|pas|non|neant|omis|brute? de soudage",
)
#: Negations that specify a treatment, and do not deny it.
_OF_ITS_QUALITY = _any_of(
    "no [0-9]+|not? (?:less|more|deeper) than|pas (?:moins|plus) de|non destructi[a-z]+",
    "(?:no|without|sans|aucune?) (?:visible )?(?:undercuts?|marks|scratches|caniveaux?|stries?|rayures?)",
)


def is_toe_treatment(text: str) -> bool:
    words = " ".join(re.findall("[a-z0-9]+", without_accents(text).lower()))
    if _NEGATION.search(_OF_ITS_QUALITY.sub("", words)):
        return False
    return bool(_TREATMENT.search(words) or _WORK.fullmatch(words) or (_WORK.search(words) and _TOE.search(words)))
