"""Typeset formulas as Word's own equations (Office Math), in lines that fit the page."""

from collections.abc import Iterator, Sequence

from avrules.reports.content.maths import Brackets, Fraction, Maths, Power, Root, Subscript, Term, Token
from avrules.reports.docx.markup import escaped

_CHARACTER = 112  # twips across, on average
_SMALL = 0.72  # the size of a subscript or an exponent
_EQUALS = Token("=", "operator")
# LibreOffice wants an operand before a sign that begins a line, and does not centre what begins with text.
_NOTHING = Token("\u200b", "letter")


def _omml(maths: Maths) -> str:
    return "".join(map(_term, maths))


def _term(term: Term) -> str:
    match term:
        case Token(text=text, kind=kind):
            upright = "<m:rPr><m:nor/></m:rPr>" if kind == "text" else ""
            text = text.replace('"', "'")  # LibreOffice takes a double quote for the end of the text
            return f'<m:r>{upright}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'
        case Fraction(above=above, below=below):
            return f"<m:f><m:num>{_omml((_NOTHING, *above))}</m:num><m:den>{_omml((_NOTHING, *below))}</m:den></m:f>"
        case Root(inner=inner):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_omml(inner)}</m:e></m:rad>'
        case Power(base=(Subscript(base=base, index=index),), exponent=exponent):
            scripts = f"<m:sub>{_omml(index)}</m:sub><m:sup>{_omml(exponent)}</m:sup>"
            return f"<m:sSubSup><m:e>{_omml(base)}</m:e>{scripts}</m:sSubSup>"
        case Power(base=base, exponent=exponent):
            return f"<m:sSup><m:e>{_omml(base)}</m:e><m:sup>{_omml(exponent)}</m:sup></m:sSup>"
        case Subscript(base=base, index=index):
            return f"<m:sSub><m:e>{_omml(base)}</m:e><m:sub>{_omml(index)}</m:sub></m:sSub>"
        case Brackets(inner=inner, pair=pair):
            ends = f'<m:dPr><m:begChr m:val="{pair[0]}"/><m:endChr m:val="{pair[1]}"/></m:dPr>'
            return f"<m:d>{ends}<m:e>{_omml(inner)}</m:e></m:d>"


def width_of(maths: Maths) -> float:
    """Roughly, in twips."""
    return sum(map(_term_width, maths))


def _term_width(term: Term) -> float:
    match term:
        case Token(text=text, kind=kind):
            return _CHARACTER * (len(text) + (kind == "operator"))
        case Fraction(above=above, below=below):
            return max(width_of(above), width_of(below)) + _CHARACTER
        case Root(inner=inner) | Brackets(inner=inner):
            return width_of(inner) + 2 * _CHARACTER
        case Power(base=base, exponent=small) | Subscript(base=base, index=small):
            return width_of(base) + _SMALL * width_of(small)


def _opened(maths: Maths, room: float) -> Iterator[Term]:
    """The terms, with any that is too wide for a line written out flat, so that it can be broken."""

    def enclosed(inner: Maths, pair: str = "()") -> Maths:
        return (Token(pair[0]), *_opened(inner, room), Token(pair[1]))

    for term in maths:
        match term if _term_width(term) > room else None:
            case Brackets(inner=inner, pair=pair):
                yield from enclosed(inner, pair)
            case Fraction(above=above, below=below):
                yield from (*enclosed(above), Token("÷", "operator"), *enclosed(below))
            case Root(inner=inner):
                yield from (Token("√"), *enclosed(inner))
            case Power(base=base, exponent=exponent):
                *start, last = _opened(base, room)
                yield from (*start, Power((last,), exponent))
            case _:
                yield term


def _pieces(side: Maths, room: float) -> list[Maths]:
    """The side whole, if it fits a line. Otherwise cut before each operator, and after each item of a list."""
    if width_of(side) <= room:
        return [side]
    pieces: list[Maths] = [()]
    for term in _opened(side, 0.9 * room):
        if isinstance(term, Token) and term.kind == "operator":
            pieces.append(())
        pieces[-1] += (term,)
        if term in (Token(", "), Token("; ")):
            pieces.append(())
    return [piece for piece in pieces if piece]


def equation_lines(sides: Sequence[Maths], room: float) -> list[str]:
    """An equation for each line that the sides need. Each goes in a paragraph of its own."""
    lines = [sides[0]]
    for at, side in enumerate(sides[1:]):
        side = (_EQUALS, *side)
        is_broken = width_of(side) > room - (0 if at else width_of(sides[0]))
        if at and is_broken:
            lines.append(())
        for piece in _pieces(side, room - (0 if at else width_of(sides[0]))):
            if lines[-1] and width_of(lines[-1] + piece) > room:
                lines.append(())
            lines[-1] += piece
    on_the_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    led = (line if at == 0 else (_NOTHING, *line) for at, line in enumerate(lines))
    return [f"<m:oMathPara>{on_the_left}<m:oMath>{_omml(line)}</m:oMath></m:oMathPara>" for line in led]
