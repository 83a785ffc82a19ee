import re
from typing import get_args

from fatiguebook.record.sketch import SketchId
from fatiguebook.render.assets import TEMPLATES
from fatiguebook.render.figures.sketches import sketch_svg
from scripts.sketches.__main__ import drawn
from tests.support.jobs import FROZEN


def test_every_id_has_a_plain_sketch_with_a_crack_and_a_stress_arrow():
    for name in get_args(SketchId):
        svg = sketch_svg(name)
        assert set(re.findall(r"<(\w+)", svg)) == {"svg", "rect", "path", "text"}
        assert ">crack<" in svg
        assert 'fill="#16365c"' in svg


def test_the_files_are_those_that_the_script_draws():
    assert {path.stem for path in (TEMPLATES / "sketches").iterdir()} == set(drawn()) == set(get_args(SketchId))


def test_no_id_that_a_stored_result_may_hold_is_gone():
    assert set((FROZEN / "sketch-ids.txt").read_text().split()) <= set(get_args(SketchId))
