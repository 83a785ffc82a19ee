"""The design line of an `sn-fit` check, as the curve of a detail."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeAlias

from fatiguebook.checks.details.curve_symbols import SLOPE, gamma_symbol, with_unit
from fatiguebook.checks.details.design_curve import Branch, SlopedCurve
from fatiguebook.checks.details.extrapolation import Evidence
from fatiguebook.inputs.links import Link
from fatiguebook.inputs.model import Fault
from fatiguebook.mechanics.sn_curve import Line, SNCurve
from fatiguebook.record.citation import Citation
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet

if TYPE_CHECKING:
    from fatiguebook.checks.sn_fit.check import SNFitCheck

    FitLink: TypeAlias = Link[SNFitCheck]
else:
    # A fit names categories and draws as a fatigue check does, so it imports this package.
    FitLink = Link


def fit_faults(link: FitLink) -> Iterator[Fault]:
    if link.found and not link.found.is_usable:
        message = "The tests are so few or so scattered that their design line gives less than one cycle."
        yield Fault(("fit",), message, f"Add tests to {link.found.id}, or fix its slope.")


def curve_of(link: FitLink) -> SNCurve | None:
    if not (link.found and link.found.is_usable):
        return None
    gamma, slope = link.found.design_line.adopted(link.found.slope)
    return SNCurve(Line(gamma.number, slope.number), 0)


def fitted_curve(sheet: Worksheet, link: FitLink) -> tuple[SlopedCurve, Evidence]:
    fit = link.check
    line, source, cite = (
        fit.design_line,
        say("Check {id}", id=fit.id),
        Citation(document=say("Fitted curve"), part=fit.id),
    )
    constant, exponent = line.adopted(fit.slope)
    symbol = gamma_symbol(exponent.number)
    branch = Branch(sheet.given(symbol, with_unit(constant, symbol), source), sheet.given(SLOPE, exponent, source))
    why = say(
        "The design line for {shares}, tested {span}. It has one slope and no threshold, so every range counts.",
        shares=fit.reliability_in_a_sentence,
        span=line.span,
    )
    sheet.finding("Form of the curve", cite, why=why)
    sheet.assume(
        say(
            "A fitted design line takes the place of the standard’s categories. The detail is made as the specimens "
            "were, and its stress is worked out as theirs was."
        )
    )
    curve = SlopedCurve(say("the design line of {id}", id=fit.id), say("Fit"), branch, cite=cite)
    return curve, Evidence(fit.id, line.low.number, line.high.number, cite)
