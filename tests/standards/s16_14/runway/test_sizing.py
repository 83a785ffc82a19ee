import json

import pytest

import fatiguebook
from fatiguebook.inputs.section import SectionInput
from fatiguebook.job.run import setting_for
from fatiguebook.sections.table import shapes
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.parts import Runway
from fatiguebook.standards.s16_14.runway.screening import sure_failure
from tests.support.jobs import command, constant, job, job_text, run
from tests.support.runways import CAPPED, CRANE, ON_A_RAIL, detail, runway

LIGHT = {
    "spans": ["3 m"],
    "cranes": [CRANE | {"wheels": ["20 kN", "20 kN"], "spacings": ["2 m"], "side_thrust": "1 kN"}],
    "details": [detail("E", "1.5 m")],
}


def checked(name):
    try:
        return run(runway(**LIGHT, section=name))
    except fatiguebook.InputError:
        return None


def test_size_lists_exactly_the_lightest_shapes_that_check_passes():
    (sizing,) = fatiguebook.size(job(runway(**LIGHT)), count=3)
    tried = shapes("W")[: len(sizing.shapes) + sum(sizing.rejected.values())]
    passing = {each.name: result for each in tried if (result := checked(each.name)) and result.verdict == "pass"}
    expected = [(name, result.governing, result.checks[0].utilization) for name, result in passing.items()]
    assert [(shape.name, shape.governing, shape.utilization.number) for shape in sizing.shapes] == expected
    assert len(expected) == 3


def test_the_cap_is_kept_and_the_depth_is_limited():
    (sizing,) = fatiguebook.size(job(runway(section=CAPPED, details=[detail("B")])), count=1, max_depth="22 in")
    (shape,) = sizing.shapes
    assert (sizing.cap, shape.open_items) == ("C380x50.4", ("rail-height", "s16-14-load-height"))
    assert shape.depth.number <= 558.8
    assert run(runway(section=CAPPED | {"shape": shape.name}, details=[detail("B")])).verdict == "pass"


@pytest.mark.parametrize(
    ("check", "options", "words"),
    [
        (constant(), {}, "nothing to size"),
        (runway(), {"count": 0}, "from 1 to 50"),
        (runway(), {"max_depth": "7"}, "unit"),
    ],
)
def test_refusals(check, options, words):
    with pytest.raises(fatiguebook.FatiguebookError, match=words):
        fatiguebook.size(job(check), **options)


def test_the_command(tmp_path):
    (path := tmp_path / "job.json").write_text(job_text(runway(**LIGHT)))
    found = command("size", path, "--count", 1, "--json")
    assert (found.returncode, len(json.loads(found.stdout)["runways"][0]["shapes"])) == (0, 1)
    none = command("size", path, "--max-depth", "110mm")
    assert (none.returncode, none.stdout.splitlines()[0]) == (1, "R1: no W shape passes.")


def test_a_steel_that_is_not_tough_enough_is_named_as_the_reason():
    steel = {"grade": "700QT", "service_temperature": "0 °C", "member": "fracture-critical", "strain_rate": "impact"}
    (found,) = fatiguebook.size(job(runway(toughness=steel)), max_depth="160 mm")
    assert [reason for reason in found.rejected if reason.startswith("R1.")] == ["R1.toughness"]


def test_a_shape_that_is_screened_out_does_fail():
    typed = job(runway(**ON_A_RAIL | {"spans": ["6 m", "8 m"], "details": [detail("E1", "worst")]}))
    given = typed._checks[0]
    setting, analysis, reasons = setting_for(typed, given), Analysis(given), set()
    for shape in shapes("W")[20:140:6]:
        trial = given.model_copy(update={"section": SectionInput.model_construct(shape=shape)})
        if not any(trial.section_faults()) and (
            name := sure_failure(each := Runway(trial, setting, analysis, advise=False))
        ):
            assert each.part(name).verdict == "fail"
            reasons.add(name)
    assert reasons == {"bending", "buckling", "D1"}
