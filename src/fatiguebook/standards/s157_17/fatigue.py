"""Clause 23: fatigue. The engineer supplies the constants of Table 12."""

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Reference
from fatiguebook.record.expression import Variable, square_root
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import statements, symbols
from fatiguebook.standards.design_curve import Branch, SlopedCurve
from fatiguebook.standards.edition import Edition
from fatiguebook.standards.s157_17 import reference_detail, table_11
from fatiguebook.standards.s157_17.citations import NAME, TITLE, clause, table
from fatiguebook.standards.supplied import SLOPE, SuppliedTable, gamma_symbol, with_unit

ELASTIC_MODULUS = Symbol(name="E", meaning="Elastic modulus of aluminium", unit="MPa")


class S157Fatigue(Edition):
    name = NAME
    title = TITLE
    categories = table_11.CATEGORIES
    catalogue = table_11.CATALOGUE
    provisions = {  # noqa: RUF012
        "resistance from load tests": clause("22.3"),
        "cumulative damage": clause("23.2.2"),
        "distortion-induced fatigue": clause("23.3.1"),
        "web slenderness": clause("23.3.2"),
        "unknown spectra": clause("23.4"),
        "the low-cycle stress limit": clause("23.5"),
        "notch stress": clause("23.6.1"),
        "hot-spot stress": clause("23.6.2"),
        "post-weld treatment": clause("23.7"),
    }
    threshold_is_floor = True
    needs_table = True
    likely_strength = 350.0
    likely_modulus = (62e3, 78e3)
    general = clause("23.1")
    stress_range = constant_amplitude = clause("23.2.1")

    def __init__(self, supplied: SuppliedTable | None = None) -> None:
        self._table = supplied
        known = supplied.categories if supplied else {}
        self.curves = {name: known[name].curve(self.threshold_is_floor) for name in self.categories if name in known}

    @property
    def plain_metal(self) -> float:
        """Our own judgement, since the supplied constants are themselves to be doubted."""
        return 100

    def with_table(self, table: SuppliedTable | None) -> "S157Fatigue":
        return S157Fatigue(table)

    def lacks_constants(self, category: str) -> tuple[str, str] | None:
        if category in self.curves:
            return None
        message = f"Category {category} has no constants. The program does not hold Table 12 of {NAME}."
        line = f"{category}: {{gamma: ..., slope: ..., threshold: ... MPa}}"
        if self._table:
            return (
                message,
                f"From your copy, add under categories in {self._table.file or 'aluminium_constants'}:\n{line}",
            )
        return message, (
            "From your copy, add at the top level of the job:\n"
            f"aluminium_constants:\n  source: {NAME}, Table 12\n  categories:\n    {line}"
        )

    def state_basis(self, sheet: Worksheet) -> None:
        statements.assume_elastic_analysis(sheet, self.general)
        sheet.assume(
            say(
                "The exponent in the resistance is 1/$m$, as Clause 23.2.2 requires, though Clause 23.2.1 prints $m$. "
                "The threshold is the least resistance to a constant range, but does not limit a Miner sum."
            ),
            self.constant_amplitude,
        )
        statements.leave_out(sheet, statements.STATIC_STRENGTH, self.general)
        statements.leave_out(sheet, statements.DISTORTION, clause("23.3.1"))
        statements.leave_out(sheet, statements.WEBS, clause("23.3.2"))
        statements.leave_out(sheet, statements.LOW_CYCLE, clause("23.5"))

    def design_curve(self, sheet: Worksheet, category: str) -> SlopedCurve:
        assert self._table
        constants = self._table.categories[category]
        symbol = gamma_symbol(constants.slope.number)
        gamma = sheet.variable(symbol, with_unit(constants.gamma, symbol))
        slope = sheet.variable(SLOPE, constants.slope)
        threshold = sheet.variable(symbols.THRESHOLD, constants.threshold)
        origin = _state_origin(sheet, self._table)
        sheet.finding(
            phrase("Constants, Category {category}", category=category),
            table("12"),
            values=(gamma, slope, threshold),
            why=origin,
        )
        return SlopedCurve(
            phrase("Category {category}", category=category),
            category,
            Branch(gamma, slope),
            threshold,
            threshold_is_floor=True,
        )

    def compression_relief(self, sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
        why = say("Clause 23 gives no relief for compression, so the whole range counts.")
        sheet.finding("Compression", self.stress_range, why=why)
        return None

    def state_treatment(self, sheet: Worksheet) -> None:
        sheet.condition(say("The treatment and the weld conform to CSA W59.2."), clause("23.7"))

    def assessed_curve(
        self, sheet: Worksheet, curve: SlopedCurve, reference_scf: Variable, assessed_scf: Variable
    ) -> SlopedCurve:
        return reference_detail.assessed_curve(sheet, curve, reference_scf, assessed_scf)

    def web_limit(self, sheet: Worksheet, yield_strength: Variable, slenderness: Quantity) -> Variable:
        modulus = sheet.variable(ELASTIC_MODULUS, Quantity.exact(70_000, "MPa"))
        sheet.assume(say("For aluminium, {modulus}.", modulus=modulus), clause("23.3.2"))
        limit = modulus.bare() / (67 * square_root(yield_strength.bare()))
        why = say("With $E$ and $F_y$ in MPa.")
        return sheet.step(symbols.WEB_LIMIT, limit, clause("23.3.2"), against=[slenderness], why=why)


def _state_origin(sheet: Worksheet, supplied: SuppliedTable) -> Prose:
    origin = say(
        "Entered by the engineer in {place}. Source: {source}.",
        place=phrase("the file {file}", file=supplied.file) if supplied.file else phrase("the job"),
        source=supplied.source.rstrip("."),
    )
    sheet.assume(say("The program does not hold the aluminium constants. {origin}", origin=origin), table("12"))
    sheet.refer_to(Reference(document=phrase("Aluminium constants: {source}", source=supplied.source)))
    if not supplied.illustrative:
        return origin
    sheet.open_item(
        "illustrative-constants",
        say("The aluminium constants are illustrative, and not for design. Replace them with those of Table 12."),
    )
    return say("ILLUSTRATIVE VALUES, not those of Table 12 and not for design. {origin}", origin=origin)
