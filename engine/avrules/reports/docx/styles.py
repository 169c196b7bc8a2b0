"""Give a document the styles that it lacks, and its language."""

from importlib.resources import files
from typing import Any

from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart

from avrules.reports.docx.markup import Styles

_VALUE, _ID, _TYPE = qn("w:val"), qn("w:styleId"), qn("w:type")
_LOCALES = {"en": "en-GB", "es": "es-ES"}
_WIDEST_FACE = 1.15  # Verdana over Arial, roughly
_LISTS = {  # by style: the format of its number, the number's text, and the indent
    "heading 1": ("decimal", "%1.", 567),
    "list bullet": ("bullet", "•", 284),
}


def _name_of(style: Any) -> str:
    return str(style.name_val or "").lower()


def _numbering_of(word_file: WordFile) -> Any:
    part = word_file.part
    try:
        return part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element  # type: ignore[attr-defined]
    except KeyError:  # python-docx cannot make this part itself
        element = parse_xml(f"<w:numbering {nsdecls('w')}/>")
        numbering = NumberingPart(PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, element, part.package)
        part.relate_to(numbering, RELATIONSHIP_TYPE.NUMBERING)
        return element


def _make_list(word_file: WordFile, style: Any) -> None:
    """Number the paragraphs of a style, or give them bullets."""
    number_format, text, indent = _LISTS[_name_of(style)]
    numbering = _numbering_of(word_file)
    list_id = 1 + max(map(int, numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0)
    definition = parse_xml(
        f'<w:abstractNum {nsdecls("w")} w:abstractNumId="{list_id}"><w:multiLevelType w:val="singleLevel"/>'
        f'<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="{number_format}"/><w:lvlText w:val="{text}"/>'
        f'<w:lvlJc w:val="left"/><w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl></w:abstractNum>'
    )
    numbering.insert_element_before(definition, "w:num", "w:numIdMacAtCleanup")
    style.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = numbering.add_num(list_id).numId


def completed_styles(word_file: WordFile) -> Styles:
    """Add each of our styles that the document has none of that name and type for."""
    root = word_file.styles.element
    present = {(_name_of(each), each.get(_TYPE)): each for each in root.findall(qn("w:style")) if each.get(_ID)}
    for default in root.xpath("w:style[@w:type='paragraph' and (@w:default='1' or @w:default='true')]"):
        present["normal", "paragraph"] = default
    taken_ids, taken_names = {each.get(_ID).lower() for each in present.values()}, {name for name, _ in present}
    chosen = {}
    for ours in list(parse_xml(files(__package__).joinpath("styles.xml").read_bytes())):
        name = _name_of(ours)
        chosen[name] = present.get((name, ours.get(_TYPE)), ours)
        if chosen[name] is not ours:
            continue
        while ours.get(_ID).lower() in taken_ids:
            ours.set(_ID, ours.get(_ID) + "0")
        if name in taken_names:  # by a style of another type
            ours.name_val += " (avrules)"
        for link in (*ours.findall(qn("w:basedOn")), *ours.findall(qn("w:next"))):
            link.set(_VALUE, chosen["normal"].get(_ID))
        root.append(ours)
        if _name_of(ours) in _LISTS:
            _make_list(word_file, ours)
    half_points = chosen["annex table text"].xpath("w:rPr/w:sz/@w:val")
    points = int(half_points[0]) / 2 if half_points and half_points[0].isdigit() else 11
    is_our_face = chosen["normal"].xpath("w:rPr/w:rFonts[@w:ascii='Arial']")
    return Styles(
        ids={name: style.get(_ID) for name, style in chosen.items()},
        has_numbered_chapters=bool(chosen["heading 1"].xpath("w:pPr/w:numPr/w:numId[@w:val!='0']")),
        table_em=20 * points * (1 if is_our_face else _WIDEST_FACE),
    )


def _first_child(parent: Any, tag: str) -> Any:
    """The child of this tag, which is put first if there is none."""
    if parent.find(qn(tag)) is None:
        parent.insert(0, OxmlElement(tag))
    return parent.find(qn(tag))


def set_language(word_file: WordFile, lang: str) -> str:
    """Have the text proofed in this language. A template's own variety of it, such as es-MX, is kept. Gives the tag."""
    root = word_file.styles.element
    varieties = [tag for tag in root.xpath(".//w:lang/@w:val") if tag.startswith(f"{lang}-")]
    tag = str(varieties[0]) if varieties else _LOCALES.get(lang, lang)
    defaults = _first_child(_first_child(_first_child(root, "w:docDefaults"), "w:rPrDefault"), "w:rPr")
    if defaults.find(qn("w:lang")) is None:
        defaults.insert_element_before(OxmlElement("w:lang"), "w:eastAsianLayout", "w:specVanish", "w:oMath")
    for language in root.iter(qn("w:lang")):
        if not language.get(_VALUE, "").startswith(f"{lang}-"):
            language.set(_VALUE, tag)
    return tag
