"""The stress and the life at every place that may crack first."""

import math
from functools import cached_property

import numpy as np

from .....postprocess.life import Life
from .....postprocess.parts.shaft.spots import TURN, SpotFatigue, alternating_von_mises, one_turn
from .....postprocess.text import Section
from ....results.files.tables import COMPONENTS, Rows
from ....results.record import Record, quantity
from ....results.sections import life_cell
from .base import LISTED_PLACES, SolvedTopic
from .proof import PlaceProof, place_proof

_SOURCES = {"FE": "finite elements", "nominal": "beam theory"}


class HotSpot(Record):
    name: str = quantity("Place", about="The hot spots are listed with the worst first.")
    at: float = quantity("Position", "mm")
    basis: str = quantity("Source of the stress", about="`FE` or `nominal`.")
    singular: bool = quantity("Singular", about="True where the elastic stress is not finite.")
    notch_factor: float = quantity("Notch factor")
    stress_amplitude: float = quantity("Stress amplitude", "MPa", "By von Mises.")
    mean_stress: float = quantity("Mean axial stress", "MPa")
    torsion_shear: float = quantity("Steady shear stress", "MPa")
    von_mises: float = quantity("Peak von Mises stress", "MPa")
    safety_factor: float | None = quantity("Fatigue safety factor")
    method: str = quantity("Method that gives the life")
    life: Life = quantity("Life")
    din743: PlaceProof | None = quantity("DIN 743")


class HotSpotsRecord(Record):
    hot_spots: list[HotSpot] = quantity("Hot spot")


class HotSpots(SolvedTopic):
    @cached_property
    def record(self) -> HotSpotsRecord:
        return HotSpotsRecord(hot_spots=list(map(self._hot_spot, self.shaft.spots)))

    def details(self) -> list[Section]:
        unit = "years" if self.design.turns_per_year else "revolutions"
        columns = ("Place", "Stress from", "Amplitude, MPa", "Torsion, MPa", "Notch factor")
        columns += ("Median fatigue limit over stress", f"Life, {unit}")
        rows = [
            (
                spot.name,
                "sharp corner" if spot.singular else _SOURCES[spot.basis],
                round(spot.stress_amplitude, 1),
                round(spot.torsion_shear, 1),
                spot.notch_factor,
                spot.safety_factor,
                life_cell(spot.life, unit),
            )
            for spot in self.record.hot_spots[:LISTED_PLACES]
        ]
        remark = "A sharp corner has only its nominal stress." if self.shaft.sharp_corners else ""
        return [Section("Hot spots, the worst first", columns, rows, remark)]

    def tables(self) -> dict[str, Rows]:
        rows = [
            (each.spot.name, round(angle), *tensor)
            for each in self.shaft.spots
            for angle, tensor in zip(
                np.degrees(TURN), one_turn(each.spot.heaviest).round(4).tolist(), strict=True
            )
        ]
        return {"histories.csv": (("spot", "angle_deg", *COMPONENTS), rows)}

    def _hot_spot(self, assessed: SpotFatigue) -> HotSpot:
        spot, cycle = assessed.spot, assessed.spot.heaviest
        return HotSpot(
            name=spot.name,
            at=spot.at,
            basis=spot.basis,
            singular=spot.singular,
            notch_factor=spot.notch_factor,
            stress_amplitude=float(alternating_von_mises(cycle.rotating)),
            mean_stress=cycle.steady[0],
            torsion_shear=math.hypot(*cycle.steady[4:]),
            von_mises=spot.peak_von_mises,
            safety_factor=assessed.safety_factor(self.design.basis),
            method=assessed.method,
            life=assessed.life_by(assessed.method, self.design.turns_per_year),
            din743=place_proof(spot.loaded),
        )
