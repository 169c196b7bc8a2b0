"""Each option that a refusal or a doubt of a table suggests, when it is followed, gives the right line."""

import shlex

import pytest

from readers.samples import points, read, refusal, rules, values

LINE = [(0, 10), (200, 14), (500, 12)]
FEET = [(0, 3.048), (60.96, 4.2672), (152.4, 3.6576)]


def as_options(advice):
    """The reading options and the settings that some flags give."""
    options, settings, words = {}, {}, shlex.split(advice)
    while words:
        flag = words.pop(0).removeprefix("--").replace("-", "_")
        value = True if flag == "sort" else words.pop(0)
        if flag in ("column", "unit"):
            options.setdefault(f"{flag}s", {}).update([value.split("=")])
        elif flag == "set":
            settings["diameter"] = 0.4
        else:
            options[flag] = float(value) if flag == "vertical_scale" else value
    return settings, options


REFUSALS = [
    ("x,z|0,10|500,12|200,14|500,12", "--sort", [*LINE, (500, 12)]),
    ("layer,x,z|ground,0,12|ground,500,15|main,0,10|main,200,14|main,500,12", "--alignment main", LINE),
    ("Ramal,x,z|1,0,10|1,200,14|1,500,12|2,0,14|2,50,18", "--alignment 1", LINE),
    ("x,elevaton|0,10|200,14|500,12", "--column elevation=elevaton", LINE),
    ("chaniage,z|0,10|200,14|500,12", "--column chainage=chaniage", LINE),
    ("x,elevation,level|0,1,10|200,1,14|500,1,12", "--column elevation=level", LINE),
    ("x,z,z|0,1,10|200,1,14|500,1,12", "--column elevation=3", LINE),
    ("x,elevation,invert|0,1,10|200,1,14|500,1,12", "--column invert=invert", LINE),
    ("pk,progresiva,z|0,0,10|50,200,14|70,500,12", "--column chainage=progresiva", LINE),
    ("x,ground,cota_b|0,11,10|200,15,14|500,13,12", "--column elevation=cota_b", LINE),
    ("x,ground,cota_b|0,10,1|200,14,1|500,12,1", "--column elevation=none", LINE),
    ("x,ground,depth|0,12,2|200,15,1|500,13,1", "--column cover=depth", LINE),
    ("x,ground,depth|0,12,2|200,15,1|500,13,1", "--column invert_depth=depth", LINE),
    ("length,z|0,10|200,14|500,12", "--column chainage=length", LINE),
    ("length,z|0,10|200,14|300,12", "--column length=length", LINE),
    ("distance,z|0,1|20,2|20,3|20,2|20,1", "--column length=distance", [(0, 1), (20, 2), (40, 3), (60, 2), (80, 1)]),
    ("station,z|1,1|2,1|3,1", "--column chainage=station", [(1, 1), (2, 1), (3, 1)]),
    ("Est,z|E0,10|E10,14|E25,12", "--unit chainage=stake", LINE),
    ("sta,z|0+00,10|2+00,14|5+00,12", "--unit chainage=ft --unit elevation=ft", FEET),
    ("sta,z|0+00,10|2+00,14|5+00,12", "--unit chainage=m", LINE),
    ("sta,z|0+00,10|1+50,14", "--unit chainage=km", [(0, 10), (1050, 14)]),
    ("sta,z|0+00,10|10+00,14|24+20,12", "--unit chainage=stake", LINE),
    ("estaca,z|0+00,10|3+50,14|10+00,12", "--unit chainage=stake50", LINE),
    ("sta (cm),z|0+000,10|0+200,14|0+500,12", "--unit chainage=m", LINE),
    ("x,z (yards)|0,10|200,14|500,12", "--unit elevation=m", LINE),
    ("x;z|0;10|1.400;38", "--decimal comma", [(0, 10), (1400, 38)]),
    ("x;z|0;10|1.400;38", "--decimal point", [(0, 10), (1.4, 38)]),
    ("0,10,11|200,14,15|500,12,13", "--column chainage=1 --column elevation=2", LINE),
    ("1,0,10,11|2,200,14,15|3,500,12,13", "--column chainage=2 --column elevation=3", LINE),
    ("1,0,0,10|2,120,160,14|3,120,460,12", "--column easting=2 --column northing=3 --column elevation=4", LINE),
    (
        "10.5,0,10|11.5,0,14",
        "--column longitude=1 --column latitude=2 --column elevation=3",
        [(0, 10), (111319.49, 14)],
    ),
    ("x,y,z|10,0,10|10,0.5,14", "--unit chainage=m", [(0, 10), (0.5, 14)]),
    ("x,y,z|10,0,10|11,0.0,14", "--column longitude=x --column latitude=y", [(0, 10), (111319.49, 14)]),
    ("x,z,component|0,10,pmup|200,14,|500,12,", "--column component=none", LINE),
    ("x,z,component,state|0,10,VS,ajar|200,14,,|500,12,,", "--column state=none", LINE),
    ("x,z,count|0,10,0.5|200,14,|500,12,", "--column count=none", LINE),
    ("x,invert,diameter|0,9.8,|200,13.8,400|500,11.8,", "--set diameter=VALUE", LINE),
    ("x,invert,DN|0,9.8,400|200,13.8,|500,11.9,200", "--column diameter=DN", LINE),
    ("x,z,DN|0,10,80|200,14,|500,12,100", "--column dn=DN", LINE),
]
DOUBTS = [
    ("x;z|0;2.602|900;2.624", "--decimal comma", [(0, 2602), (900, 2624)]),
    ("x,z|0,2.602|900,2.624", "--unit elevation=km", [(0, 2602), (900, 2624)]),
    ("x,z|0,10|0.2,14|0.5,12", "--unit chainage=km", LINE),
    ("x,z|0,10|12.5,11|30,10", "--unit chainage=km", [(0, 10), (12_500, 11), (30_000, 10)]),
    ("x,z x10|0,100|200,140|500,120", "--vertical-scale 10", LINE),
    ("Estaca;z|0;10|10;14|25;12", "--unit chainage=stake50", [(0, 10), (500, 14), (1250, 12)]),
    ("Estaca;z|0;10|10;11|25;12", "--unit chainage=m", [(0, 10), (10, 11), (25, 12)]),
    ("Estaca;z|0;10|50;14|100;12", "--unit chainage=stake", [(0, 10), (1000, 14), (2000, 12)]),
    ("x,level,cover|0,12,2|200,15,1|500,13,1", "--column ground=level", LINE),
    ("x,level,cover|0,10,2|200,14,1|500,12,1", "--column elevation=level", LINE),
    ("x,level,depth to invert|0,10,2|200,14,1|500,12,1", "--column elevation=level", LINE),
    ("x,ground,trench depth|0,12,2|200,15,1|500,13,1", "--column invert_depth=3", LINE),
    ("x,terreno,cota fondo zanja|0,12,10|200,15,14|500,13,12", "--column invert=3", LINE),
    ("x,invert,diameter,sdr|0,9.8,500,10|200,13.8,,|500,11.8,,", "--column outside_diameter=diameter", LINE),
    ("x,invert,outer pipe dia.,wall|0,9.8,450,25|200,13.8,,|500,11.8,,", "--column outside_diameter=3", LINE),
    ("line,x,y,z|A,0,0,10|A,0,200,14|A,0,500,12|B,900,0,1|B,900,90,2", "--alignment A", LINE),
]


def followed(text, advice):
    settings, options = as_options(advice)
    return read(text.replace("|", "\n"), settings, **options)


@pytest.mark.parametrize(("text", "advice", "line"), REFUSALS)
def test_the_option_that_a_refusal_suggests_gives_the_line(text, advice, line):
    assert advice in refusal(text.replace("|", "\n")).remedy
    assert points(followed(text, advice)) == [pytest.approx(point, abs=0.001) for point in line]


@pytest.mark.parametrize(("text", "advice", "line"), DOUBTS)
def test_the_option_that_a_doubt_suggests_gives_the_line_and_ends_the_doubt(text, advice, line):
    assert any(advice in str(doubt.message) for doubt in read(text.replace("|", "\n")).doubts)
    profile = followed(text, advice)
    assert (points(profile), rules(profile)) == (line, [])


def test_bare_lengths_from_a_user_who_asks_for_us_units():
    text, advice = "x,z\n0,10\n200,14\n500,12", "--unit chainage=ft --unit elevation=ft"
    (doubt,) = read(text, {"us_units": True}).doubts
    assert advice in str(doubt.message)
    profile = read(text, {"us_units": True}, **as_options(advice)[1])
    assert (points(profile), rules(profile)) == (FEET, [])
    assert rules(read("x (m),z\n0,10\n200,14", {"us_units": True})) == []


def test_an_outside_diameter_that_is_named_as_the_bore_is_doubted():
    profile = read("x,z,outside diameter,wall\n0,1,630,57\n300,2,,", columns={"diameter": "3"})
    assert (values(profile, "diameter"), rules(profile)) == ([0.63, None], ["column-assumed"])
