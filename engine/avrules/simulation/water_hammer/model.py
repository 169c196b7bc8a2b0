"""A line in time: its nodes, pockets, devices and joints, stepped together."""

from avrules.simulation.plant import Offtake, ReliefValve, Store, SurgePlant, Vent
from avrules.simulation.water_hammer.air import Pockets
from avrules.simulation.water_hammer.devices import (
    Device,
    OfftakeState,
    PlainOfftakes,
    PocketState,
    ReliefState,
    StoreState,
)
from avrules.simulation.water_hammer.grid import Grid
from avrules.simulation.water_hammer.joints import JointState, Junction
from avrules.simulation.water_hammer.nodes import CARRIED, Nodes


class Model:
    """A node with only air valves, or only offtakes, is solved with the others of its kind. The rest go one by one."""

    def __init__(self, plant: SurgePlant, grid: Grid, block_steps: int):
        self.grid, self.nodes, self.steps = grid, Nodes(grid, block_steps), 0
        jointed = {node for joint in grid.joints for node in (joint.start_node, joint.end_node) if node is not None}
        kinds = {node: {type(each) for each in own} for node, own in grid.branches.items()}
        crowded = {node for node, own in kinds.items() if own not in ({Vent}, {Offtake})}
        devices: dict[int, list[Device]] = {node: [] for node in sorted(jointed | crowded)}

        vented = sorted((node for node in kinds if Vent in kinds[node]), key=lambda node: node in devices)
        vents = {node: [each for each in grid.branches[node] if isinstance(each, Vent)] for node in vented}
        self.pockets = Pockets(plant, self.nodes, vents, sum(node not in devices for node in vented))
        for index in range(self.pockets.plain, len(vented)):
            devices[vented[index]].append(PocketState(self.pockets, index))

        self.protection: list[StoreState | ReliefState] = []
        offtakes: dict[int, OfftakeState] = {}
        for node, branches in grid.branches.items():
            head = float(grid.head[node])
            for branch in branches:
                if isinstance(branch, Store | ReliefValve):
                    self.protection.append(
                        StoreState(branch, head, plant, grid.time_step)
                        if isinstance(branch, Store)
                        else ReliefState(branch, grid.time_step)
                    )
                    devices[node].append(self.protection[-1])
            if drawn := sum(each.flow for each in branches if isinstance(each, Offtake)):
                offtake = OfftakeState(drawn, head, float(grid.elevation[node]))
                if node in devices:
                    devices[node].append(offtake)
                else:
                    offtakes[node] = offtake
        self.offtakes = PlainOfftakes(self.nodes, offtakes)

        self.junctions = {node: Junction(self.nodes, node, own) for node, own in devices.items()}

        def junction(node: int | None) -> Junction | None:
            return None if node is None else self.junctions[node]

        self.joints = [
            JointState(each, junction(each.start_node), junction(each.end_node), grid.time_step) for each in grid.joints
        ]
        lone = [each for node, each in self.junctions.items() if node not in jointed]
        self._solvers = [each.solve for each in self.joints] + [each.solve for each in lone]
        if self.pockets.plain:
            self._solvers.append(self.pockets.solve)
        self._first_water = self.nodes.water(CARRIED - 1)

    def advance(self, steps: int) -> None:
        """Fill the first rows of a new block. Only the last block may be short."""
        nodes, time_step, has_offtakes = self.nodes, self.grid.time_step, len(self.offtakes.node) > 0
        nodes.start_block()
        self.pockets.start_block()
        for row in range(CARRIED, CARRIED + steps):
            self.steps += 1
            nodes.receive(row)
            if has_offtakes:
                self.offtakes.draw()
            nodes.open_cavities(row)
            for solve in self._solvers:
                solve(row, self.steps * time_step)
            nodes.send(row)

    @property
    def feed(self) -> float:
        """The flow through all the pumps, and out of all the one-way tanks."""
        stores = [each for each in self.protection if isinstance(each, StoreState)]
        from_tanks = -sum(each.flow for each in stores if each.store.kind == "one_way_tank")
        return from_tanks + sum(joint.flow for joint in self.joints if joint.pumps)

    def water_error(self, row: int) -> float:
        """The change of the water in the pipe that the flows in and out do not account for."""
        volume_out = self.offtakes.volume_out + sum(each.volume_out for each in self.junctions.values())
        volume_out += sum(each.volume_out for each in self.joints)
        return abs(self.nodes.water(row) - self._first_water + volume_out)
