"""The lightest W shapes for a runway. Each that may pass is judged by the parts that `check` works."""

from collections import Counter
from collections.abc import Callable, Sequence

from fatiguebook.checks.check import Setting
from fatiguebook.inputs.section import SectionInput
from fatiguebook.readers.structured import dotted
from fatiguebook.record.result import governing_check
from fatiguebook.record.sizing import Candidate, Sizing
from fatiguebook.sections import symbols as s
from fatiguebook.sections.table import Shape, shapes
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.model import RunwayInput
from fatiguebook.standards.s16_14.runway.parts import Runway
from fatiguebook.standards.s16_14.runway.profile import Profile
from fatiguebook.standards.s16_14.runway.restating import with_section
from fatiguebook.standards.s16_14.runway.screening import sure_failure

_UNSUITED = "Class 4, or does not suit the cap, the stiffeners or a detail's height"
_TOO_DEEP = "too deep"

#: The open items of the job with a shape in place of its section; None if the job is then refused.
OpenItems = Callable[[Shape, Runway], Sequence[str] | None]


def size_runway(given: RunwayInput, setting: Setting, count: int, deepest: float | None, items: OpenItems) -> Sizing:
    """The job's cap is kept; the rest of its section gives way to each shape in turn, the lightest first."""
    # No shape mends the steel's toughness, so that reason is the first to be given.
    analysis, names = Analysis(given), sorted(given.part_names(), key=lambda name: name != "toughness")
    profile = Profile.of(given.section.build())
    found: list[Candidate] = []
    rejected: Counter[str] = Counter()
    for shape in shapes("W"):
        if len(found) == count:
            break
        section = SectionInput.model_construct(shape=shape, cap=given.section.cap, cap_plate=given.section.cap_plate)
        trial, restated = with_section(given, profile, section)
        if deepest and section.build().alone()[s.HEIGHT].value > deepest:
            rejected[_TOO_DEEP] += 1
        elif any(section.form_faults()) or any(trial.section_faults()):
            rejected[_UNSUITED] += 1
        elif failing := _first_failure(runway := Runway(trial, setting, analysis, advise=False), names):
            rejected[f"{given.id}.{failing}"] += 1
            # What stopped one shape is the likeliest to stop the next.
            names.insert(0, names.pop(names.index(failing)))
        else:
            found.append(_candidate(shape, runway, items(shape, runway), tuple(map(dotted, restated))))
    cap = given.section.cap.shape.name if given.section.cap else ""
    if given.section.cap_plate and (plate := given.section.build().cap):
        cap = plate.name
    return Sizing(check=given.id, cap=cap, shapes=tuple(found), rejected=dict(rejected.most_common()))


def _first_failure(runway: Runway, names: list[str]) -> str | None:
    own = runway.input.part_names()
    if names[0] == "toughness" and runway.part("toughness").verdict == "fail":
        return "toughness"
    if sure := sure_failure(runway):
        return sure
    return next((name for name in names if name in own and runway.part(name).verdict == "fail"), None)


def _candidate(shape: Shape, runway: Runway, items: Sequence[str] | None, restated: tuple[str, ...]) -> Candidate:
    parts = [runway.part(name) for name in runway.input.part_names()]
    governing = governing_check(parts)
    assert governing
    assert governing.summary.utilization
    return Candidate(
        name=shape.name,
        us_name=shape.us_name,
        mass=runway.properties[s.MASS].quantity,
        depth=runway.properties[s.HEIGHT].quantity,
        governing=governing.id,
        governing_title=governing.title,
        utilization=governing.summary.utilization,
        open_items=tuple(dict.fromkeys(items or (item.id for part in parts for item in part.open_items))),
        restated=restated,
    )
