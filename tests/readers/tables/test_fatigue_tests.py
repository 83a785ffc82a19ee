import pytest

from fatiguebook import InputError
from fatiguebook.readers.tables.fatigue_tests import read_tests
from fatiguebook.readers.tables.wanted import Choices


def runouts(text, **choices):
    return [specimen.runout for specimen in read_tests(text.encode(), "tests.csv", Choices(**choices))[1]]


def table(heading, failed, ran_out):
    return f"Stress range (MPa),Cycles,{heading}\n100,1000000,{failed}\n80,10000000,{ran_out}\n"


@pytest.mark.parametrize(
    "column",
    [
        ("Run-out", "", "x"),
        ("Runout?", "no", "YES"),
        ("run out", "0", "1"),
        ("Censored", "FALSE", "TRUE"),
        ("Runout", "-", "*"),
        ("Failed", "yes", "no"),
        ("Fracture", "1", "0"),
        ("Status", "F", "R"),
        ("Result", "Broken", "Not broken"),
        ("Outcome", "Failed at the toe", "No failure"),
        ("Comment", "Failure", "RunOut"),
        ("Remarks", "slag at the toe", "Stopped with no crack"),
        ("Résultat", "Rompue", "Non rompue"),
        ("Runout", "0.0", "1.0"),
        ("Runout", "F", "T"),
        ("Suspension", "0", "1"),
        ("Did not fail", "no", "yes"),
        ("Status", "F", "NF"),
        ("Notes", "Failed at the toe (no crack at the root)", "Run-out: kept for retesting"),
        ("Type", "Failure", "Run-out"),
        *(
            ("Notes", "", words)
            for words in (
                *("Test stopped at 10 million cycles", "no cracks", "No crack observed", "Crack not detected"),
                *("intact", "didn't break", "unfailed", "right-censored", "Essai arrêté", "pas de rupture", "R.O."),
                "Test discontinued before crack observed",
            )
        ),
    ],
    ids=str,
)
def test_spellings(column):
    assert runouts(table(*column)) == [False, True]


@pytest.mark.parametrize("cycles", [">10000000", "> 1e7", "10000000+"])
def test_a_sign_on_the_cycles(cycles):
    _, specimens = read_tests(f"S (ksi);N failure\n15;1000000\n10;{cycles}\n".encode(), "t.csv", Choices())
    assert [(each.cycles.number, each.runout) for each in specimens] == [(1e6, False), (1e7, True)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (table("Status", "1", "0"), "not clear"),
        (table("Result", "Failed", "OK"), "not clear"),
        (table("Failure", "weld toe", "none"), "not clear"),
        (table("Did it fail", "y", "n"), "columns: {failed: C}"),
        (table("Failed", "x", ""), "not clear"),
        (table("Comment", "", "not a run-out"), "not clear"),
        (table("Comment", "", "Stopped when it cracked"), "not clear"),
        (table("Comment", "", "No crack at the root"), "not clear"),
        (table("Comment", "", "Stopped overnight"), "not clear"),
        (table("Type", "F", "S"), "may mark run-outs"),
        (table("Failure location", "toe", "none"), "may mark run-outs"),
        (table("Location", "toe", "none"), "may mark run-outs"),
        (table("Event", "1", "0"), "columns: {failed: C}"),
        (table("Failure mode", "toe", "did not break"), "columns: {outcome: C}"),
        (table("", "", "*"), "columns: {outcome: C}"),
        (table("Location", "toe", "run-out"), "columns: {outcome: C}"),
        (table("Status", "failed", "failed").replace(",1000000,", ",>1000000,"), "both"),
        (table("Status", "failed", "").replace("10000000", "10000000*"), "tests.csv:3"),
        (table("Status", "", "").replace("range", "amplitude"), "half a range"),
        (table("Status", "", "").replace("1000000,", "0.5,"), "less than one cycle"),
    ],
)
def test_doubt_is_refused(text, said):
    with pytest.raises(InputError) as caught:
        runouts(text)
    assert said in str(caught.value)


def test_a_named_column():
    assert runouts(table("Location", "toe", "run-out"), columns={"outcome": "C"}) == [False, True]


def test_a_vague_remark_yields_to_a_plain_answer():
    assert runouts(table("Run-out,Notes", "no,Stopped overnight", "yes,OK")) == [False, True]


def test_other_columns_are_left_alone():
    assert runouts(table("Treatment,Coating", "none,none", "peened,none")) == [False, False]
    assert runouts(table("Ground,Failure mode,R", "yes,crack,0.1", "no,fracture,0.1")) == [False, False]
