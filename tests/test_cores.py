import os
from types import SimpleNamespace

import psutil
import pytest

from fatiguebook import cores


@pytest.fixture
def machine(monkeypatch, tmp_path):
    def with_free(megabytes, container=None):
        monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=megabytes * 10**6))
        for name, text in (container or {}).items():
            (tmp_path / name).write_text(text)
        return cores.processes()

    monkeypatch.delenv("FATIGUEBOOK_PROCESSES", raising=False)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    monkeypatch.setattr(cores, "_CONTROL_GROUP", tmp_path)
    return with_free


@pytest.mark.parametrize(("free", "expected"), [(64_000, 8), (1000, 4), (499, 1), (10, 1)])
def test_each_process_needs_a_core_and_250_megabytes(machine, free, expected):
    assert machine(free) == expected


@pytest.mark.parametrize(("limit", "expected"), [("1000000000", 3), ("max", 8)])
def test_a_container_has_less_than_its_host(machine, limit, expected):
    files = {"memory.max": limit, "memory.current": "600000000", "memory.stat": "anon 1\ninactive_file 400000000\n"}
    assert machine(64_000, files) == expected


def test_the_setting_overrules_the_machine(machine, monkeypatch):
    monkeypatch.setenv("FATIGUEBOOK_PROCESSES", "12")
    assert machine(10) == 12
