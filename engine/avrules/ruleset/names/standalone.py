"""What a ruleset that holds its own copy of the simulation's entries lacks: those that were added later."""

import functools
from collections.abc import Sequence
from dataclasses import replace

from avrules.core import RULESETS, Map
from avrules.ruleset.contract import ENTITIES, PARAMETERS, QUANTITIES, SIMULATED, SURGED, ParameterName, QuantityName
from avrules.ruleset.files import Lineage, RulesetFile, read_lineage, source_at
from avrules.ruleset.merge import merge
from avrules.ruleset.names import format1
from avrules.ruleset.names.entries import entries_of, names_in, resting_on, variables_of, with_entries, with_keys

_IN_TIME = SIMULATED | SURGED
_SIMULATION = "base/simulation.yaml"
_SIGN_OF_SIMULATION = "polytropic_exponent"  # no simulation runs without this parameter


def complete(lineage: Lineage) -> None:
    """Lay the missing entries beneath the user's files, if those can simulate without the built-in file."""
    holders = [file for file in lineage.files if _SIGN_OF_SIMULATION in file.root.section("parameters")]
    if holders and not any(file.is_builtin for file in holders):
        builtin = read_lineage(source_at(RULESETS / _SIMULATION), check_shipped=False)
        lineage.files.insert(1, _missing(tuple(lineage.files), tuple(builtin.files)))


@functools.lru_cache(16)
def _missing(files: Sequence[RulesetFile], builtin: Sequence[RulesetFile]) -> RulesetFile:
    """The later names that the engine reads, the later checks of a simulation, and all that these rest on."""
    root = merge(builtin, is_incomplete=False).root
    present = {place for file in files for place, _ in entries_of(file.root)}
    absent = {place: entry for place, entry in entries_of(root) if place not in present}
    variables = variables_of(entries_of(root))
    uses = {place: names_in(place, entry, variables) for place, entry in absent.items()}
    released = format1.entries_under([_SIMULATION])
    handles: list[ParameterName | QuantityName] = [*PARAMETERS.values(), *QUANTITIES]
    read = {each.name for each in handles if not format1.was_read(each)}
    wanted = [
        name
        for (block, name), entry in absent.items()
        if (block, name) not in released and (name in read or (block == "checks" and entry.get("for") in _IN_TIME))
    ]
    needed = resting_on(wanted, uses)
    entries = [
        ((block, name), with_keys(entry, hidden=True) if block in ENTITIES and block not in _IN_TIME else entry)
        for (block, name), entry in absent.items()
        if name in needed and block not in ("placement", "sizing", "notes", "scenarios")
    ]
    heading = Map(builtin[-1].root.where)
    heading["sources"] = root.section("sources")
    return replace(builtin[-1], root=with_entries(heading, entries))
