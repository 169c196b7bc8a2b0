"""Work spread over processes."""

import os
import subprocess
import sys
import threading
import time

import pytest

from avrules.proof import Pool
from pool_work import fail_or_hang_elsewhere, meet


def square(number, report):
    return 1 / number**2


def test_short_work_starts_no_process(monkeypatch):
    started = []
    monkeypatch.setattr(subprocess, "Popen", lambda *given, **_: started.append(given))
    with Pool(4, patience=60) as pool:
        assert pool.map(square, [1, 2, 4]) == [1, 1 / 4, 1 / 16]
        assert pool.map(square, []) == []
        with pytest.raises(ZeroDivisionError):
            pool.map(square, [1, 0])
    assert started == []


def test_a_worker_serves_a_thread_and_one_that_dies_loses_nothing(tmp_path):
    answers, (first, second) = [], (tmp_path / "first", tmp_path / "second")
    first.mkdir()
    second.mkdir()
    with Pool(2, patience=0) as pool:
        thread = threading.Thread(target=lambda: answers.extend(pool.map(meet, [first] * 2)))
        thread.start()
        thread.join()
        assert len(set(answers)) == 2
        assert pool.map(fail_or_hang_elsewhere, [(second, os.getpid(), "die")] * 2) == [os.getpid()] * 2
    assert {int(each.name) for each in second.iterdir()} == set(answers)  # the same worker served both


def test_an_exception_from_the_report_ends_the_workers(tmp_path, monkeypatch):
    processes, popen = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: processes.append(popen(*a, **k)) or processes[-1])

    def cancel(share):
        if share >= 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Pool(2, patience=0).map(fail_or_hang_elsewhere, [(tmp_path, os.getpid(), "hang")] * 2, cancel)
    assert [each.poll() is not None for each in processes] == [True]


def test_python_inside_another_program_starts_nothing(monkeypatch):
    started = []
    monkeypatch.setattr(sys, "executable", "/opt/gis/bin/gis")
    monkeypatch.setattr(subprocess, "Popen", lambda *given, **_: started.append(given))
    with Pool(patience=0) as pool:
        assert pool.map(lambda seconds, _: time.sleep(seconds), [0.05, 0.05]) == [None, None]
    assert started == []
