import pint
import pytest

from avrules import InputError
from avrules.core.units import UNITS, parse_amount, parse_chainage, si_unit
from avrules.i18n.text import Measure, Station, Style

REGISTRY = pint.UnitRegistry()
# pint reads cfm as a length and lacks some of these names, so they are spelled out for it.
IN_PINT = {
    **{"1": "dimensionless", "cfm": "ft**3/min", "scfm": "ft**3/min", "cfs": "ft**3/s", "gpm": "gallon/min"},
    **{"mgd": "megagallon/day", "mca": "m_H2O", "ftH2O": "ft_H2O", "ftUS": "survey_foot", "h": "hour"},
    "Cv": "gallon/min / psi**0.5 / (m**3/hour / decameter_H2O**0.5)",
    "rpm": "1/min",  # pint counts radians
}


def for_pint(name):
    return IN_PINT.get(name) or name.replace("Nm3", "m3").replace("2", "**2").replace("3", "**3")


@pytest.mark.parametrize("unit", UNITS.values(), ids=UNITS)
def test_each_unit_agrees_with_pint(unit):
    expected = REGISTRY.Quantity(3.5, for_pint(unit.name)).to(for_pint(si_unit(unit.dimension).name)).magnitude
    assert unit.to_si(3.5) == pytest.approx(expected, rel=1e-9)
    assert unit.from_si(expected) == pytest.approx(3.5)


@pytest.mark.parametrize(
    ("text", "default", "si"),
    [
        ("600", "mm", 0.6),
        ("600mm", "in", 0.6),
        ("24 IN", "mm", 0.6096),
        ("1/8 in", "mm", 0.003175),
        ("0,4 m/s", "m/s", 0.4),
        ("1:50", "%", 0.02),
        ("12", "%", 0.12),
        ("2.5 kgm2", "kg m2", 2.5),
        ("100 lb ft²", "kg m2", 4.214011),
        ("1500 rpm", "1/s", 25),
        ("Ø600", "mm", 0.6),
        ("⌀ 0,6 m", "mm", 0.6),
        ("600 mm dia", "mm", 0.6),
        ("DN-600 mm", "in", 0.6),
        ("24\u201d", "mm", 0.6096),
        ("Ø24''", "mm", 0.6096),
        ("24 pulg.", "mm", 0.6096),
        ('1 1/2"', "mm", 0.0381),
        ("1-1/2 in", "mm", 0.0381),
        ('1.1/2"', "mm", 0.0381),
        ("1½ pol", "mm", 0.0381),
        ("5'-6\"", "m", 1.6764),
        ("SDR 11", "1", 11),
        ("PN-16 bar", "mca", 16e5),
        ("8.64MLD", "l/s", 0.1),
        ("8.64 Ml/d", "l/s", 0.1),
        ("8640 m3/dia", "l/s", 0.1),
        ("100 lts./seg.", "m3/s", 0.1),
        ("360 m³/hora", "l/s", 0.1),
        ("1.234,5", "m", 1234.5),
        ("1,234,567.5 mm", "m", 1234.5675),
        ("1e-3", "1", 0.001),
        ("-5 °C", "degC", 268.15),
        ("2 kg/cm²", "bar", 196133),
        ("1.5 m.c.a.", "bar", 14709.975),
    ],
)
def test_amounts(text, default, si):
    assert parse_amount(text, UNITS[default])[0] == pytest.approx(si)


@pytest.mark.parametrize(
    ("text", "default", "message"),
    [
        ("1,300 mm", "mm", "Write 1300 or 1.300"),
        ("600 mmm", "mm", "Did you mean mm"),
        ("5 bar", "mm", "needs a length, but bar measures a pressure"),
        ("50 m", "bar", "in mca"),
        ("nan", "m", "not a number"),
        ("1 300 mm", "mm", "not a number"),
        ("1e999", "m", "too large"),
        ("1/0", "m", "too large"),
    ],
)
def test_bad_amounts(text, default, message):
    with pytest.raises(InputError, match=message):
        parse_amount(text, UNITS[default])


def test_stations_and_measures_in_each_style():
    assert [Style().show(Station(x)) for x in (334.4, 999.999, -20, 12345.678)] == [
        "0+334.40",
        "1+000.00",
        "-0+020.00",
        "12+345.68",
    ]
    assert Style("us").show(Station(1250 * 0.3048)) == "12+50.00"
    assert Style(equations=((1000, 1500),)).show(Station(1100)) == "1+600.00"
    assert Style("us", "es").show(Measure(0.3175, UNITS["mm"])) == "12,5 in"


@pytest.mark.parametrize(
    "text", ["Km 1+250", "km. 1 + 250,00", "P.K. 1+250", "K1+250", "Ch 1+250", "Km 1.25", "E62+10", "Est. 62+10,00"]
)
def test_a_typed_station(text):
    assert parse_chainage(text) == pytest.approx(1250)
