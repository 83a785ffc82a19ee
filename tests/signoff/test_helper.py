import operator
import os
from pathlib import Path

import pytest

from fatiguebook.signoff.helper import Shared, helping


def process_id(_):
    return os.getpid()


def end_unless_in(_, parent):
    return "worked here" if os.getpid() == parent else os._exit(1)


@pytest.fixture
def helper(monkeypatch):
    monkeypatch.setenv("FATIGUEBOOK_PROCESSES", "2")
    with helping() as started:
        yield started


def test_one_process_means_no_helper():
    with helping() as helper:
        assert Shared([], helper).start(process_id)() == os.getpid()


def test_a_helper_keeps_its_own_copy_and_answers_in_order(helper):
    shared = Shared(numbers := [1], helper)
    shared.start(list.append, 2)
    assert (shared.start(sum)(), numbers) == (3, [1])
    assert shared.start(process_id)() != os.getpid()


def test_an_earlier_object_is_never_answered_for_by_a_later_one(helper):
    first, second = Shared([1], helper), Shared([2], helper)
    assert (first.start(sum)(), second.start(sum)()) == (1, 2)


def test_an_error_is_raised_here_and_the_helper_goes_on(helper, tmp_path):
    shared = Shared(tmp_path / "missing", helper)
    with pytest.raises(FileNotFoundError):
        shared.start(Path.read_bytes)()
    assert shared.start(process_id)() != os.getpid()


def test_the_work_of_a_helper_that_ended_is_done_here(helper):
    shared = Shared(20, helper)
    ended, later = shared.start(end_unless_in, os.getpid()), shared.start(operator.add, 1)
    assert (ended(), later()) == ("worked here", 21)
