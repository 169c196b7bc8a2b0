"""A ruleset as a value: loaded from a mapping, remembered, and sent to another process."""

import io
import os
import pickle
import subprocess
import sys

import pytest

from avrules import InputError
from avrules.core import CATALOGS, MAX_BYTES, RULESETS, Source, parse_yaml, schema_faults
from avrules.i18n import Style
from avrules.ruleset import NOTHING, contract, load_ruleset, ruleset_schema
from support import ROOT

OURS = {"format": 1, "id": "ours", "extends": "awwa_m51"}
ASSUMED = {"source": "assumed", "reason": "For the test."}


def spacing(metres):
    return (
        f"format: 1\nid: a\nextends: awwa_m51\nparameters:\n  max_spacing: {{default: {metres} m, source: assumed}}\n"
    )


@pytest.mark.parametrize("path", sorted(RULESETS.rglob("*.yaml")), ids=lambda path: str(path.relative_to(RULESETS)))
def test_a_shipped_file_meets_its_schema(path):
    """A run takes this for granted."""
    root = parse_yaml(Source.from_path(path, MAX_BYTES)).root
    kind, against = ("catalogue", None) if path.parent == CATALOGS else ("ruleset", ruleset_schema())
    assert list(schema_faults(root, kind, against)) == []


def test_a_shipped_file_that_was_edited_into_the_wrong_form_gets_a_message():
    text = b"format: 1\nid: new\nplacement:\n  a: {at: vertx, when: is_summit, place: drain, source: assumed}\n"
    with pytest.raises(InputError, match=r"new\.yaml:4: placement\.a\.at cannot be 'vertx'"):
        load_ruleset(Source("new.yaml", text, RULESETS / "new.yaml"))


def test_a_mapping_is_read_as_its_file_would_be():
    parameters = {"max_spacing": {"default": "450 m", **ASSUMED}, "collapse_safety": {"default": 2.5, **ASSUMED}}
    ruleset = load_ruleset({**OURS, "parameters": parameters})
    assert (ruleset.parameters["max_spacing"].default, ruleset.parameters["collapse_safety"].default) == (450, 2.5)


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"placment": {}}, "<ruleset>: the ruleset has the unknown key 'placment'"),
        ({"title": {1, 2}}, "it holds a set"),
        ({"parameters": {"max_spacing": {"default": float("nan")}}}, "finite numbers"),
    ],
)
def test_a_faulty_mapping_is_refused(more, said):
    with pytest.raises(InputError, match=said):
        load_ruleset({**OURS, **more})


@pytest.mark.parametrize("file", [io.StringIO(spacing(450)), io.BytesIO(spacing(450).encode())], ids=["text", "bytes"])
def test_an_open_file_is_a_source(file):
    assert load_ruleset(Source.from_open_file(file, MAX_BYTES)).parameters["max_spacing"].default == 450


def test_an_edit_of_a_base_counts_at_once_though_its_size_and_time_are_the_same(tmp_path):
    base, own = tmp_path / "base.yaml", tmp_path / "own.yaml"
    own.write_text("format: 1\nid: own\nextends: base.yaml\n")
    for metres in (450, 460, 450):
        base.write_text(spacing(metres))
        os.utime(base, (1e9, 1e9))
        assert load_ruleset(own).parameters["max_spacing"].default == metres


def test_a_catalogue_that_is_gone_is_missed_at_once(tmp_path):
    own, catalog = tmp_path / "own.yaml", tmp_path / "valves.yaml"
    own.write_text("format: 1\nid: own\ncatalog: valves.yaml\n")
    catalog.touch()
    assert load_ruleset(own).catalogs == (catalog,)
    catalog.unlink()
    with pytest.raises(InputError, match="no such file"):
        load_ruleset(own)


def test_a_fault_reads_the_same_each_time(tmp_path):
    own = tmp_path / "own.yaml"
    own.write_text("format: 1\nid: own\nplacment: {}\nchecs: {}\n")
    for _ in range(2):
        with pytest.raises(InputError) as raised:
            load_ruleset(own)
        assert str(raised.value).count("lists 1 more") == 1


def test_a_pickled_ruleset_knows_what_does_not_apply_and_what_the_engine_cannot_read():
    misfit = {"quantities": {"drain": {"kv": {"formula": "1[m]", "unit": "m", **ASSUMED}}}}
    ruleset = pickle.loads(pickle.dumps(load_ruleset({**OURS, **misfit})))
    assert ruleset.quantity("air_valve", "fill_outflow").node.args[-1] is NOTHING
    assert not ruleset.defines(contract.KV)


ELSEWHERE = """
import pickle, sys
from avrules.language import code_of
for number in range(50):
    code_of(f"another text {number}")
from avrules.ruleset import shown
job, profile = pickle.load(sys.stdin.buffer)
soil = job.ruleset.parameters["soil"]
drains = [valve.dn for valve in job.design(job.read(profile)).valves if valve.kind == "drain"]
print(shown(soil.default, soil.type), shown(job.settings["soil"].value, soil.type), *map(int, drains))
"""


def test_a_job_gives_the_same_sizes_in_a_process_that_has_met_other_texts():
    from avrules.workflows.job import Options, prepare

    ruleset = {
        **OURS,
        "parameters": {"soil": {"choices": ["loess", "marl"], "default": "loess", **ASSUMED}},
        "tables": {"size_in": {"key": "soil", "lookup": {"loess": 80, "marl": 150}, **ASSUMED}},
        "quantities": {"drain": {"dn": {"table": "size_in", **ASSUMED}}},
    }
    job = prepare(load_ruleset(ruleset), Options(parameters={"diameter": 600, "soil": "marl"}))
    valley = {"chainage": [0, 200, 400], "elevation": [20, 10, 20]}
    done = subprocess.run(
        [sys.executable, "-c", ELSEWHERE],
        input=pickle.dumps((job, valley)),
        capture_output=True,
        env={**os.environ, "PYTHONPATH": str(ROOT / "engine")},
    )
    assert done.stdout.split() == [b"loess", b"marl", b"150"], done.stderr.decode()


@pytest.mark.parametrize(
    ("clause", "english", "spanish"),
    [
        ("table 3, timetable", "law table 3, timetable", "ley tabla 3, timetable"),
        ("table of sizes", "law table of sizes", "ley cuadro de tamaños"),
        ({"en": "last page", "es": "última página"}, "law last page", "ley última página"),
    ],
)
def test_a_citation_is_put_into_spanish_by_its_own_ruleset(clause, english, spanish):
    words = {"es": {"law": "ley", "table": "tabla", "table of sizes": "cuadro de tamaños"}}
    parameters = {"max_spacing": {"default": "450 m", "source": {"ref": "law", "clause": clause}}}
    ruleset = load_ruleset({**OURS, "sources": {"law": {"title": "A law", "words": words}}, "parameters": parameters})
    citation = ruleset.parameters["max_spacing"].source.citation
    assert (Style().show(citation), Style(lang="es").show(citation)) == (english, spanish)


def test_a_sizing_case_with_no_title_is_called_by_its_name():
    case = {"direction": "inflow", "required": "1[m3/h]", "pressure": "0.1[bar]", **ASSUMED}
    ruleset = load_ruleset({**OURS, "sizing": {"flush": case}})
    assert [Style(lang="es").show(ruleset.case_title(name)) for name in ("burst", "flush")] == ["rotura", "flush"]


def test_the_order_of_preference_is_inherited_or_replaced():
    assert load_ruleset(OURS).selection.prefer == ("trust", "price", "dn")
    assert load_ruleset({**OURS, "selection": {"prefer": ["dn"], **ASSUMED}}).selection.prefer == ("dn",)
    with pytest.raises(InputError, match="Did you mean price"):
        load_ruleset({**OURS, "selection": {"prefer": ["prices"], **ASSUMED}})
