"""Changes to the engineer's own formulas."""

from collections.abc import Iterator

from fatiguebook.inputs.formulas.spelling import subscripted
from fatiguebook.record.blocks import Finding, Step, Table
from fatiguebook.record.changes import Difference
from fatiguebook.record.expression import Expression, with_quantities
from fatiguebook.record.language import speaking
from fatiguebook.record.prose import as_text, say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult
from fatiguebook.render.equations.layout import lay_out, one_line
from fatiguebook.signoff.diff.named_values import NamedValues, differences, numbered


def formula_changes(old: CheckResult, new: CheckResult) -> Iterator[Difference]:
    """Version 0.15 held a cell's formula in its table alone, so the step that now prints it is no change."""
    tables = (block for block in old.blocks if isinstance(block, Table))
    cells = {
        _named(subscripted(column.symbol, case.row))
        for table in tables
        for column in table.columns
        for case in column.cases
    }
    changes = differences(*(_own_formulas(each, old.language != new.language) for each in (old, new)))
    return (change for change in changes if change.before or change.what not in cells)


def _named(what: str) -> str:
    return worded(say("Formula of {what}", what=what))


def _own_formulas(check: CheckResult, wordless: bool) -> NamedValues:
    """The engineer's formulas, citations and words, which may change while every number stays."""

    def written(formula: Expression) -> str:
        # A converted number is printed with the digits that its line needs, which follow the other values.
        steady = with_quantities(formula, lambda each: Quantity.exact(float(f"{each.number:.9g}"), each.unit))
        with speaking(""):
            return one_line(lay_out(steady, substituted=False))

    found = [
        (_named(item.key or item.symbol if wordless else item.label), item.derivation.text)
        for item in check.inputs
        if item.derivation
    ]
    for block in check.blocks if check.kind == "calculation" else ():
        if isinstance(block, Step):
            words = "" if wordless else f" ({block.title}; {block.cite})"
            found.append((_named(block.symbol), written(block.expression) + words))
        elif isinstance(block, Finding) and not wordless:
            found.append((block.title, f"{as_text(block.explanation)} ({block.cite})"))
        elif isinstance(block, Table) and any(column.symbol for column in block.columns):
            labels = "; ".join(as_text(str(row[0])) for row in block.rows)
            found.append((worded(say("Rows of table {number}", number=block.number)), labels))
    return numbered(found)
