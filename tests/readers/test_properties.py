"""Random profiles in random dialects come back, and damaged files give a profile or an InputError."""

import csv
import io
import itertools
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avrules.core.errors import InputError
from avrules.i18n.text import Style
from avrules.profile.model import COMPONENTS
from readers.samples import FOOT, alignment, landxml, read

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=200)
SPELLINGS = {"": None, "pump": "pump", "VS": "isolation_valve", "Ventosa trifuncional": "combination"}


@st.composite
def surveys(draw):
    """Rows of chainage and level in hundredths, and a component."""
    steps = draw(st.lists(st.integers(100, 90_000), min_size=1, max_size=12))
    chainages = list(itertools.accumulate(steps, initial=draw(st.integers(0, 500_000))))
    datum = draw(st.integers(-5_000, 300_000))
    return [(x, datum + draw(st.integers(-3_000, 3_000)), draw(st.sampled_from(list(SPELLINGS)))) for x in chainages]


def written(rows, separator, **more):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, **more).writerows(rows)
    return stream.getvalue()


@SEEDED
@given(surveys(), st.data())
def test_a_random_profile_in_a_random_dialect_comes_back(survey, data):
    def pick(*choices):
        return data.draw(st.sampled_from(choices))

    separator, mark, in_feet = pick(",", ";", "\t", "|", " "), pick(".", ","), pick(False, True)
    group = pick("", {".": ",", ",": "."}[mark], "\u00a0")
    as_stations, unit = pick(False, True), "ft" if in_feet else "m"

    def number(hundredths):
        return f"{hundredths / 100:,.2f}".translate({ord(","): group, ord("."): mark})

    def station(hundredths):
        whole, rest = divmod(hundredths, 10_000 if in_feet else 100_000)
        return f"{whole}+{rest / 100:0{5 if in_feet else 6}.2f}".replace(".", mark)

    names = [pick("chainage", "Station", "P.K.", "ABSCISA"), pick("elevation", "Cota", "z", "Elevación")]
    form = pick("{} ({})", "{}_{}", "{} [{}]", "{}")
    rows = [[*(form.format(name, unit) for name in names), "Componente", "Obs"]]
    rows += [[unit, unit, "", ""]] * (form == "{}")
    body = [[station(x) if as_stations else number(x), number(z), kind, "ok"] for x, z, kind in survey]
    order = data.draw(st.permutations(range(4)))
    rows = [[row[i] for i in order] for row in rows + body[:: pick(1, -1)]]
    end = pick("\n", "\r\n")
    if separator == " ":
        align = pick(str.ljust, str.rjust)
        text = "".join("  ".join(align(cell, 22) for cell in row) + end for row in rows)
    else:
        text = written(rows, separator, lineterminator=end, quoting=pick(csv.QUOTE_MINIMAL, csv.QUOTE_ALL))
    text = pick("", f"Conducción norte{end}{end}", f"# exported 2024-05-01{end}") + text + pick("", end * 2)
    profile = read(text.encode(pick("utf-8", "utf-8-sig", "utf-16", "cp1252")))
    scale = (FOOT if in_feet else 1) / 100
    np.testing.assert_allclose(profile.chainage, [x * scale for x, _, _ in survey], rtol=1e-12)
    np.testing.assert_allclose(profile.elevation, [z * scale for _, z, _ in survey], rtol=1e-12)
    assert profile.components == {row: SPELLINGS[kind] for row, (*_, kind) in enumerate(survey) if kind}


@SEEDED
@given(
    st.lists(
        st.tuples(
            st.floats(0.001, 5000),
            st.floats(-400, 5000) | st.integers(-9999, 9999).map(lambda n: n / 1000),
            st.text('aP1ñ=+-@;,."', max_size=5),
            st.sampled_from(["", *COMPONENTS]),
        ),
        min_size=2,
        max_size=8,
    ),
    st.sampled_from([(",", "."), (";", ",")]),
)
def test_a_saved_profile_reads_back_exactly(points, dialect):
    separator, mark = dialect
    steps, levels, ids, kinds = map(list, zip(*points, strict=True))
    chainages = list(itertools.accumulate(steps))
    rows = [["id", "chainage (m)", "elevation (m)", "component", "state", "dn", "count", "ground (m)"]]
    for name, x, z, kind in zip(ids, chainages, levels, kinds, strict=True):
        guarded = "'" + name if name.startswith(tuple("=+-@")) else name
        x, z = (repr(value).replace(".", mark) for value in (x, z))
        rows.append([guarded, x, z, kind, "", "80" if kind else "", "", z])
    profile = read(written(rows, separator).encode("utf-8-sig"))
    assert (profile.chainage.tolist(), profile.elevation.tolist()) == (chainages, levels)
    assert (profile.ids or [""] * len(ids)) == ids
    assert profile.components == {row: kind for row, kind in enumerate(kinds) if kind}


SEEDS = {
    "table": [
        "id,chainage "
        "(m),elevation,component,state,dn,count,diameter\nA,0,10.5,EB,,,,600\nB,950,12,3F,,80,2,\n"
        "C,1400,-3,VS,open,,,400\n",
        "Perfil\n;Distancia;;Cota;\nPunto;Parcial;Acum;Terreno;Clave\n;m;m;m;m\n1;0;0;11;10,5\n2;950;1.950;13;12\n",
        "x      Ground level   cover   material\n0      10.5   1.2   ductile iron\n950    12\n1400   9   1\n",
        "lat\tlon\tz\n40.1\t-3.2\t600\n40.2\t-3.3\t650\n",
        "length,invert,crown,DN\n0,1,2,600\n20,2,3,600\n10,1,2,400\nTotal,,,\n",
        "0 10\n50 12\n90 11\n",
    ],
    "stations": [
        "station,level (ft)\n0+00,10\n12+50.25,12\n13+00,9\n",
        "PK;z\n-0+050;1\nK0+020,5;2\n1+234;3\n",
        "estaca;cota\n0;1\n1+5,5;2\n",
    ],
    "landxml": [
        landxml(
            alignment(
                '<PVI>0 100</PVI><ParaCurve length="200">400 112</ParaCurve>'
                '<UnsymParaCurve lengthIn="20" lengthOut="30">600 100</UnsymParaCurve>'
                '<CircCurve length="9" radius="500">800 109</CircCurve><PVI>1000 100</PVI>',
                more='<ProfSurf name="EG"><PntList2D>0 11 50 13 900 16</PntList2D></ProfSurf>',
                attributes='staStart="0" length="900"',
            ).replace("<Profile>", '<StaEquation staInternal="50" staBack="50" staAhead="150"/><Profile>')
        )
    ],
}
PIECES = [
    *"0123456789,;.+- \t\n\r\"'#()%<>/&|\x00é²٣",
    *["", "1e308", "1e-320", "-9999", "nan", "1.000", "1,000", "000", "99999999999", " ft", " km", '1/0"'],
    *["ground", "invert", "depth", "x", "y", "DN", "Total", "sep=", "\n\n"],
]
OPTIONS = [{}, {}, {}, {"sort": True}, {"reverse": True}, {"units": {"chainage": "km"}}]
TABLE_OPTIONS = [
    {"decimal": "comma"},
    {"columns": {"chainage": "1", "ground": "2"}},
    {"columns": {"length": "2"}},
]


def damaged(text, chance):
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(text) + 1)
        if chance.random() < 0.2:
            lines = text.split("\n")
            lines.insert(chance.randrange(len(lines)), chance.choice(lines))
            del lines[chance.randrange(len(lines))]
            text = "\n".join(lines)
        else:
            text = text[:at] + chance.choice(PIECES) + text[at + chance.choice([0, 0, 1, 1, 3, 12]) :]
    return text


def outcome(text, **options):
    """Whether the text was read. Anything but a sound profile or an InputError fails."""
    try:
        profile = read(text, **options)
    except InputError as error:
        assert error.cause and error.remedy
        return False
    size = len(profile.chainage)
    assert size >= 2 and profile.chainage[-1] > profile.chainage[0]
    assert (np.diff(profile.chainage) >= 0).all() and np.isfinite(profile.elevation).all()
    assert all(len(column) == size and not np.isinf(column).any() for column in profile.numbers.values())
    assert all(0 <= row < size for row in [*profile.components, *(doubt.row for doubt in profile.doubts)])
    assert Style(lang="es").show([*profile.notes, *(doubt.message for doubt in profile.doubts)])
    return True


@pytest.mark.parametrize("kind", SEEDS)
def test_a_damaged_file_gives_a_profile_or_an_input_error(kind):
    chance = random.Random(kind)
    assert all(outcome(seed) for seed in SEEDS[kind])
    options = OPTIONS if kind == "landxml" else OPTIONS + TABLE_OPTIONS
    read_or_not = {outcome(damaged(chance.choice(SEEDS[kind]), chance), **chance.choice(options)) for _ in range(700)}
    assert read_or_not == {True, False}
