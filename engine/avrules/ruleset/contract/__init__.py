"""Every entity and name that the engine and a ruleset share. The engine reads a name as `contract.DIAMETER`."""

from avrules.ruleset.contract.names import *  # noqa: F403
