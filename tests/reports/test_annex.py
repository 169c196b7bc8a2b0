"""The Word annex."""

import functools
import io
import math
import re
import zipfile
from pathlib import Path

import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt

import avrules
from avrules.core import unit_named
from avrules.i18n import Style
from avrules.language import parse
from avrules.reports.content.calculations import calculations_on_paper
from avrules.reports.content.chapters import document_of
from avrules.reports.content.document import Calculation, Chapter, Derivation, Paragraph
from avrules.reports.content.glossary import Glossary
from avrules.reports.content.maths import Token, Typesetter
from avrules.reports.content.table import Column, Table
from avrules.reports.docx.equations import equation_lines
from avrules.reports.files import document_writers
from reports.lines import HOSTILE, hostile_arguments, line, written
from reports.word import TEMPLATE_TYPE, opened, packed, parts_of, spanish_template, words_of
from support import SUMMIT, THESIS, design, result_of, run


@functools.cache
def thesis():
    return written(line("thesis"), ".docx")


def chapters_of(annex):
    return [each.text for each in annex.paragraphs if each.style.name == "Heading 1"]


def test_it_has_the_chapters_and_the_tables_of_the_page():
    annex = opened(thesis())
    assert chapters_of(annex) == [each.title for each in document_of(line("thesis"), Style()).chapters]
    assert chapters_of(annex)[:3] == ["Conclusion", "Longitudinal profile", "Schedule"]
    assert "AV-02 0+334.40 55.52 combination air valve DN80 proposed High point" in words_of(annex.element)
    assert "Qf fill_outflow Air vented" in words_of(annex.element)


def test_it_is_made_of_words_own_parts():
    annex = opened(thesis())
    body = annex.element.body
    fields = " ".join(body.xpath(".//w:instrText/text()"))
    assert r'TOC \o "1-1"' in fields and "SEQ Table" in fields and "SEQ Figure" in fields
    assert body.xpath(".//w:hyperlink/@w:anchor") == body.xpath(".//w:bookmarkStart/@w:name")
    assert "PAGE" in annex.sections[0].footer._element.xpath("string(.//w:instrText)")
    assert [each.page_width > each.page_height for each in annex.sections] == [False, True, False]
    assert len(annex.inline_shapes) == 1
    assert all(body.xpath(f".//m:{tag}") for tag in ("f", "rad", "sSup", "sSub"))
    assert set(body.xpath(".//w:pStyle/@w:val | .//w:rStyle/@w:val")) <= {each.style_id for each in annex.styles}
    for table in annex.tables[2:]:  # after the title block and the signatures
        assert table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")
        assert sum(column.width for column in table.columns) <= Cm(17.01)


def test_it_carries_no_date_so_that_the_same_design_gives_the_same_bytes():
    assert {each.date_time[0] for each in zipfile.ZipFile(io.BytesIO(thesis())).infolist()} == {1980}
    assert opened(thesis()).core_properties.modified is None


def test_another_command_adds_a_chapter_and_a_conclusion_and_a_wide_table_is_cut():
    wide = Table("Runs", [Column("Scenario", ["burst"]), *(Column(f"c{at}", [123456.0], "fixed") for at in range(20))])
    chapter = Chapter("proof", "Proof", [wide], [Paragraph("A burst collapses it.", "error")])
    writers = document_writers(lambda result, style: (result, [chapter]))
    annex = opened(writers[".docx"](line("flat"), Style("us")))
    words = words_of(annex.element)
    assert chapters_of(annex)[2] == "Proof"
    assert "Conclusion A burst collapses it." in words and "Runs (1 of 3)" in words and words.count("123456.00") == 20
    assert "0 errors" not in words  # which would read as the verdict
    assert annex.sections[0].page_width.inches == 8.5
    assert '<p class="verdict error">A burst collapses it.</p>' in writers[".html"](line("flat"), Style()).decode()


def test_the_users_text_stays_text(write):
    assert run(*hostile_arguments(write), "-o", "a.docx").status == 0
    annex = opened(Path("a.docx").read_bytes())
    words = words_of(annex.element)
    assert HOSTILE in words and "<r><t>rich</t></r>" in words and "漢" in words and "\uffff" not in words
    assert annex.core_properties.title.startswith(HOSTILE)


# Equations


def as_python(element):
    """Office Math as an expression in SI. It knows only the format, and nothing of the tree that it was made from."""

    def inside(*names):
        return [as_python(element.find(qn(f"m:{name}"))) for name in names]

    match element.tag.rpartition("}")[2]:
        case "r":
            return token_as_python(element.find(qn("m:t")).text)
        case "f":
            return "(({})/({}))".format(*inside("num", "den"))
        case "rad":
            return "(({})**0.5)".format(*inside("e"))
        case "sSup":
            return "(({})**({}))".format(*inside("e", "sup"))
        case "sSub":
            return "".join(inside("e", "sub"))
        case "d":
            opening = element.find(qn("m:dPr")).find(qn("m:begChr")).get(qn("m:val"))
            return {"(": "", "|": "abs"}[opening] + "({})".format(*inside("e"))
    return "".join(as_python(each) for each in element if not each.tag.endswith("Pr"))


def token_as_python(text):
    text = text.replace("−", "-").replace("²", "2").replace("³", "3").replace("°", "deg")
    if found := re.fullmatch(r"(-?[\d.]+)? (\S+)", text):
        return f"{'' if found[1] else '*'}({found[1] or 1}*{unit_named(found[2]).to_si(1)})"
    return {"×": "*", "·": "*", "÷": "/", "π": "pi", "\u200b": "", "–": "-inf"}.get(text, text)


def equation(sides, room):
    lines = parse_xml(f"<w:p {nsdecls('w', 'm')}>{''.join(equation_lines(sides, room))}</w:p>")
    return as_python(lines).split("=")


def value_of(text, **names):
    return eval(text, vars(math) | {"ln": math.log} | names)


@pytest.mark.parametrize("room", [1e9, 900])
@pytest.mark.parametrize(
    "formula",
    [
        "a - (b - c)",
        "a - b - c",
        "a / (b * c) * a",
        "(a / b)**c",
        "-a**2",
        "(-a)**2",
        "a * -b",
        "a / b / c",
        "(a**b)**c",
        "(a + b + c + a) / (c - a + b + b) * c",
        "max(a, b - c, abs(a - c)) * 2.5e-3",
    ],
)
def test_an_equation_means_what_its_formula_does_on_one_line_or_on_many(formula, room):
    typeset = Typesetter(Style(), lambda name: (Token(name.path[0], "letter"),)).typeset(parse(formula))
    values = {"a": 2.0, "b": 3.5, "c": 5.0}
    assert value_of(equation([(Token("y"),), typeset], room)[1], **values) == pytest.approx(eval(formula, values))


@pytest.mark.parametrize(("ruleset", "units"), [("awwa_m51", "us"), ("cna_mexico", "si"), ("global_omnium", "si")])
def test_the_numbers_in_each_equation_give_its_result(ruleset, units):
    result = result_of(SUMMIT, ruleset, diameter=600, flow=300, thickness=8, material="steel", upstream_head=60)
    blocks = calculations_on_paper(result, Glossary(result.ruleset, Style(units)))
    inner = [block for each in blocks if isinstance(each, Calculation) for block in each.blocks]
    steps = [step for block in inner if isinstance(block, Derivation) for step in block.steps if len(step.sides) == 4]
    # Left out: readings of tables, units with a power of their own, and the engine's sum along the line.
    steps = [each for each in steps if not re.search(r"[a-z]_\w+\(|\^|^\S*grade_line =", " = ".join(each.sides))]
    assert len(steps) > 25
    for step in steps:
        numbers, outcome = equation(step.typeset()[-2:], 1e9)
        assert value_of(numbers) == pytest.approx(value_of(outcome), rel=2e-3, abs=1e-9), step.sides


def test_on_paper_a_step_comes_after_those_that_it_rests_on():
    words = words_of(opened(thesis()).element).partition("AV-02 combination air valve at")[2]
    titles = ["Area of the pipe that it protects", "Air vented while filling Grisales", "filling, as free air"]
    assert sorted(titles, key=words.index) == titles


# Templates


def test_a_spanish_template_gives_its_styles_page_and_header_but_not_its_text(tmp_path):
    template, output = tmp_path / "empresa.dotx", tmp_path / "anejo.docx"
    template.write_bytes(spanish_template())
    design(SUMMIT).write(output, lang="es", template=template)
    annex, parts = opened(output.read_bytes()), parts_of(output.read_bytes())
    heading = next(each for each in annex.paragraphs if each.text == "Conclusión")
    assert (heading.style.style_id, heading.style.font.size) == ("Ttulo1", Pt(19))
    assert {each.header.paragraphs[0].text for each in annex.sections} == {"Ingeniería del Norte"}
    assert all(each.footer._element.xpath(".//w:instrText") for each in annex.sections)
    assert all(sum(column.width for column in table.columns) <= Cm(15.01) for table in annex.tables)
    assert set(annex.element.xpath(".//w:pStyle/@w:val")) <= {each.style_id for each in annex.styles}
    assert annex.styles.element.xpath("w:docDefaults//w:lang/@w:val") == ["es-MX"]
    assert b'w:val="bullet"' in parts["word/numbering.xml"]
    assert not any(re.search(b"de muestra|Delineante|" + re.escape(TEMPLATE_TYPE), each) for each in parts.values())
    with pytest.raises(avrules.InputError, match="no Word file is written"):
        design(SUMMIT).write(tmp_path / "anejo.html", template=template)


def _changed(part, old, new):
    parts = parts_of(thesis())
    return packed(parts | {part: parts[part].replace(old, new)})


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "is not a Word file"),
        (lambda: thesis()[:5000], "is not a Word file"),
        (lambda: _changed("word/styles.xml", b"</w:styles>", b""), "it is damaged"),
        (lambda: _changed("[Content_Types].xml", b"wordprocessingml.document", b"spreadsheetml.sheet"), "not a Word"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "old format, or has a password"),
        (lambda: _changed("word/document.xml", b'w:left="1134"', b'w:left="9000"'), "too little room"),
    ],
)
def test_a_bad_template_gets_a_message_before_any_work(write, make, cause):
    Path("company.docx").write_bytes(make())
    done = run("check", "absent.csv", "--ruleset", "awwa_m51", "--template", "company.docx", "-o", "a.docx")
    assert done.status == 2 and "company.docx: the template" in done.err and cause in done.err
    assert not Path("a.docx").exists()


def test_a_template_is_never_overwritten(write):
    Path("company.docx").write_bytes(thesis())
    done = run("check", THESIS, "--ruleset", "awwa_m51", "--template", "company.docx", "-o", "./company.docx")
    assert done.status == 2 and "is an input of the run" in done.err
    assert Path("company.docx").read_bytes() == thesis()
