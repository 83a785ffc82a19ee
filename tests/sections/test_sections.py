import pytest

from fatiguebook.record.quantity import Quantity
from fatiguebook.sections import forms, table
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Fact
from tests.support.static import girder, refused, section


@pytest.mark.parametrize(
    ("typed", "family", "name"),
    [
        ("W610x125", "W", "W610x125"),
        ("w 610 × 125", "W", "W610x125"),
        ("W24X84", "W", "W610x125"),
        ("W310x39", "W", "W310x38.7"),
        ("W410x54", "W", "W410x53"),
        ("W410x74", "W", "W410x75"),
        ("W360x45", "W", "W360x44"),
        ("W360x57", "W", "W360x57.8"),
        ("W310x118", "W", "W310x117"),
        ("W200x22", "W", "W200x22.5"),
        ("W150x13", "W", "W150x13"),
        ("C200x17", "channel", "C200x17.1"),
        ("MC150x22", "channel", "MC150x22.5"),
        ("C80x9", "channel", "C75x8.9"),
        ("C380x50", "channel", "C380x50.4"),
        ("C15x33,9", "channel", "C380x50.4"),
        ("MC18x42.7", "channel", "MC460x63.5"),
    ],
)
def test_names(typed, family, name):
    assert table.find(typed, family).name == name


def test_every_shape_is_found_by_both_names_and_none_by_a_near_miss():
    for family, count in (("W", 283), ("channel", 72)):
        assert len(table.shapes(family)) == count
        for shape in table.shapes(family):
            assert table.find(shape.name, family) is table.find(shape.us_name, family) is shape
    assert [table.find(name, "W") for name in ("W610x126", "C380x50.4", "W24x125", "")] == [None] * 4


def test_a_name_is_accepted_only_as_a_rounding_of_one_shapes_mass():
    for family in ("W", "channel"):
        for shape in table.shapes(family):
            series, named = shape.name.split("x")
            masses = (float(named), float(shape.us_name.split("x")[1]) * 1.488164)
            for mass in (round(masses[1]) + step for step in (-1, 0, 1)):
                if (found := table.find(f"{series}x{mass}", family)) and found.name == shape.name:
                    assert min(abs(mass - each) for each in masses) <= 0.5
    assert [table.find(name, "W") for name in ("W410x64", "W610x91", "W460x61", "W400x54")] == [None] * 4
    assert table.find("MC150x23", "channel") is None


def test_the_sheet_names_the_tabulated_shape():
    assert section("W410x54").name == "W410x54 (tabulated as W410x53, W16x36)"


def test_the_table_agrees_with_its_own_dimensions():
    """Fillets add a little to each property, and most to the torsional constant."""
    for shape in table.shapes("W"):
        depth = {s.DEPTH: Fact(Quantity.exact(shape.values["depth"], "mm"), "")}
        tabulated, plates = forms.rolled(shape, {}).alone(), forms.rolled(shape, depth).alone()
        for symbol in s.PROPERTIES.values():
            ratio = tabulated[symbol].value / plates[symbol].value
            assert (0.9 < ratio < 1.5) if symbol is s.TORSION else (0.97 < ratio < 1.05), (shape.name, symbol.name)


def test_an_override_replaces_the_tabulated_value():
    p = section({"shape": "W610x125", "modulus_x": "3220e3 mm^3", "mass": "84 lb/ft"}).alone()
    assert (p[s.BOTTOM.modulus_x].value, p[s.INERTIA_X].value) == (3220e3, 986e6)
    assert p[s.MASS].value == pytest.approx(125.006, abs=1e-3)


def test_no_tabulated_property_outlives_what_it_came_from():
    corroded = section({"shape": "W610x125", "flange_thickness": "16 mm"}).alone()
    assert corroded[s.INERTIA_X].value == pytest.approx((229 * 612**3 - 217.1 * 580**3) / 12)
    assert section({"shape": "W610x125", "inertia_x": "918e6 mm^4"}).alone()[s.MODULUS_X].value == pytest.approx(3e6)


TYPED = {"depth": "600 mm", "flange_width": "200 mm", "flange_thickness": "20 mm", "web_thickness": "10 mm"}


def test_typed_properties_are_used_and_the_rest_follow_from_the_dimensions():
    p = section(TYPED | {"plastic_modulus_x": "3200e3 mm^3"}).alone()
    assert (p[s.PLASTIC_X].value, p[s.AREA].value) == (3200e3, 13_600)
    assert p[s.MASS].value == pytest.approx(106.76)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("W610x126", "The nearest are W610x125 (W24x84)"),
        ("HSS203x203x8", "W610x125 or W24x84"),
        ({"shape": "W610x125", "cap": "C250x22.8"}, "does not fit"),
        ({"shape": "W150x13", "cap": "MC460x86"}, "toes reach below"),
        ({"shape": "W610x125", "inertia_x": "986 mm^4"}, "power of ten"),
        ({"shape": "W610x125", "mass": "125"}, "125 kg/m"),
        ({"shape": "W610x125", "cap": {"shape": "C380x50.4", "web_thickness": "8 mm"}}, "does not hold"),
        ({"depth": "600 mm"}, "Give flange_width"),
        (TYPED | {"flange_thickness": "300 mm"}, "do not make an I-section"),
        (girder((400, 25), (1200, 14)) | {"shape": "W610x125"}, "does not belong"),
        (girder((400, 25), (1200, 14), (300, 20)) | {"modulus_x": "12e6 mm^3"}, "two elastic moduli"),
        ({"web": {"height": "1 m", "thickness": "12 mm"}}, "Give flanges"),
    ],
)
def test_refusals(keys, words):
    assert words in refused("section-class", keys)
