"""Reading the open items of a small job."""

import pytest

from tests.support.jobs import run


def items(*checks, **header):
    return {item.id: item for item in run(*checks, **header).open_items}


def doubted(check, name, typed, other, **header):
    """The job passes as typed, at that utilization, and raises one item, whose other reading gives `other`."""
    result = run(check, **header)
    (item,) = result.open_items
    assert item.id == name
    assert result.verdict == "pass"
    assert result.checks[0].subject_to == (name,)
    if typed is not None:
        assert result.checks[0].utilization == pytest.approx(typed, rel=2e-3)
    assert item.other_utilization == (None if other is None else pytest.approx(other, rel=2e-3))
    return item


def readings(check):
    """The utilizations that a check's sheet prints for other readings, the typed one first."""
    tables = [block for block in check.blocks if "other readings" in getattr(block, "caption", "")]
    return [float(row[2]) for table in tables for row in table.rows]
