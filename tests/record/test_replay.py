import json
import random
from functools import cache

import pytest

import fatiguebook
from fatiguebook.record.replay import replay
from fatiguebook.record.replay.numerals import members
from tests.support.bases import BASES
from tests.support.forging import as_version, attached, blocks, forged, restate, without_formulas
from tests.support.jobs import FROZEN, constant, fatigue, run, spectrum

# Category C of CSA S16-14, Table 10: γ = 1440e9 at and above 69 MPa, and γ′ = 6.86e15 below.
LEVELS = spectrum("C", [(100, 144_000), (50, 2_195_200)])
LIFE, DAMAGE = -3, -2


@cache
def miner(language="en"):
    return run(LEVELS, language=language).to_json()


@cache
def of_every_base():
    return [fatiguebook.check(base.job()).to_json() for base in BASES if not base.strict]


def faults(result_json, *edits):
    return "\n".join(replay(forged(result_json, *edits)).faults)


def false_life(raw):
    restate(blocks(raw, "table")[0]["rows"][0][LIFE], 2.88e6)


def false_row(raw):
    """Twice the life and half the damage in one row, and the reverse in the other. The sum stays."""
    for row, damage in zip(blocks(raw, "table")[0]["rows"], (0.05, 0.15), strict=True):
        restate(row[LIFE], row[-5]["value"] / damage)
        restate(row[DAMAGE], damage)
        restate(row[-1], 500 * damage)


def formulas_that_fit(raw):
    table = blocks(raw, "table")[0]
    table["columns"][LIFE]["cases"] = [
        {"row": at, "below": None, "formula": {"node": "constant", "quantity": row[LIFE], "denominator": None}}
        for at, row in enumerate(table["rows"], 1)
    ]


def other_headings(raw):
    for column in blocks(raw, "table")[0]["columns"]:
        column["heading"] = column["heading"].replace("$", "")


def test_an_honest_miner_table_holds_with_or_without_its_formulas():
    rows = blocks(json.loads(miner()), "table")[0]["rows"]
    assert [row[LIFE]["value"] for row in rows] == pytest.approx([1440e9 / 100**3, 6.86e15 / 50**5])
    assert faults(miner()) == faults(miner(), without_formulas, as_version("0.12.0")) == ""
    assert faults(miner(), formulas_that_fit) == ""


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("cover", [as_version("0.12.0"), as_version("9.0"), without_formulas, formulas_that_fit])
@pytest.mark.parametrize("falsehood", [false_life, false_row])
def test_a_false_miner_row_fails_however_it_is_covered(falsehood, cover, language):
    assert "row 1, column 5 states 2880000.0, but its formula gives 1440000." in faults(
        miner(language), falsehood, cover
    )


def test_a_miner_table_cannot_be_disguised_or_put_into_words():
    def in_words(raw):
        blocks(raw, "table")[0]["rows"][0][LIFE] = "2 880 000"

    assert "without its Miner table" in faults(miner(), false_row, without_formulas, other_headings)
    assert "not a number" in faults(miner(), in_words, without_formulas)


def test_a_bands_damage_lies_between_those_of_its_ends():
    banded = run(spectrum("C", [(70 + level / 10, 100) for level in range(300)])).to_json()

    def halve(raw):
        row = blocks(raw, "table")[0]["rows"][0]
        restate(row[DAMAGE], row[DAMAGE]["value"] / 2)

    assert faults(banded) == ""
    assert "row 1, column 6" in faults(banded, halve)


def times_for_divided(raw):
    next(step for step in blocks(raw, "step") if step["symbol"] == "U")["expression"]["operator"] = "multiply"


def another_resistance(raw):
    step = next(step for step in blocks(raw, "step") if step["symbol"] == "U")
    restate(step["expression"]["operands"][1]["quantity"], 240.0)
    restate(step["result"], 0.5)


def turned_comparison(raw):
    step = next(step for step in blocks(raw, "step") if step["symbol"] == "U")
    step["explanation"] = step["explanation"].replace(">", "≤")


def verdicts(check, package):
    return lambda raw: (raw["checks"][0].update(verdict=check), raw.update(verdict=package))


def no_utilization(raw):
    verdicts("info", "info")(raw)
    raw["checks"][0].update(utilization=None, summary=dict.fromkeys(raw["checks"][0]["summary"]))


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (times_for_divided, "but its formula gives 13550.9"),  # 120 × (1440e9 / 1e6)^(1/3)
        (another_resistance, "takes F_sr as 240.0"),
        (turned_comparison, "says that 1.063 ≤ 1.0"),
        (verdicts("pass", "pass"), "F1 has the verdict pass, but its working gives fail"),
        (verdicts("exempt", "pass"), "F1 has the verdict exempt"),
        (verdicts("fail", "pass"), "The package has the verdict pass"),
        (no_utilization, "states a utilization of None"),
        (lambda raw: raw.update(governing=None), "governing check"),
        (lambda raw: raw["checks"][0]["summary"]["utilization"].update(printed="1", figures=1), "wrong side of 1.0"),
        (lambda raw: raw["checks"][0]["values"]["fatigue_resistance"].update(value=150.0), "fatigue_resistance"),
        (
            lambda raw: blocks(raw, "step")[0]["expression"].update(operator="__import__('os')"),
            "cannot be worked again",
        ),
    ],
)
def test_a_false_step_comparison_or_verdict_is_named(edit, words):
    failing = run(constant("C", "120 MPa", 1e6)).to_json()
    assert faults(failing) == ""
    assert words in faults(failing, edit, as_version("0.12.0"))


def test_an_edit_without_a_new_fingerprint_or_a_repeated_member_fails():
    assert "fingerprint" in replay(miner().replace("Test project", "Another")).faults[0]
    assert (
        "given twice" in replay(miner().replace('"verdict": "pass"', '"verdict": "fail", "verdict": "pass"')).faults[0]
    )


def test_a_verdict_that_rests_on_words_is_said_not_to_be_replayed():
    few = fatigue({"category": "E", "fatigue_sensitive": False}, constant("E", "500 MPa", 18_000)["loading"])
    found = replay(run(LEVELS, few).to_json())
    assert (found.holds, found.unexplained) == (True, ["F2"])


def test_the_verification_manual_has_verdicts_in_words_and_no_governing_check():
    def as_a_manual(raw):
        raw.update(genre="verification", governing=None)
        check = raw["checks"][0]
        check.update(
            kind="verification", utilization=None, summary=dict.fromkeys(check["summary"]), blocks=[], values={}
        )

    assert faults(miner(), as_a_manual) == ""


def test_records_of_the_released_versions_hold():
    records = [attached(path.read_bytes(), "result.json") for path in FROZEN.rglob("*.pdf")]
    assert [replay(each).faults for each in (*records, (FROZEN / "format-1/result.json").read_bytes())] == [[]] * (
        len(records) + 1
    )


@pytest.mark.long
def test_every_kind_of_check_holds_with_or_without_its_formulas():
    assert {faults(record, without_formulas) + "".join(replay(record).faults) for record in of_every_base()} == {""}


def worked_numbers(raw):
    """Every number that the record works out: of a step, a cell with a formula, a total, or the summary."""
    for at, check in enumerate(raw["checks"]):
        yield from (step["result"] for step in blocks(raw, "step", at))
        yield check["summary"]["utilization"]
        for table in blocks(raw, "table", at):
            yield from table["total"]
            for row in table["rows"]:
                yield from (cell for cell, column in zip(row, table["columns"], strict=True) if column["formula"])


def test_any_one_number_that_is_altered_is_noticed():
    chance = random.Random(14)
    for record in of_every_base():
        raw = json.loads(record)
        worked = [each for each in worked_numbers(raw) if isinstance(each, dict)]
        shown = [[check["inputs"], [b | {"columns": []} for b in check["blocks"]]] for check in raw["checks"]]
        for numbers, has_digits in ((worked, True), (list(members(shown, "printed")), False)):
            if numbers:
                kept = dict(quantity := chance.choice(numbers))
                value = (kept["value"] or 1) * chance.choice((0.3, 3.0))
                restate(quantity, value) if has_digits else quantity.update(value=value)
                assert faults(json.dumps(raw)), kept
                quantity.update(kept)


def test_each_period_of_a_remaining_life_has_its_own_repeats():
    block = {"kind": "spectrum", "levels": [{"stress_range": "50 MPa", "cycles": 100}]}
    life = {"kind": "remaining-life", "detail": {"category": "C"}, "age": "20 years", "further_life": "20 years"}
    result = run(life | {"past": block | {"repeats": 1e4}, "future": block | {"repeats": 2e4}})
    assert replay(result.to_json()).faults == []
