"""The shell as a beam: its stress, its slopes, and how its piers share a move."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from ......geometry.mesh import Array
from ......postprocess.text import Section, readable
from .....results.check import Check, Rule
from .....results.check_words import KeyNumber, failure_by_the_rule
from .....results.files.tables import Rows, columns_as_rows
from .....results.finding import A_LITTLE_OVER
from .....results.record import Record, quantity
from .....results.sections import column_for_each
from .....results.topic import Tracked
from ..base import KilnTopic, numbered

STRESS = Rule("shell_stress", "Shell bending stress", "MPa", "fracture", place="the shell")


class ShellStress(Record):
    max_stress: float = quantity("Largest bending stress", "MPa", shown=True)
    max_stress_at: float = quantity("Position of that stress", "m", shown=True)


class ShellAtPier(Record):
    slope_up: float = quantity("Upward slope of the shell", "mm/m")
    slope_left: float = quantity("Slope of the shell to the left", "mm/m")
    vertical_stiffness: float | None = quantity(
        "Vertical stiffness of a flexible station", "kN/mm", default=None
    )
    horizontal_stiffness: float | None = quantity(
        "Horizontal stiffness of a flexible station", "kN/mm", default=None
    )


class ShellRecord(Record):
    piers: list[ShellAtPier] = quantity("Pier")
    shell: ShellStress = quantity("Shell")
    influence: Array = quantity(
        "Influence",
        "kN/mm",
        "At `[i][j]`, the load that pier i gains when the shell's centre rises at pier j.",
        in_rows=False,
    )
    move_influence: Array | None = quantity(
        "Influence of a move",
        "kN/mm",
        "With flexible stations, the load gained when the rollers of pier j rise.",
        in_rows=False,
        default=None,
    )


class Shell(KilnTopic):
    rules = (STRESS,)

    @cached_property
    def stress(self) -> ShellStress:
        stresses = self.analysis.state.shell_stress
        at = self.kiln.beam.beam.positions[stresses.round(7).argmax()]
        return ShellStress(max_stress=float(stresses.max()), max_stress_at=float(at))

    @cached_property
    def record(self) -> ShellRecord:
        kiln, of_a_move = self.kiln, None
        if self.design.flexible:
            of_a_move = kiln.move_rates.to_loads[kiln.count :, kiln.count :]
        return ShellRecord(
            piers=[self._pier(index) for index in self.indices],
            shell=self.stress,
            influence=kiln.beam.influence,
            move_influence=of_a_move,
        )

    def checks(self) -> Iterator[Check]:
        if not (limit := self.design.shell_stress_limit):
            return
        stress, at = self.stress.max_stress, self.stress.max_stress_at
        plate, where = self.case.kiln.thickness_at(at), f"{readable(at / 1e3)} m"
        needed = math.ceil(plate * stress / limit)
        rule = STRESS._replace(
            problem=f"The shell bends with a stress of {{value}} at {where}, and the limit is "
            "{limit}. That shortens the life of its welds.",
            cause="The shell is too thin there for the weight between its piers.",
            remedy=f"The plate at {where} would have to be about {needed} "
            f"mm thick in place of {plate:g} mm. {self.by_moving_rollers}",
        )
        check = rule.check(stress, limit)
        finding = failure_by_the_rule(check)
        # The case's limit is one of good alignment, far below the plate's strength.
        if stress < A_LITTLE_OVER * limit:
            finding = replace(finding, consequence="adjustment")
        else:
            finding = replace(finding, precaution=f"Inspect the shell's welds near {where}.")
        yield replace(check, told_as=(finding,))

    def key_numbers(self) -> Iterator[KeyNumber]:
        yield KeyNumber(STRESS.name, f"{readable(self.stress.max_stress)} MPa", key=STRESS.key)

    def details(self) -> list[Section]:
        record, stress = self.record, self.stress
        influence = record.influence if record.move_influence is None else record.move_influence
        columns = ("Load gained by pier", *(f"If pier {index + 1} rises" for index in self.indices))
        rows = [(n, *row) for n, row in numbered(np.round(influence / 1e3, 1).tolist())]
        remark = ""
        if self.design.flexible:
            sideways, down = 1e-3 / np.max([rates.compliances for rates in self.kiln.rates], axis=0)
            remark = (
                "These values include the deflection of the tyres, rollers and shafts. The "
                f"softest pier has a stiffness of {down:.0f} kN/mm downward, and {sideways:.0f} "
                "kN/mm sideways."
            )
        return [
            *column_for_each("The shell as a beam", {"Value": stress}),
            Section(
                "How the pier loads change when one pier rises by 1 mm, in kN",
                columns,
                rows,
                remark,
            ),
        ]

    def tables(self) -> dict[str, Rows]:
        beam, state = self.kiln.beam, self.analysis.state
        left, up = beam.height(state.axis)
        along = {"at_m": beam.beam.positions / 1e3, "up_mm": up, "left_mm": left}
        columns = ["pier", *(f"raise_pier_{index + 1}_kn_per_mm" for index in self.indices)]
        rows = [[n, *row] for n, row in numbered((beam.influence / 1e3).tolist())]
        return {
            "influence.csv": (columns, rows),
            "shell.csv": columns_as_rows(along | {"stress_mpa": state.shell_stress}),
        }

    def tracked(self) -> list[Tracked]:
        return [Tracked("shell.max_stress_mpa")]

    def assumptions(self) -> list[str]:
        return ["The shell's bending stress is that of a beam, without the local stress at a tyre."]

    def _pier(self, index: int) -> ShellAtPier:
        left, up = self.kiln.beam.slopes(self.analysis.state.axis)[:, index]
        if not self.design.flexible:
            return ShellAtPier(slope_up=up, slope_left=left)
        sideways, down = 1 / self.kiln.rates[index].compliances
        return ShellAtPier(
            slope_up=up, slope_left=left, vertical_stiffness=down, horizontal_stiffness=sideways
        )
