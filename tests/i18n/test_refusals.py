"""Messages about bad input follow the language, while the error's own attributes stay in English."""

import pickle
import re

import pytest

import avrules
from support import THESIS, run

ENGLISH = re.compile(r"\b(the|is|it|not|has|with|which|this|Give|Check|Usage|Options|Missing|Try)\b(?![-_=`])")
CHECK = ("check", "--ruleset", "awwa_m51")
RULES = "format: 1\nid: mine\nextends: awwa_m51\n"


def in_spanish(*arguments):
    done = run(*arguments, "--lang", "es")
    assert ENGLISH.findall(done.out + done.err) == [], done.out + done.err
    return " ".join((done.out + done.err).split())


@pytest.fixture
def error():
    with pytest.raises(avrules.InputError) as caught:
        avrules.check({"chainage": [0, 100, 50], "elevation": [1, 2, 3]}, "awwa_m51")
    return caught.value


def test_an_error_stays_english_and_has_a_spanish_copy(error):
    spanish = pickle.loads(pickle.dumps(error)).in_language("es")
    assert error.cause == "in row 3, chainage steps back from 100 m to 50 m"
    assert error.remedy.startswith("Correct row 3, or add --sort")
    assert spanish.cause == "en la fila 3, el P.K. retrocede de 100 m a 50 m"
    assert spanish.remedy.startswith("Corrija la fila 3, o añada --sort")
    assert (spanish.file, spanish.line) == (error.file, 3)
    assert spanish.cause in str(spanish)


def test_an_unknown_language_is_refused(error):
    with pytest.raises(avrules.InputError, match="lang cannot be 'klingon'"):
        error.in_language("klingon")


def test_a_program_can_still_make_an_error_of_plain_text():
    error = avrules.InputError("it has {braces}", "Mend it.")
    assert (error.args, str(error.in_language("es"))) == (("it has {braces}",), "it has {braces}\n  Mend it.")


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("pk;cota\n0;10\n100;diez\n", "p.csv:3: la celda de 'cota' (elevation) es 'diez', que no es un número"),
        ("pk;cota\n0;10\n100,5;12\n50;11\n", "p.csv:4: el P.K. retrocede de 100,5 m a 50 m Corrija la línea 4"),
        ("pk;cota (furlongs)\n0;10\n100;12\n", "el encabezado 'cota (furlongs)' tiene la unidad desconocida"),
        ("pk;cota\n0;10\n", "un perfil necesita al menos dos puntos, y este tiene uno"),
    ],
)
def test_a_bad_profile(write, table, said):
    assert said in in_spanish(*CHECK, write("p.csv", table))


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--set", "diamter=300"], "awwa_m51 no tiene el parámetro 'diamter' ¿Quiso decir diameter?"),
        (["--set", "diameter=3bar"], "diameter necesita una longitud, pero bar mide una presión"),
        (["--set", "diameter=-1,5m"], "diameter no puede ser -1500 mm El valor debe ser"),
        (["-o", "no/such/folder.csv"], "no se puede escribir el archivo (no existe el archivo o la carpeta)"),
        (["--rulset"], "--rulset"),
        (["--units", "imperial"], "Valor no válido para '--units': 'imperial' no es ninguno de estos: 'si', 'us'."),
    ],
)
def test_a_bad_option(write, options, said):
    assert said in in_spanish(*CHECK, THESIS, *options)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("title: [a\n", "no es YAML válido: falta una ',' o un ']'"),
        ("placement: []\n", "placement no tiene la forma correcta Indique claves y valores. Las reglas que colocan"),
        (
            "checks:\n  c: {for: vertex, require: elevation > 2, source: assumed, reason: x}\n",
            "checks.c compara una longitud con un número sin unidad",
        ),
    ],
)
def test_lint(write, text, said):
    assert said in in_spanish("ruleset", "lint", write("mine.yaml", RULES + text))


def test_a_missing_argument():
    assert "Error: Falta el argumento 'PERFIL" in in_spanish("check")


def test_the_help_and_a_language_given_before_the_command():
    text = " ".join(run("--lang", "es", "check", "--help").out.split())
    assert ENGLISH.findall(text) == []
    assert "--set NOMBRE=VALOR Un parámetro, como diameter=600mm." in text
    assert "Catálogo" in run("--lang", "es", "catalog", "list").out
