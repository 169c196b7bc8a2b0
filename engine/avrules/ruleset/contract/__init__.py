"""Every entity and name that the engine and a ruleset share. The engine reads a name as `contract.DIAMETER`.

The modules of names hold nothing but such handles, so all of theirs pass through this door.
"""

from avrules.ruleset.contract.economy_names import *  # noqa: F403
from avrules.ruleset.contract.entities import ENTITIES as ENTITIES
from avrules.ruleset.contract.entities import LISTED as LISTED
from avrules.ruleset.contract.entities import column_of as column_of
from avrules.ruleset.contract.entities import link_of as link_of
from avrules.ruleset.contract.entity import EVERYWHERE as EVERYWHERE
from avrules.ruleset.contract.entity import ColumnSpec as ColumnSpec
from avrules.ruleset.contract.entity import Entity as Entity
from avrules.ruleset.contract.entity import Stage as Stage
from avrules.ruleset.contract.findings import AUDIT_FINDINGS as AUDIT_FINDINGS
from avrules.ruleset.contract.findings import FINDINGS as FINDINGS
from avrules.ruleset.contract.handles import PARAMETERS as PARAMETERS
from avrules.ruleset.contract.handles import QUANTITIES as QUANTITIES
from avrules.ruleset.contract.handles import ParameterName as ParameterName
from avrules.ruleset.contract.handles import QuantityName as QuantityName
from avrules.ruleset.contract.names import *  # noqa: F403
from avrules.ruleset.contract.simulated import SIMULATED as SIMULATED
from avrules.ruleset.contract.simulation_names import *  # noqa: F403
from avrules.ruleset.contract.surge_names import *  # noqa: F403
from avrules.ruleset.contract.surged import SURGED as SURGED
from avrules.ruleset.contract.titles import COLUMN_TITLES as COLUMN_TITLES
from avrules.ruleset.contract.titles import ENTITY_TITLES as ENTITY_TITLES
from avrules.ruleset.contract.titles import LINK_TITLES as LINK_TITLES
