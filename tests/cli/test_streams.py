"""Standard input that is also the output, standard output that is closed, and Ctrl-C."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from support import THESIS, run

CHECK = ["check", "--ruleset", "awwa_m51"]


@pytest.mark.parametrize("flag", ["-o", "--save-profile"])
def test_the_file_on_standard_input_is_not_overwritten(write, monkeypatch, flag):
    text = "chainage,elevation\n0,1\n50,2\n"
    with Path(write("in.csv", text)).open(encoding="utf-8") as file:
        monkeypatch.setattr(sys, "stdin", file)
        done = run(*CHECK, "-", flag, "in.csv")
    assert (done.status, "an input of the run" in done.err) == (2, True)
    assert Path("in.csv").read_text(encoding="utf-8") == text


def command(*arguments, **options):
    return subprocess.run([sys.executable, *map(str, arguments)], stderr=subprocess.PIPE, text=True, **options)


def test_a_reader_that_has_left_ends_the_run_in_silence():
    reading, writing = os.pipe()
    os.close(reading)
    done = command("-m", "avrules", *CHECK, THESIS, "--format", "json", stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, "")


def test_a_closed_standard_output_is_named():
    done = command("-m", "avrules", "--version", preexec_fn=lambda: os.close(1))
    assert (done.returncode, done.stderr.splitlines()[0]) == (2, "standard output: it is closed")


def test_ctrl_c_while_modules_load_gives_no_traceback():
    script = """
import signal, sys
from avrules.__main__ import start
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, what: event == "import" and what[0] == "numpy" and signal.raise_signal(signal.SIGINT))
start()
"""
    done = command("-c", script)
    assert (done.returncode, done.stderr) == (130, "")


def test_doubts_go_to_standard_error_beside_csv(write):
    spike = write("spike.csv", "chainage,elevation\n0,100\n50,101\n100,-9999\n150,102\n200,103\n")
    assert "level-spike" in run(*CHECK, spike, "--format", "csv").err
    assert "spike.csv: " in run(*CHECK, spike, THESIS, "--format", "csv").err
    assert run(*CHECK, spike).err == ""
