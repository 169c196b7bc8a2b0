"""The EPANET toolkit, as `en.getnodeid(project, 1)` and `en.JUNCTION`, from whichever binding is installed.

owa-epanet has wheels for few platforms, so the others get epanet-plus. Both install a module named `epanet`, and
where both are present it is owa-epanet's that Python finds.
"""

from typing import Any

import epanet


class _Plus:
    """epanet-plus under owa-epanet's conventions: no EN_ prefix, and an exception in place of a status."""

    def __getattr__(self, name: str) -> Any:
        if name.isupper():
            from epanet_plus import EpanetConstants

            return getattr(EpanetConstants, f"EN_{name}")
        function = getattr(epanet, f"EN_{name}")

        def call(*arguments: object) -> Any:
            status, *values = function(*arguments)
            if status > 100:  # lower ones are warnings
                raise RuntimeError(epanet.EN_geterror(status)[1])
            return values[0] if len(values) == 1 else values

        return call


def _binding() -> Any:
    if hasattr(epanet, "EN_open"):
        return _Plus()
    from epanet import toolkit

    return toolkit


en = _binding()
