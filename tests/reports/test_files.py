"""What holds for every format."""

import os
import subprocess
import sys

from support import THESIS, run

CHECK = ["check", str(THESIS), "--ruleset", "global_omnium", "--set", "diameter=1300"]
SIGNATURES = {
    "svg": b"<?xml",
    "png": b"\x89PNG",
    "pdf": b"%PDF",
    "html": b"<!DOCTYPE",
    "xlsx": b"PK",
    "dxf": b"  0\nSECTION",
}


def test_another_process_at_another_time_writes_the_same_bytes(write, tmp_path):
    def outputs(stem):
        return [part for suffix in SIGNATURES for part in ("-o", f"{stem}.{suffix}")]

    assert run(*CHECK, *outputs("first")).status == 0
    write("matplotlibrc", "savefig.bbox: tight\nfigure.facecolor: red\ntext.usetex: True\n")
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    done = subprocess.run(
        [sys.executable, "-m", "avrules", *CHECK, *outputs("second")], env=environment, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
    for suffix, signature in SIGNATURES.items():
        first, second = ((tmp_path / f"{stem}.{suffix}").read_bytes() for stem in ("first", "second"))
        assert first.startswith(signature), suffix
        assert first == second, suffix


def test_a_plain_check_imports_none_of_their_libraries():
    command = [sys.executable, "-X", "importtime", "-m", "avrules", *CHECK]
    lines = subprocess.run(command, capture_output=True, check=True).stderr.decode().splitlines()
    imported = {each.rpartition("|")[2].strip() for each in lines}
    assert "avrules.reports.files" in imported
    assert not imported & {"matplotlib", "jinja2", "xlsxwriter", "ezdxf"}
