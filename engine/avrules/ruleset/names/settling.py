"""Compile a user's ruleset so that its own names and the built-in ones each keep their meaning.

Whether two entries of one name are of one type shows only once both are compiled. So they are first compiled apart.
A ruleset with no such names, and no fault, is compiled once.
"""

from collections.abc import Callable, Collection, Sequence

from avrules.core import InputError
from avrules.i18n import Message
from avrules.language import BUILTIN, Type
from avrules.ruleset.compile.quantities import Namespace
from avrules.ruleset.contract import ENTITIES
from avrules.ruleset.files import RulesetFile
from avrules.ruleset.model import Ruleset
from avrules.ruleset.names.clashes import UNNAMED, Clashes, searched_from
from avrules.ruleset.names.entries import Place

Compiled = tuple[Ruleset | None, Namespace]


def compile_apart(
    files: Sequence[RulesetFile], bases: Collection[str], compile_files: Callable[[Sequence[RulesetFile]], Compiled]
) -> Compiled:
    clashes = Clashes(files, bases)
    own = clashes.own()
    changed: set[Place] = set()
    best = compile_files(clashes.rewritten(own, changed, ()))

    # A change to a name of format 1 holds for the later entries too, unless they cannot be compiled with it.
    if _faults(best) and (suspects := clashes.changed_beneath_later_uses(own)):
        all_apart = compile_files(clashes.rewritten(own, suspects, ()))
        misfits = {place for place in suspects if not _fits(place, all_apart[1])}
        misfits_apart = compile_files(clashes.rewritten(own, misfits, ())) if misfits else best
        trials = [(changed, best), (misfits, misfits_apart), (suspects, all_apart)]
        changed, best = min(trials, key=lambda trial: _faults(trial[1]))

    alike = {place for place in own if _fits(place, best[1])}
    if overrides := clashes.may_override(alike):
        joined = compile_files(clashes.rewritten(own - overrides, changed, overrides))
        if _faults(joined) <= _faults(best):
            best, alike = joined, alike - overrides
    for place in sorted(alike):
        if (entry := clashes.first_entries[place]).get("override") is None:
            subject = ".".join(("quantities", *place) if place[0] in ENTITIES else place)
            cause = Message(
                "{subject} is taken as your own, and does not change the built-in entry of that name", subject=subject
            )
            remedy = Message("Add `override: true` to change that one, or `override: false` to leave it.")
            best[1].faults.advice.append(InputError(cause, remedy, entry.where))
    return best


def _faults(compiled: Compiled) -> int:
    return len(compiled[1].faults.errors)


def _fits(place: Place, names: Namespace) -> bool:
    """Whether the user's entry could stand where the built-in one of its name is used."""
    block, name = place
    if block in UNNAMED:
        return True
    theirs = _types(place, names)
    candidates = [(each, spelt) for each in searched_from(block) for spelt in (BUILTIN + name, name)]
    builtin = next((found for each in candidates if each != place and (found := _types(each, names))), {})
    return (
        bool(theirs)
        and theirs.keys() == builtin.keys()
        and all(
            theirs[part].fits(type_) and set(type_.choices) <= set(theirs[part].choices)
            for part, type_ in builtin.items()
        )
    )


def _types(place: Place, names: Namespace) -> dict[object, Type]:
    """The types of an entry's parts. It has none if it was not compiled."""
    block, name = place
    if block == "parameters" and name in names.parameters:
        return {"value": names.parameters[name].type}
    if block == "tables" and name in names.tables:
        return {"value": names.tables[name].result, **dict(enumerate(names.tables[name].keys))}
    if block == "relations" and name in names.relations:
        return {variable: ref.symbol.type for variable, ref in names.relations[name].equation.variables.items()}
    return {"value": names.quantities[place].symbol.type} if place in names.quantities else {}
