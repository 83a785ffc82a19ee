"""100 equations, from their inputs to markup with symbols, substituted values and result, beside other libraries."""

import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import efficalc
from efficalc.report_builder import ReportBuilder
from handcalcs import global_config
from handcalcs.handcalcs import LatexRenderer

from benchmarks.measure import report
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.render.html.equations import equation_html

COUNT = 100
GAMMA = 1.44e12
CYCLES = [1_000_000 + 1_000 * index for index in range(COUNT)]


def ours() -> str:
    sheet, cite = Worksheet("B", "benchmark", "Benchmark"), Citation(document="Benchmark")
    gamma, resistance = Variable(symbol="γ", quantity=Quantity.exact(str(GAMMA))), Symbol(name="F_sr", meaning="F")
    for count in CYCLES:
        cycles = Variable(symbol="N", quantity=Quantity.exact(str(count)))
        sheet.step(resistance, (gamma / cycles) ** Fraction(1, 3), cite)
    return "".join(map(equation_html, sheet._blocks))


def with_efficalc() -> str:
    def calculation() -> None:
        gamma = efficalc.Input(r"\gamma", GAMMA)
        for index, count in enumerate(CYCLES):
            cycles = efficalc.Input(f"N_{{{index}}}", count)
            efficalc.Calculation(f"F_{{{index}}}", efficalc.brackets(gamma / cycles) ** (1 / 3))

    return ReportBuilder(calculation).get_html_as_str()


def with_handcalcs() -> str:
    source = "\n".join(f"F_{index} = (gamma / N_{index}) ** (1 / 3)" for index in range(COUNT))
    values = {"gamma": GAMMA} | {f"N_{index}": count for index, count in enumerate(CYCLES)}
    exec(source, {}, values)
    options = {"override": "", "precision": 4, "sci_not": None}
    return LatexRenderer(source, values, options).render(config_options=global_config._config)


def best(make: Callable[[], str]) -> float:
    def once() -> float:
        start = time.perf_counter()
        assert len(make()) > 40 * COUNT
        return time.perf_counter() - start

    return min(once() for _ in range(5))


def main(_folder: Path) -> None:
    own = best(ours)
    report("100 equations to HTML", 1000 * own, "ms")
    report("100 equations, over efficalc (HTML holding LaTeX)", own / best(with_efficalc), "x", 0.1)
    report("100 equations, over handcalcs (LaTeX)", own / best(with_handcalcs), "x", 0.1)
