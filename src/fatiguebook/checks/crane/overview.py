"""A runway's own sheet: what was given, the drawings, the design criteria, and what its parts conclude."""

from collections.abc import Iterator, Sequence

from fatiguebook.checks.check import BY_ENGINEER
from fatiguebook.checks.crane import drawings, plots
from fatiguebook.checks.crane.duty import ANNEX_C, calendar, load_of, tabulate_duty
from fatiguebook.checks.crane.inputs import GRAVITY
from fatiguebook.checks.crane.loads import FACTORS, millimetres
from fatiguebook.checks.crane.model import RunwayInput
from fatiguebook.checks.crane.runway import Runway
from fatiguebook.checks.outcome import Outcome
from fatiguebook.mechanics.sections.section import Plate
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Column
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, Summary, governing_check
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import NAME, clause

_LEFT_OUT = (
    ("Torsion of a runway girder, from an eccentric rail and from side thrust at the top of the rail.", "14.10"),
    ("Local stresses under a wheel in the top flange, the web and the weld between them, and sidesway of the web.", ""),
    (
        "Stress ranges in a runway girder from side thrust, torsion and shear, and any detail that is not listed.",
        "26.3.1",
    ),
    ("The strength of a runway girder's welds, splices, stiffeners and braces, and any openings or copes in it.", ""),
    ("The rail and its fastenings, the girder's connections and tie-backs, and the structure that carries it.", ""),
    ("Traction, bumper impact, skewing, wind, earthquake and temperature, and any other combination of loads.", ""),
)
_REACTIONS = {
    "wheel_end_reaction": "wheel loads at an end",
    "wheel_inner_reaction": "at an inner support",
    "wheel_uplift": "uplift",
    "lateral_reaction": "side thrust",
}


def write_overview(sheet: Worksheet, runway: Runway, parts: Sequence[CheckResult]) -> Outcome:
    given = runway.input
    _state(sheet, runway)
    days, years = calendar(sheet, given, runway.setting)
    drawings.draw_elevation(sheet, runway.section, runway.analysis, runway.placed)
    drawings.draw_section(sheet, runway.section, runway.placed)
    tabulate_duty(sheet, given, runway.passes)
    sheet.table(
        say("Design criteria, to be shown on the drawings"),
        [Column(heading=say(text), align="left") for text in ("Item", "Criterion")],
        [[say(item), text] for item, text in _criteria(runway, days, years)],
        ANNEX_C,
        note=say("With the duty table. Clause 4.2.2 i) asks for these in the structural design documents."),
    )
    _tabulate_details(sheet, runway)
    plots.plot_damage(sheet, runway.analysis, {name: (each.at, each.damage_at) for name, each in runway.placed.items()})
    _leave_out(sheet, given)

    governing = governing_check(parts)
    assert governing
    failing = [part.id for part in parts if part.verdict == "fail"]
    verdict = say("These parts fail: {ids}.", ids=", ".join(failing)) if failing else say("No part fails.")
    utilization = governing.summary.utilization
    governs = say("{id} ({title}) governs", id=governing.id, title=governing.title)
    governs = say("{it}, at a utilization of {u}." if utilization else "{it}.", it=governs, u=utilization or "")
    reliant = [part.id for part in parts if part.verdict == "info" and part.kind == "web-bearing"]
    stiffeners = say("Bearing stiffeners are needed and are not checked: see {ids}.", ids=" and ".join(reliant))
    conclusion = join([verdict, governs, *[stiffeners] * bool(reliant), say("The parts follow.")])
    return Outcome("Crane runway girder", "fail" if failing else "pass", Summary(utilization=utilization), conclusion)


def _typed(*amounts: Amount) -> str:
    return ", ".join(str(each.entered or each.quantity) for each in amounts)


def _worked(*amounts: Amount) -> str:
    return ", ".join(str(each.quantity) for each in amounts)


def _state(sheet: Worksheet, runway: Runway) -> None:
    """What the parts do not list in full. A comparison of revisions reads these too."""
    given = runway.input
    source = given.source or BY_ENGINEER
    sheet.stated("Continuous spans" if given.continuous else "Simple span", _typed(*given.spans), source)
    sheet.stated("Section", runway.section.name, source)
    if given.tensile_strength:
        sheet.stated("Specified minimum tensile strength", _typed(given.tensile_strength), source)
    for number, crane in enumerate(given.cranes, 1):
        label, origin = f"Crane {number}" if len(given.cranes) > 1 else "Crane", crane.source or BY_ENGINEER
        if crane.name:
            sheet.stated(label, crane.name, origin)
        sheet.stated(f"{label}: capacity", _typed(crane.capacity), origin)
        if crane.capacity.entered and crane.capacity.entered.unit == "t":
            sheet.assume(say("A tonne of crane capacity is {weight}.", weight=Quantity.exact(GRAVITY, "kN")))
        sheet.stated(f"{label}: greatest wheel loads", _typed(*crane.wheels), origin)
        if crane.spacings:
            sheet.stated(f"{label}: wheel spacing", _typed(*crane.spacings), origin)
        sheet.stated(f"{label}: side thrust at each wheel", _typed(*crane.side_thrust), origin)
    if given.crane_gap:
        sheet.stated("Least gap between the cranes' wheels", _typed(given.crane_gap), source)
    for index, level in enumerate(given.duty):
        whose = {"both": " of both cranes", None: ""}.get(level.crane, f" of crane {level.crane}")
        sheet.stated(f"Load level {index + 1}", f"{level.per_day} passes a day{whose} at {load_of(level)}", source)
    sheet.assume(
        say("A runway's wheels and cranes are numbered from the right, as its elevation shows, and never turn round.")
    )
    sheet.refer_to(Reference(document=f"Load and impact factors: {given.factors.source}"))


def _criteria(runway: Runway, days: Variable, years: Variable) -> Iterator[tuple[str, Prose]]:
    given, effects = runway.input, runway.loads.effects
    strengths = say("$F_y$ = {fy}", fy=given.yield_strength.quantity)
    if given.tensile_strength:
        strengths = say("{fy}, $F_u$ = {fu}", fy=strengths, fu=given.tensile_strength.quantity)
    yield "Girder", say("{name}; {steel}; to {code}", name=runway.section.name, steel=strengths, code=NAME)
    if runway.section.welded:
        bottom, web, top = runway.section.alone().plates()
        text = "Top flange {top}; web {web}; bottom flange {bottom}"
        yield "Plates", say(text, top=_size(top), web=_size(web), bottom=_size(bottom))
    spans = _worked(*given.spans)
    braces = f"at most {given.unbraced_length.quantity} apart" if given.unbraced_length else "at the supports"
    yield "Spans", plain(f"{spans}, {'continuous' if given.continuous else 'simple'}; held against twist {braces}")
    for number, crane in enumerate(given.cranes, 1):
        spacing = f" at {_worked(*crane.spacings)}" if crane.spacings else ""
        opening = f"{crane.name}: capacity" if crane.name else "Capacity"
        text = f"{opening} {_typed(crane.capacity)}; wheel loads {_worked(*crane.wheels)}{spacing}"
        yield f"Crane {number}", plain(f"{text}; side thrust {_worked(*crane.side_thrust)} a wheel")
    if given.crane_gap:
        yield "Cranes in tandem", plain(f"Nearest wheels at least {given.crane_gap.quantity} apart")
    yield "Dead load", plain(f"{given.dead_load.quantity}, besides the girder")
    factors = [f"{symbol.meaning.lower()} {getattr(given.factors, key)}" for key, symbol in FACTORS.items()]
    yield "Factors", plain("; ".join(factors).replace("load factor, ", "").capitalize())
    passes = Quantity.computed(sum(count.number for count in runway.passes), "", Precision.COUNT)
    yield "Design life", plain(f"{years.quantity} at {days.quantity}: {passes} passes, as in the duty table")
    limits = (runway.part(name) for name in ("vertical", "lateral"))
    vertical, lateral = (Quantity.exact(round(_span_ratio(part), 3)) for part in limits)
    yield "Deflection", plain(f"Vertical span/{vertical}; lateral span/{lateral}")
    reactions = "; ".join(f"{what} {effects[name].quantity}" for name, what in _REACTIONS.items() if name in effects)
    yield "Reactions", plain(f"Specified, from this girder, without impact or dead load: {reactions}")
    if given.toughness:
        yield "Toughness", join([plain(f"{given.toughness.grade}."), runway.part("toughness").conclusion])
    yield "Bolts", say("Pretensioned high-strength bolts in all that resists crane loads (Clause 22.2.2)")


def _size(plate: Plate) -> str:
    thickness, width = sorted(round(side, 2) for side in (plate.width, plate.top - plate.bottom))
    return f"{Quantity.exact(width)} × {Quantity.exact(thickness, 'mm')}"


def _span_ratio(part: CheckResult) -> float:
    span = next(each.value for each in part.inputs if each.symbol == "L")
    assert isinstance(span, Quantity)
    return span.number / (part.values["deflection_limit"].value or 1)


def _tabulate_details(sheet: Worksheet, runway: Runway) -> None:
    rows = []
    for name, placed in runway.placed.items():
        part = runway.part(name)
        largest = Quantity.computed(part.values["stress_range"].value or 0)
        place = millimetres(placed.at), Quantity.exact(round(placed.height, 1))
        outcome = placed.equivalent_cycles or plain("–"), part.summary.utilization or plain("–")
        rows.append([*map(plain, (name, part.title, part.summary.category)), *place, largest, *outcome])
    headings = (("At $x$", "mm"), ("Height $y$", "mm"), ("Range", "MPa"), ("$N_eq$", "cycles"), ("Damage", ""))
    sheet.table(
        say("Fatigue details"),
        [
            *(Column(heading=say(text), align="left") for text in ("Detail", "Description", "Category")),
            *(Column(heading=say(text), unit=unit) for text, unit in headings),
        ],
        rows,
        runway.setting.edition.variable_amplitude,
        note=say("The range is the largest. $N_eq$ is the number of full-load cycles that does the same damage."),
    )


def _leave_out(sheet: Worksheet, given: RunwayInput) -> None:
    for text, number in _LEFT_OUT:
        sheet.not_checked(say(text), clause(number) if number else None)
    if given.continuous:
        sheet.not_checked(
            say("Holding a continuous runway girder down against uplift, and settlement of its supports.")
        )
    if not given.toughness:
        sheet.not_checked(say("The notch toughness of a runway girder."), Citation(document=NAME, part="Annex L"))
