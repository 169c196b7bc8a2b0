"""Place, size and explain the air valves and drains of a water pipeline.

The names in `__all__` are the public API. Every module inside the package is private, and may change.
"""

from typing import TYPE_CHECKING

from avrules.version import __version__

__all__ = [
    "Design",
    "DesignComparison",
    "DesignVerification",
    "Finding",
    "InputError",
    "LoadedRuleset",
    "OptimisedDesign",
    "ReadOptions",
    "Valve",
    "__version__",
    "check",
    "compare",
    "load_ruleset",
]

if TYPE_CHECKING:
    from avrules.api import (
        Design,
        DesignComparison,
        DesignVerification,
        Finding,
        LoadedRuleset,
        OptimisedDesign,
        Valve,
        check,
        compare,
        load_ruleset,
    )
    from avrules.core import InputError
    from avrules.readers import ReadOptions
else:

    def __getattr__(name: str) -> object:
        """The API loads when it is first used, since the command line does without it."""
        if name not in __all__:
            raise AttributeError(f"module 'avrules' has no attribute {name!r}")
        from avrules import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return list(__all__)
