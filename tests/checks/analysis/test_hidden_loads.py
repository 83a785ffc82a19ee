"""Exports that hold more load than their columns show."""

import pytest

from tests.support import results
from tests.support.jobs import one, refusal
from tests.support.results import files, forces, hot_spot, member, node, screening

HEADINGS = "Member,Station (m),Case,P (kN),M3 (kN·m)"
IN_KN = {"units": {"force": "kN", "length": "m"}}


def items(check, text):
    return [item.id.removesuffix("-F1") for item in one(check, files=files(text)).open_items]


@pytest.mark.parametrize(
    ("text", "raised"),
    [
        (f"{HEADINGS},Type\n1,4,Lift,0,60,Max\n1,4,Lift,0,-60,Min\n", ["file-states"]),
        (f"{HEADINGS}\nCrane left\n1,4,Lift,0,60\nCrane right\n1,4,Lift,0,-60\n", ["file-states"]),
        (f"{HEADINGS},Element\n1,4,Lift,0,60,1\n1,4,Lift,0,-60,2\n", []),
        (f"{HEADINGS},Type\n1,4,Lift,0,60,Beam\n", []),
        (f"{HEADINGS}\n1,4,Lift,0,60\n1,4,L Max,700,40\n1,4,L Min,0,0\n", ["file-envelope"]),
        ("Member,Station (m),Case,P (kN),Mfx (kN·m)\n1,4,Lift,200,200\n", ["file-unused"]),
        ("Member,Station (m),Case,P (kN),Strong (kN·m)\n1,4,Lift,200,200\n", ["file-unused"]),
    ],
)
def test_what_a_table_may_hide_is_an_open_item(text, raised):
    assert items(screening(), text) == raised


def test_units_in_a_title_must_agree_with_the_job():
    table = "\nMember,Station,Case,P,M3\n1,4,Lift,0,80\n"
    assert "Units: kip, ft" in refusal(member(**IN_KN), files=files("Units: kip, ft" + table))
    for title in ("Units: kN, m", "Units in kN and m", "A crane of 20 kip"):
        assert one(member(**IN_KN), files=files(title + table)).values["stress_range"].value == 80
    stresses = "Stresses in ksi\n" + results.nodes([(0, 0, 0)], lambda *_: 30)
    assert "Stresses in ksi" in refusal(node(cases=["unloaded", "Lift"], stress="xx"), files=files(stresses))


def test_a_peak_without_its_other_side_is_refused():
    assert "lacks its Min" in refusal(member(), files=files(f"{HEADINGS},Step Type\n1,4,Lift,0,60,Max M3\n"))


@pytest.mark.parametrize(("moment", "raised"), [(0, []), (100, ["minor-moment"])])
def test_a_steady_minor_moment_is_doubted_where_compression_exempts(moment, raised):
    assert items(member(permanent="Dead"), forces((1, "Lift", -2000, 0, 0), (1, "Dead", -10, moment, 0))) == raised


def test_two_runs_in_one_listing_are_refused():
    runs = "\n".join(results.ansys([{1: (stress, 0, 0, 0, 0, 0)}]) for stress in (70, -70))
    assert "An earlier listing" in refusal(node(cases=["unloaded", 1], stress="xx"), files=files(runs))


def test_a_hot_spot_that_passes_only_in_its_direction_is_an_open_item():
    text = results.nodes(
        [(x, 0, 0) for x in (0, *range(-16, 0), *range(1, 17))], lambda x, *_: 160 - x if x > 0 else 50
    )
    assert items(hot_spot(direction=[-1, 0, 0]), text) == ["hot-spot-direction"]


@pytest.mark.parametrize(
    ("title", "raised"),
    [
        ("Compression positive", True),
        ("Axial force: + is compression", True),
        ("Sign convention: tension is negative", True),
        ("Forces (compression +ve)", True),
        ("Compression (+)", True),
        ("Efforts : compression positive", True),
        ("Tension positive compression negative", False),
        ("Compression negative; sagging positive", False),
        ("Positive M3 gives compression at the top", False),
        ("Compression chord - Dead + Lift", False),
    ],
)
def test_a_title_with_the_other_sign_is_doubted_where_it_exempts(title, raised):
    text = f"{title}\n" + forces((1, "Lift", -2000, 0, 0), (1, "Dead", -10, 0, 0))
    assert items(member(permanent="Dead"), text) == ["file-compression"] * raised


def test_the_other_sign_is_doubted_only_where_the_verdict_turns_on_it():
    text = "Compression positive\n" + forces((1, "Lift", 800, 0, 80))
    (item,) = one(member(fibre="top", section_modulus="2e6 mm^3"), files=files(text)).open_items
    assert item.other_utilization == pytest.approx((80 + 40) / (1440e9 / 1e6) ** (1 / 3), rel=1e-3)
    assert not items(member(), text)
    groups = {"groups": [{"members": [1], "fibre": "top"}]}
    assert items(screening(keys=groups, section_modulus="2e6 mm^3"), text) == ["file-compression"]


def test_a_table_that_was_sorted_by_a_force_is_doubted_at_a_repeated_station():
    moments = {"A": (0, 60, -60, 0), "B": (0, -60, 60, 0)}
    rows = [(at, case, moment) for case in moments for at, moment in zip((0, 4, 4, 8), moments[case], strict=True)]

    def worked(check, order):
        text = "".join(f"1,{at},{case},0,{moment}\n" for at, case, moment in sorted(rows, key=order))
        result = one(check, files=files(f"{HEADINGS}\n{text}"))
        return result.values["stress_range"].value, [item.id for item in result.open_items]

    for check in (member(cases=["unloaded", "A", "B"]), screening(cases=["unloaded", "A", "B"])):
        assert worked(check, lambda row: row[1]) == worked(check, lambda row: row[0]) == (120, [])
        assert worked(check, lambda row: row[2]) == worked(check, lambda row: row[1:]) == (60, ["file-sorted-F1"])


def test_a_screening_of_beams_by_their_end_stations_alone_is_doubted():
    ends = f"{HEADINGS}\n1,0,Lift,300,0\n1,8,Lift,300,0\n"
    assert items(screening(), ends) == ["member-ends"]
    assert not items(screening(section_modulus=None), ends)
    assert not items(screening(), f"{ends}2,0,Lift,0,0\n2,4,Lift,0,50\n2,8,Lift,0,0\n")
    assert not items(member(at="end"), ends)
