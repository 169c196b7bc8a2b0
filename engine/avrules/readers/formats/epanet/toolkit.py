"""The EPANET toolkit, which is installed only where owa-epanet has a wheel."""

from typing import Any

from avrules.core import InputError, Location
from avrules.i18n import Message


def load_toolkit(name: str) -> Any:
    """The toolkit's module. `name` is the file that needs it."""
    try:
        from epanet import toolkit
    except ImportError:
        raise InputError(
            Message("EPANET files are read with the package owa-epanet, which is not installed here"),
            Message(
                "It comes with avrules on Linux x86-64 with Python 3.11 or 3.12. Elsewhere, build it with `pip "
                "install owa-epanet`, which needs a C compiler, or give the line's lengths and levels as a table."
            ),
            Location(name),
        ) from None
    return toolkit
