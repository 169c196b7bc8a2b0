"""Reading a Word file back, and making templates for one."""

import io
import zipfile

import docx
from docx.oxml.ns import qn
from docx.shared import Cm, Pt

TEMPLATE_TYPE = b"wordprocessingml.template.main+xml"


def opened(data):
    return docx.Document(io.BytesIO(data))


def words_of(element):
    """Its paragraphs' text, without that of equations."""
    paragraphs = ("".join(each.text or "" for each in p.iter(qn("w:t"))) for p in element.iter(qn("w:p")))
    return " ".join(" ".join(paragraphs).split())


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return {name: package.read(name) for name in package.namelist()}


def packed(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return file.getvalue()


def spanish_template():
    """A .dotx as a Spanish Word names its styles. It has a cover, no list, no caption style and no page numbers."""
    template = docx.Document()
    template.core_properties.last_modified_by = "Delineante"
    cover = template.sections[0]
    cover.header.paragraphs[0].text = "Ingeniería del Norte"
    template.add_paragraph("Texto de muestra")
    body = template.add_section()  # it inherits the header
    body.page_width, body.page_height, body.left_margin, body.right_margin = Cm(21), Cm(29.7), Cm(4), Cm(2)
    template.styles["Heading 1"].font.size = Pt(19)
    for style in list(template.styles):
        if style.name not in ("Normal", "Heading 1", "Header"):
            style.delete()
    for part in [key for key, each in template.part.rels.items() if each.reltype.endswith("/numbering")]:
        del template.part.rels[part]
    file = io.BytesIO()
    template.save(file)
    parts = parts_of(file.getvalue())
    parts["word/styles.xml"] = parts["word/styles.xml"].replace(b'"Heading1"', b'"Ttulo1"').replace(b"en-US", b"es-MX")
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(
        b"wordprocessingml.document.main+xml", TEMPLATE_TYPE
    )
    return packed(parts)
