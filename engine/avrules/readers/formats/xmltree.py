"""XML as a small tree that knows its line numbers, read without expanding entities."""

import codecs
import math
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from avrules.core import InputError, Location, decode, shorten
from avrules.i18n import Message

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]{1,40})""")
_DEEPEST = 200
_ENDS_EARLY = (3, 5, 6, 20)  # expat: no element found, unclosed token, partial character, unclosed CDATA


@dataclass(eq=False, slots=True)
class Element:
    """An element. Its tag and the names of its attributes have no namespace."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "").strip()

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def text_of(self, tag: str) -> str:
        return next((child.text.strip() for child in self.children if child.tag == tag), "")

    def descendants(self, *tags: str) -> list["Element"]:
        """The outermost elements with one of the tags, in the file's order."""
        found = []
        for child in self.children:
            found += [child] if child.tag in tags else child.descendants(*tags)
        return found


class _TreeBuilder:
    def __init__(self, name: str, skipped: Collection[str], offset: int):
        self.name, self.skipped, self.offset = name, skipped, offset
        self.parser = DefusedXMLParser(target=self)
        self.open = [Element("", {}, 0)]
        self.texts: list[list[str]] = [[]]
        self.hidden = 0  # how deep inside a skipped element

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition("}")[2]
        if self.hidden or tag in self.skipped:
            self.hidden += 1
            return
        line = self.parser.parser.CurrentLineNumber + self.offset
        if len(self.open) > _DEEPEST:
            raise InputError(
                Message("the XML is nested too deeply"), Message("Export it again."), Location(self.name, line)
            )
        node = Element(tag, {key.rpartition("}")[2]: value for key, value in attributes.items()}, line)
        self.open[-1].children.append(node)
        self.open.append(node)
        self.texts.append([])

    def data(self, text: str) -> None:
        if not self.hidden:
            self.texts[-1].append(text)

    def end(self, tag: str) -> None:
        if self.hidden:
            self.hidden -= 1
        else:
            self.open.pop().text = "".join(self.texts.pop())


def decode_xml(data: bytes, name: str) -> str:
    if declared := _DECLARED.match(data[:200]):
        try:
            encoding = codecs.lookup(declared[1].decode()).name
            if not encoding.startswith("utf") and "<?xml".encode(encoding) == b"<?xml":
                return data.decode(encoding)
        except (LookupError, UnicodeError):
            pass  # editors keep the declaration when they change the encoding
    return decode(data, name)[0]


def parse_xml(text: str, name: str, kind: str, skipped: Collection[str] = ()) -> Element:
    """The root element, without the `skipped` ones, which may be far larger than the rest."""
    start = max(text.find("<"), 0)
    offset = text.count("\n", 0, start)
    builder = _TreeBuilder(name, skipped, offset)
    try:
        for at in range(start, len(text), 2**24):
            builder.parser.feed(text[at : at + 2**24])
        builder.parser.close()
    except DefusedXmlException:
        cause = Message("the XML defines entities, which can expand without limit and are not read")
        raise InputError(cause, Message("Take out its <!DOCTYPE ...>, or export it again."), Location(name)) from None
    except ParseError as error:
        reason = ErrorString(error.code)
        cause = (
            Message("the {kind} file is cut short", kind=kind)
            if error.code in _ENDS_EARLY
            else Message("the {kind} file is damaged ({reason})", kind=kind, reason=reason)
        )
        raise InputError(cause, Message("Export it again."), Location(name, error.position[0] + offset)) from None
    return builder.open[0].children[0]


def number_in(text: str, subject: Message | str, where: Location) -> float:
    try:
        value = float(text) if "_" not in text else math.nan
    except ValueError:
        value = math.nan
    if not abs(value) < 1e15:
        cause = (
            Message("{subject} is '{text}', which is not a usable number", subject=subject, text=shorten(text))
            if text
            else Message("{subject} is missing", subject=subject)
        )
        raise InputError(cause, Message("Correct it, or export the file again."), where)
    return value
