"""Typed values of a section: each is used once, and doubted where it is at odds with the rest."""

import pytest

from fatiguebook.sections import symbols as s
from fatiguebook.sections import table
from tests.support.jobs import run, value
from tests.support.runways import CAPPED, runway
from tests.support.static import entry, girder, section, worked

#: Of the W610x125's flange, and of the C380x50.4 about its major axis.
FLANGE_I, FLANGE_Z, CAP_I, CAP_Z = 19.6 * 229**3 / 12, 19.6 * 229**2 / 4, 131e6, 832e3
TYPED = {"depth": "612 mm", "flange_width": "229 mm", "flange_thickness": "19.6 mm", "web_thickness": "11.9 mm"}


def capped(symbol, **keys):
    return section(CAPPED | keys).alone()[symbol].value


def items(keys, moment=500, kind="bending", **others):
    check = worked(kind, keys, moment=f"{moment} kN·m", **others)
    return {item.id.removesuffix("-F1"): item for item in check.open_items}


def tabulated(shape, keys):
    return {key: f"{shape.values[key]} {(s.DIMENSIONS | s.PROPERTIES)[key].unit}" for key in keys}


@pytest.mark.parametrize(
    ("keys", "symbol", "expected"),
    [
        ({"plastic_modulus_x": "3000e3 mm^3"}, s.PLASTIC_X, lambda own: own - (3670e3 - 3000e3)),
        ({"warping_constant": "2000e9 mm^6"}, s.WARPING, lambda own: own * 2000 / capped_table("warping_constant")),
        ({"modulus_x": "2800e3 mm^3"}, s.MODULUS_X, lambda own: own * 2800 / capped_table("modulus_x")),
        ({"inertia_y": "31.44e6 mm^4"}, s.BOTTOM.inertia_y, lambda _: 0.8 * FLANGE_I),
        ({"inertia_y": "31.44e6 mm^4"}, s.TOP.inertia_y, lambda _: 0.8 * FLANGE_I + CAP_I),
        ({"modulus_y": "274.4e3 mm^3"}, s.MODULUS_Y, lambda _: (0.8 * 39.3e6 + CAP_I) / 190.5),
        ({"modulus_y": "274.4e3 mm^3"}, s.TOP.modulus_y, lambda _: (0.8 * FLANGE_I + CAP_I) / 190.5),
        ({"plastic_modulus_y": "427.2e3 mm^3"}, s.TOP.plastic_y, lambda _: 0.8 * FLANGE_Z + CAP_Z),
    ],
)
def test_a_smaller_value_of_the_w_shape_lowers_the_capped_section(keys, symbol, expected):
    assert capped(symbol, **keys) == pytest.approx(expected(capped(symbol)), rel=1e-3)
    for place in ("top-flange", "section"):
        lateral = {"lateral_moment": "20 kN·m", "lateral_load_on": place}
        items(CAPPED | keys, kind="biaxial-bending", unbraced_length="6 m", load_height="shear-centre", **lateral)


def capped_table(key):
    return float(table.find("W610x125", "W").values[key].partition("e")[0])


def test_one_loss_that_is_typed_twice_counts_once():
    inertia = {"inertia_x": "800e6 mm^4"}
    assert capped(s.MODULUS_X, **inertia, modulus_x="2614e3 mm^3") == capped(s.MODULUS_X, **inertia)
    inertia, warping = {"inertia_y": "31.44e6 mm^4"}, f"{0.8 * capped_table('warping_constant')}e9 mm^6"
    assert capped(s.WARPING, **inertia, warping_constant=warping) == pytest.approx(capped(s.WARPING, **inertia))


def test_a_channel_with_less_area_has_less_plastic_modulus():
    """With half of the channel, the plastic axis is in the web, and each part's first moment is plain."""
    web, flanges, cap_web, legs = 11.9 * 572.8, 229 * 19.6, 381 * 10.2 / 2, 16.5 * 76.2
    rise = (cap_web + legs) / (2 * 11.9)
    beam = flanges * 592.4 + web * 572.8 / 4 + 11.9 * rise**2
    expected = beam + cap_web * (311.1 - rise) + legs * (267.9 - rise)
    cap = {"shape": "C380x50.4", "area": f"{table.find('C380x50.4', 'channel').number('area') / 2} mm^2"}
    assert capped(s.PLASTIC_X, cap=cap) == pytest.approx(expected)
    items(CAPPED | {"cap": cap})


@pytest.mark.parametrize("form", [{"shape": "W610x125"}, TYPED, girder((229, 19.6), (573, 12), (300, 20))])
def test_the_top_flange_shares_a_loss_of_lateral_modulus(form):
    less = {"plastic_modulus_y": f"{0.7 * section(form).alone()[s.PLASTIC_Y].value:.0f} mm^3"}
    check = worked(
        "biaxial-bending", form | less, moment="300 kN·m", lateral_moment="9 kN·m", lateral_load_on="top-flange"
    )
    assert value(check, "lateral_resistance") == pytest.approx(0.9 * 0.7 * FLANGE_Z * 350e-6, rel=1e-5)


@pytest.mark.parametrize("key", [*s.PROPERTIES, "depth"])
def test_a_value_of_the_whole_section_is_doubted(key):
    symbol = s.HEIGHT if key == "depth" else s.PROPERTIES[key]
    light = {"shape": "W610x155", "cap": "MC460x63.5"}  # whose lateral properties are not far enough off to be refused
    own = section(light).alone()
    whole = min(own[symbol].value, 2.4 * own.beam[s.DEPTH if key == "depth" else symbol].value)
    (item,) = items(light | {key: f"{whole:.0f} {symbol.unit}"}).values()
    assert item.key == f"section.{key}"
    assert item.other_utilization == pytest.approx(worked("bending", light, moment="500 kN·m").utilization, rel=1e-3)


def test_a_runway_is_worked_again_with_its_cap_counted_once():
    honest, typed = run(runway(section=CAPPED)), run(runway(section=CAPPED | {"inertia_x": "1392e6 mm^4"}))
    (item,) = (item for item in typed.open_items if item.id not in {each.id for each in honest.open_items})
    assert (item.id, item.value) == ("section-values-R1", "1392e6 mm⁴")
    assert item.other_utilization in [pytest.approx(check.utilization) for check in honest.checks if check.utilization]


def test_the_tables_own_values_change_nothing_and_raise_nothing():
    shape = table.find("W610x125", "W")
    keys = CAPPED | tabulated(shape, s.PROPERTIES)
    assert not items(keys)
    assert [capped(symbol, **keys) for symbol in s.PROPERTIES.values()] == list(map(capped, s.PROPERTIES.values()))


def test_no_rolled_shape_is_doubted_when_it_is_typed_in_full():
    shapes = table.shapes("W")
    checks = [entry("shear", tabulated(shape, s.DIMENSIONS | s.PROPERTIES), shear="100 kN") for shape in shapes[::2]]
    result = run(*checks)
    assert not [item.text for item in result.open_items if "near-nothing" not in item.id]


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"shape": "W610x125", "plastic_modulus_x": "6370e3 mm^3"}, "section-values"),
        ({"shape": "W610x125", "flange_thickness": "29.6 mm"}, "section-values"),
        ({"shape": "W610x125", "flange_thickness": "15 mm", "plastic_modulus_x": "3670e3 mm^3"}, "section-values"),
        (TYPED | {"inertia_x": "1392e6 mm^4"}, "section-values"),
        (girder((400, 25), (1200, 20)) | {"plastic_modulus_x": "25e6 mm^3"}, "section-values"),
        (CAPPED | {"flange_thickness": "29.8 mm"}, "section-values"),
        (CAPPED | {"cap": {"shape": "C380x50.4", "inertia_x": "151e6 mm^4"}}, "cap-values"),
    ],
)
def test_a_value_well_above_the_table_or_the_plates_is_doubted(keys, name):
    assert list(items(keys)) == [name]


def test_a_value_a_little_above_the_table_is_doubted_only_where_the_verdict_turns():
    keys = {"shape": "W610x125", "plastic_modulus_x": "3800e3 mm^3"}
    assert items(keys, 1180)["section-values"].other_utilization == pytest.approx(1180 / (0.9 * 3.67 * 350))
    assert not items(keys, 1100)


def test_a_reduced_elastic_modulus_beside_a_tabulated_plastic_one():
    keys = {"shape": "W610x125", "modulus_x": f"{0.8 * capped_table('modulus_x')}e3 mm^3"}
    assert items(keys, 1100)["section-reduced"].other_utilization == pytest.approx(1100 / (0.9 * 0.8 * 3.67 * 350))
    assert not items(keys, 900)


def test_a_small_plastic_modulus_may_be_the_whole_sections():
    keys, service = CAPPED | {"plastic_modulus_x": "3400e3 mm^3"}, {"service_moment": "800 kN·m"}
    item = items(keys, 1150, **service)["whole-section"]
    assert item.other_utilization == pytest.approx(1150 / (0.9 * 3.4 * 350), rel=1e-4)
    assert not items(keys, 1000, **service)
