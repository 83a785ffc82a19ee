"""Clause 23: fatigue. The engineer supplies the constants of Table 12."""

from fatiguebook.checks import statements, symbols
from fatiguebook.checks.details.curve_symbols import SLOPE, gamma_symbol, with_unit
from fatiguebook.checks.details.design_curve import Branch, SlopedCurve
from fatiguebook.checks.web_slenderness import WebRule
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Reference
from fatiguebook.record.expression import Variable, square_root
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17.citations import clause, table
from fatiguebook.standards.s157_17.table_12 import SuppliedTable

ELASTIC_MODULUS = Symbol(name="E", meaning="Elastic modulus of aluminium", unit="MPa")


def state_basis(sheet: Worksheet) -> None:
    statements.assume_elastic_analysis(sheet, clause("23.1"))
    sheet.assume(
        say(
            "The exponent in the resistance is 1/$m$, as Clause 23.2.2 requires, though Clause 23.2.1 prints $m$. "
            "The threshold is the least resistance to a constant range, but does not limit a Miner sum."
        ),
        clause("23.2.1"),
    )
    statements.leave_out(sheet, statements.STATIC_STRENGTH, clause("23.1"))
    statements.leave_out(sheet, statements.DISTORTION, clause("23.3.1"))
    statements.leave_out(sheet, statements.WEBS, clause("23.3.2"))
    statements.leave_out(sheet, statements.LOW_CYCLE, clause("23.5"))


def category_curve(sheet: Worksheet, supplied: SuppliedTable, category: str) -> SlopedCurve:
    """23.2.1. One slope, with the threshold as the least resistance to a constant range."""
    constants = supplied.categories[category]
    symbol = gamma_symbol(constants.slope.number)
    gamma = sheet.variable(symbol, with_unit(constants.gamma, symbol))
    slope = sheet.variable(SLOPE, constants.slope)
    threshold = sheet.variable(symbols.THRESHOLD, constants.threshold)
    origin = _state_origin(sheet, supplied)
    sheet.finding(
        say("Constants, Category {category}", category=category),
        table("12"),
        values=(gamma, slope, threshold),
        why=origin,
    )
    return SlopedCurve(
        say("Category {category}", category=category),
        category,
        Branch(gamma, slope),
        threshold,
        threshold_is_floor=True,
    )


def compression_relief(sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
    why = say("Clause 23 gives no relief for compression, so the whole range counts.")
    sheet.finding("Compression", clause("23.2.1"), why=why)
    return None


def web_limit(sheet: Worksheet, yield_strength: Variable, slenderness: Quantity) -> Variable:
    """23.3.2. The greatest slenderness of a plate girder's web."""
    modulus = sheet.variable(ELASTIC_MODULUS, Quantity.exact(70_000, "MPa"))
    sheet.assume(say("For aluminium, {modulus}.", modulus=modulus), clause("23.3.2"))
    limit = modulus.in_unit("MPa") / (67 * square_root(yield_strength.in_unit("MPa")))
    return sheet.step(symbols.WEB_LIMIT, limit, clause("23.3.2"), against=[slenderness])


WEB_RULE = WebRule(clause("23.3.2"), web_limit)


def _state_origin(sheet: Worksheet, supplied: SuppliedTable) -> Prose:
    origin = say(
        "Entered by the engineer in {place}. Source: {source}.",
        place=say("the file {file}", file=supplied.file) if supplied.file else say("the job"),
        source=supplied.source.rstrip("."),
    )
    sheet.assume(say("The program does not hold the aluminium constants. {origin}", origin=origin), table("12"))
    sheet.refer_to(Reference(document=say("Aluminium constants: {source}", source=supplied.source)))
    if not supplied.illustrative:
        return origin
    sheet.open_item(
        "illustrative-constants",
        say("The aluminium constants are illustrative, and not for design. Replace them with those of Table 12."),
    )
    return say("ILLUSTRATIVE VALUES, not those of Table 12 and not for design. {origin}", origin=origin)
