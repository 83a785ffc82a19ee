"""The style sheets in a firm's colour and on its paper."""

from markupsafe import Markup

from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.render.assets import stylesheet
from fatiguebook.render.palette import NAVY

_NAVY_TINT = "#e9edf2"
_TINT = 0.09


def css(result: PackageResult, medium: str) -> str:
    firm = result.firm
    rules = stylesheet("base", medium, *(["a4"] if firm and firm.paper == "a4" and medium == "print" else []))
    if not (firm and firm.colour):
        return rules
    tint = bytes(round(255 - _TINT * (255 - channel)) for channel in bytes.fromhex(firm.colour[1:]))
    return rules.replace(_NAVY_TINT, f"#{tint.hex()}").replace(NAVY, firm.colour)


def own(result: PackageResult, slot: str, check: CheckResult | None = None) -> Markup:
    """What the firm's template for `slot` prints, or nothing if it has none."""
    if not (result.firm and slot in result.firm.templates):
        return Markup()
    from fatiguebook.render.html import firm_templates

    return firm_templates.filled(result, slot, check)
