"""A runway's own sheet: what was given, the drawings, the design criteria, and what its parts conclude."""

from collections.abc import Iterator, Sequence

from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.measures import BY_ENGINEER, as_typed
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Column
from fatiguebook.record.citation import Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, capitalized, join, listed, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, Summary, governing_check
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.section import Plate
from fatiguebook.standards.s16_14.citations import NAME
from fatiguebook.standards.s16_14.runway import drawings, plots
from fatiguebook.standards.s16_14.runway.bearings import STIFFENERS_ITEM
from fatiguebook.standards.s16_14.runway.duty import ANNEX_C, calendar, load_of, tabulate_duty
from fatiguebook.standards.s16_14.runway.factoring import FACTORS, described, rows_of
from fatiguebook.standards.s16_14.runway.inputs import GRAVITY
from fatiguebook.standards.s16_14.runway.left_out import leave_out
from fatiguebook.standards.s16_14.runway.loads import millimetres
from fatiguebook.standards.s16_14.runway.parts import Runway

_ALONG = {
    "traction": say("traction {force}"),
    "bumper": say("bumper force {force}"),
    "bumper_height": say("bumper {force} above the rail"),
}
_REACTIONS = {
    "wheel_end_reaction": say("wheel loads at an end {force}"),
    "wheel_inner_reaction": say("at an inner support {force}"),
    "wheel_uplift": say("uplift {force}"),
    "lateral_reaction": say("side thrust {force}"),
}


def write_overview(sheet: Worksheet, runway: Runway, parts: Sequence[CheckResult]) -> Outcome:
    given = runway.input
    _state(sheet, runway)
    days, years = calendar(sheet, given, runway.setting)
    drawings.draw_elevation(sheet, runway.section, runway.analysis, runway.placed)
    drawings.draw_section(sheet, runway.section, runway.placed)
    tabulate_duty(sheet, given, runway.passes, days, years)
    sheet.table(
        say("Design criteria, to be shown on the drawings"),
        [Column(heading=say(text), align="left") for text in ("Item", "Criterion")],
        [[say(item), text] for item, text in _criteria(runway, days, years)],
        ANNEX_C,
        note=say("With the duty table. Clause 4.2.2 i) asks for these in the structural design documents."),
    )
    _tabulate_details(sheet, runway)
    plots.plot_damage(sheet, runway.analysis, {name: (each.at, each.damage_at) for name, each in runway.placed.items()})
    leave_out(sheet, given)

    governing = governing_check(parts)
    assert governing
    failing = [part.id for part in parts if part.verdict == "fail"]
    verdict = say("These parts fail: {ids}.", ids=listed(failing)) if failing else say("No part fails.")
    utilization = governing.summary.utilization
    governs = say("{id} ({title}) governs", id=governing.id, title=governing.title)
    governs = say("{it}, at a utilization of {u}." if utilization else "{it}.", it=governs, u=utilization or "")
    reliant = [part.id for part in parts if any(item.id == STIFFENERS_ITEM for item in part.open_items)]
    stiffeners = say("Bearing stiffeners are needed and are not checked: see {ids}.", ids=join(reliant, say(" and ")))
    conclusion = join([verdict, governs, *[stiffeners] * bool(reliant), say("The parts follow.")])
    return Outcome("Crane runway girder", "fail" if failing else "pass", Summary(utilization=utilization), conclusion)


def _typed(*amounts: Amount) -> str:
    return as_typed(amounts)


def _worked(*amounts: Amount) -> str:
    return listed(each.quantity for each in amounts)


def _state(sheet: Worksheet, runway: Runway) -> None:
    """What the parts do not list in full. A comparison of revisions reads these too."""
    given = runway.input
    source = given.source or BY_ENGINEER
    sheet.stated("Continuous spans" if given.continuous else "Simple span", _typed(*given.spans), source)
    sheet.stated("Section", runway.section.name, source)
    if given.tensile_strength:
        sheet.stated("Specified minimum tensile strength", _typed(given.tensile_strength), source)
    for number, crane in enumerate(given.cranes, 1):
        which, origin = (
            say("Crane {number}", number=number) if len(given.cranes) > 1 else say("Crane"),
            crane.source or BY_ENGINEER,
        )
        if crane.name:
            sheet.stated(which, crane.name, origin)
        sheet.stated(say("{which}: capacity", which=which), _typed(crane.capacity), origin)
        if crane.capacity.entered and crane.capacity.entered.unit == "t":
            sheet.assume(say("A tonne of crane capacity is {weight}.", weight=Quantity.exact(GRAVITY, "kN")))
        sheet.stated(say("{which}: greatest wheel loads", which=which), _typed(*crane.wheels), origin)
        if crane.spacings:
            sheet.stated(say("{which}: wheel spacing", which=which), _typed(*crane.spacings), origin)
        sheet.stated(say("{which}: side thrust at each wheel", which=which), _typed(*crane.side_thrust), origin)
    if given.crane_gap:
        sheet.stated("Least gap between the cranes' wheels", _typed(given.crane_gap), source)
    for row in rows_of(given) if given.combinations else ():
        sheet.stated(say("Load combination: {name}", name=row.name), described(row), given.factors.source)
    for index, level in enumerate(given.duty):
        one = "{count} passes a day of crane {crane} at {load}" if level.crane else "{count} passes a day at {load}"
        template = "{count} passes a day of both cranes at {load}" if level.crane == "both" else one
        duty = say(template, count=level.per_day, crane=level.crane, load=load_of(level))
        sheet.stated(say("Load level {number}", number=index + 1), duty, source)
    sheet.assume(
        say("A runway's wheels and cranes are numbered from the right, as its elevation shows, and never turn round.")
    )
    sheet.refer_to(Reference(document=say("Load and impact factors: {source}", source=given.factors.source)))


def _criteria(runway: Runway, days: Variable, years: Variable) -> Iterator[tuple[str, Prose]]:
    given, effects = runway.input, runway.loads.effects
    strengths = say("$F_y$ = {fy}", fy=given.yield_strength.quantity)
    if given.tensile_strength:
        strengths = say("{fy}, $F_u$ = {fu}", fy=strengths, fu=given.tensile_strength.quantity)
    yield say("Girder"), say("{name}; {steel}; to {code}", name=runway.section.name, steel=strengths, code=NAME)
    if runway.section.welded:
        bottom, web, top = runway.section.alone().plates()
        text = "Top flange {top}; web {web}; bottom flange {bottom}"
        yield say("Plates"), say(text, top=_size(top), web=_size(web), bottom=_size(bottom))
    spans = say("{spans}, continuous" if given.continuous else "{spans}, simple", spans=_worked(*given.spans))
    if given.unbraced_length:
        held = say(
            "{spans}; held against twist at most {length} apart", spans=spans, length=given.unbraced_length.quantity
        )
    else:
        held = say("{spans}; held against twist at the supports", spans=spans)
    yield say("Spans"), held
    for number, crane in enumerate(given.cranes, 1):
        opening = "{name}: capacity {capacity}" if crane.name else "Capacity {capacity}"
        wheels = "wheel loads {loads} at {spacings}" if crane.spacings else "wheel loads {loads}"
        yield (
            say("Crane {number}", number=number),
            say(
                "{crane}; {wheels}; side thrust {thrusts} a wheel",
                crane=say(opening, name=crane.name, capacity=_typed(crane.capacity)),
                wheels=say(wheels, loads=_worked(*crane.wheels), spacings=_worked(*crane.spacings)),
                thrusts=_worked(*crane.side_thrust),
            ),
        )
        if along := [
            say(text, force=getattr(crane, key).quantity) for key, text in _ALONG.items() if getattr(crane, key)
        ]:
            yield say("Crane {number}, along the rail", number=number), capitalized(join(along, "; "))
    if rail := given.rail:
        text = "At most {height} high, and {offset} off the centre of the web"
        yield say("Rail"), say(text, height=rail.height.quantity, offset=rail.eccentricity.quantity)
    if given.crane_gap:
        yield say("Cranes in tandem"), say("Nearest wheels at least {gap} apart", gap=given.crane_gap.quantity)
    yield say("Dead load"), say("{load}, besides the girder", load=given.dead_load.quantity)
    factors = (
        "Dead load {dead}; wheel loads {live}; side thrust {side_thrust}; impact factor for strength {impact}; "
        "impact factor for fatigue {fatigue_impact}"
    )
    if given.combinations:
        factors = "For strength, as in the table of load combinations; impact factor for fatigue {fatigue_impact}"
    stated = say(factors, **{key: getattr(given.factors, key) for key in FACTORS})
    if share := given.factors.fatigue_side_thrust:
        stated = say("{factors}; share of side thrust for fatigue {share}", factors=stated, share=share)
    yield say("Factors"), stated
    passes = Quantity.computed(sum(count.number for count in runway.passes), "", Precision.COUNT)
    life = "{years} at {days}: {passes} passes, as in the duty table"
    yield say("Design life"), say(life, years=years.quantity, days=days.quantity, passes=passes)
    yield say("Deflection"), _deflection_limits(runway)
    reactions = join(
        (say(what, force=effects[name].quantity) for name, what in _REACTIONS.items() if name in effects), "; "
    )
    if given.rail:
        yield say("Reactions"), say("As tabulated in {id}", id=runway.part("reactions").id)
    else:
        text = "Specified, from this girder, without impact or dead load: {reactions}"
        yield say("Reactions"), say(text, reactions=reactions)
    if given.toughness:
        yield say("Toughness"), join([plain(f"{given.toughness.grade}."), runway.part("toughness").conclusion])
    yield say("Bolts"), say("Pretensioned high-strength bolts in all that resists crane loads (Clause 22.2.2)")


def _size(plate: Plate) -> str:
    thickness, width = sorted(round(side, 2) for side in (plate.width, plate.top - plate.bottom))
    return join([Quantity.exact(width), Quantity.exact(thickness, "mm")], " × ")


def _deflection_limits(runway: Runway) -> Prose:
    vertical = _span_ratio(runway.part("vertical"))
    if not runway.input.has_side_thrust:
        return say("Vertical span/{vertical}; another member takes the side thrust", vertical=vertical)
    lateral = _span_ratio(runway.part("lateral"))
    return say("Vertical span/{vertical}; lateral span/{lateral}", vertical=vertical, lateral=lateral)


def _span_ratio(part: CheckResult) -> Quantity:
    span = next(each.value for each in part.inputs if each.symbol == "L")
    assert isinstance(span, Quantity)
    return Quantity.exact(round(span.number / (part.values["deflection_limit"].value or 1), 3))


def _tabulate_details(sheet: Worksheet, runway: Runway) -> None:
    rows = []
    for name, placed in runway.placed.items():
        part = runway.part(name)
        largest = Quantity.computed(part.values["stress_range"].value or 0)
        place = millimetres(placed.at), Quantity.exact(round(placed.height, 1))
        outcome = placed.equivalent_cycles or plain("–"), part.summary.utilization or plain("–")
        rows.append([*map(plain, (name, part.title, part.summary.category)), *place, largest, *outcome])
    headings = (
        (say("At $x$"), "mm"),
        (say("Height $y$"), "mm"),
        (say("Range"), "MPa"),
        ("$N_eq$", "cycles"),
        (say("Damage"), ""),
    )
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
