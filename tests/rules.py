"""Small rulesets for tests."""

ASSUMED = {"source": "assumed", "reason": "A test."}


def ruleset(extends=None, features=None, quantities=None, **blocks):
    """A ruleset as a mapping, with a source given to every entry."""

    def sourced(entries):
        return {name: {**entry, **ASSUMED} for name, entry in entries.items()}

    found = {"format": 1, "id": "test", **{name: sourced(entries) for name, entries in blocks.items()}}
    found["quantities"] = {entity: sourced(entries) for entity, entries in (quantities or {}).items()}
    return {key: value for key, value in {**found, "extends": extends, "features": features}.items() if value}
