"""The numbers of a LandXML file, in metres."""

from dataclasses import dataclass

import numpy as np

from avrules.core import Floats, InputError, Location, Unit, shorten
from avrules.i18n import Message
from avrules.readers.formats.xmltree import Element, number_in
from avrules.readers.limits import check_points


@dataclass(frozen=True)
class Reader:
    """A file's name and its units, along the line and upward."""

    name: str
    along: Unit
    upward: Unit

    def where(self, node: Element) -> Location:
        return Location(self.name, node.line)

    def length(self, node: Element, attribute: str) -> float:
        value = number_in(
            node.get(attribute),
            Message("the {attribute} of <{tag}>", attribute=attribute, tag=node.tag),
            self.where(node),
        )
        return self.along.to_si(value)

    def pairs(self, node: Element) -> Floats:
        """The stations and levels in an element's text, a row a point."""
        words = node.text.split()
        if len(words) % 2 or (node.tag != "PntList2D" and len(words) != 2):
            cause = Message("<{tag}> must hold a station and a level for each point", tag=node.tag)
            raise InputError(cause, Message("Export the file again."), self.where(node), shorten(node.text, 100))
        check_points(len(words) / 2, self.name)
        where = self.where(node)
        values = np.array([number_in(word, Message("a station or level"), where) for word in words])
        scaled: Floats = values.reshape(-1, 2) * [self.along.factor, self.upward.factor]
        return scaled
