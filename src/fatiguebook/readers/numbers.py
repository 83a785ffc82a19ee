"""Numbers as people type them."""

import re
from decimal import Decimal

from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.numbers import exact, numeral

MAX_CYCLES = 1e15

_GROUPING = " \u00a0\u202f\u2009_'’"
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_NUMBER = re.compile(
    rf"""(?P<sign>[-+−–]?)\s*
    (?P<digits>[0-9]{{1,3}}(?:[{_GROUPING}][0-9]{{3}})+(?![0-9])(?:[.,][0-9]+)? | [0-9][0-9.,]* | \.[0-9]+)
    (?:[eE](?P<power>[-+]?[0-9]+) | \s*[x×*]\s*10(?:\^(?P<caret>[-+]?[0-9]+)|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)))?""",
    re.VERBOSE,
)
_COMMA_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_INCH_FRACTION = re.compile(r"(?:([0-9]{1,3})[ -])?([0-9]{1,2})/(2|4|8|16|32|64)\s*(in\.?|inch|inches)", re.IGNORECASE)
_LONGEST = 80


def split_number(text: str) -> tuple[str, str]:
    """The numeral at the start of `text`, with the digits that were typed, and whatever follows it."""
    match = _NUMBER.match(text)
    if not match or len(text) > _LONGEST:
        raise Unreadable("This is not a finite number.", "Write it in digits, such as 125, 0.75 or 1.25e6.")
    number = Decimal(_with_point(match["digits"]))
    if number >= 10_000 and number == number.to_integral_value():
        number = Decimal(exact(float(number))) if number < 2**53 else number  # programs write 500000 as 500000.0
    if match["sign"] not in ("", "+") and number:
        number = number.copy_negate()
    power = int((match["power"] or match["caret"] or match["raised"] or "0").translate(_SUPERSCRIPTS))
    if abs(power) > 99:
        raise Unreadable("The power of ten is beyond any real value.", "Check the exponent.")
    return f"{number:f}e{power}" if power and number else numeral(number), text[match.end() :].strip()


def split_inch_fraction(text: str) -> tuple[str, str] | None:
    """As `split_number`, for a size such as "7/8 in" or "1-1/8 in"; None for anything else."""
    match = _INCH_FRACTION.fullmatch(text)
    if not match or int(match[2]) >= int(match[3]):
        return None
    return exact(int(match[1] or 0) + int(match[2]) / int(match[3])), match[4]


def read_number(text: str) -> str:
    printed, rest = split_number(text)
    if rest:
        raise Unreadable(f'"{rest}" after the number is not understood.', "Write the number alone, such as 1.25e6.")
    return printed


def _with_point(digits: str) -> str:
    ungrouped = re.sub(f"[{_GROUPING}]", "", digits)
    if ungrouped == digits and _COMMA_THOUSANDS.fullmatch(digits):
        if digits.count(",") == 1 and "." not in digits:
            raise Unreadable(
                "The comma could mark thousands or decimals.",
                f"Write {digits.replace(',', '')} or {digits.replace(',', '.')}.",
            )
        return digits.replace(",", "")
    if ungrouped.count(",") + ungrouped.count(".") > 1:
        raise Unreadable("The points and commas do not make one number.", "Use one decimal point and no commas.")
    return ungrouped.replace(",", ".")
