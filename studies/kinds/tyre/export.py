"""A tyre case as a model for CalculiX, and what that model leaves out."""

from ....fem.station.calculix import station_deck
from ....fem.station.model import solve_station
from ....fem.station.width.solid_deck import solid_deck
from ....fem.station.width.solve import WidthStation
from .case import TyreCase
from .creep import fitted_shell
from .design import width_design
from .solve import solve_plane


def export_tyre(case: TyreCase, solid: bool) -> tuple[str, list[str]]:
    case, misfits = fitted_shell(case, case.main_load())
    deck, left_out = _solid(case) if solid else _slice(case)
    return deck, misfits + left_out


def _slice(case: TyreCase) -> tuple[str, list[str]]:
    solution = solve_station(case.station, case.main_load(), case.mesh.refinement)
    warnings = _left_out(
        case,
        {
            "the thermal stress": case.temperature,
            "all that varies across the width. For that, give --solid": case.design,
        },
    )
    if (share := case.station.contact_width / case.tyre.width) < 1:
        warnings.append(
            "The model is a slice as wide as the rollers. Multiply its bending stresses by "
            f"{share:.4g}."
        )
    return station_deck(solution, case.mesh.refinement), warnings


def _solid(case: TyreCase) -> tuple[str, list[str]]:
    """`mesh.refinement` scales the bricks alone."""
    design = width_design(case)
    plane = solve_plane(case, case.station_load(case.load.vertical, case.load.ratio, 0.0), 1.0)
    station = WidthStation(design, plane, 1.0)
    cavity = design.tyre.cavity
    left_out = {
        "the traction": case.load.traction,
        "the drag of a skewed roller": any(roller.skew for roller in design.rollers),
        "the shell's stiffness across the width": design.holder,
        "the fillets of the cavity": cavity and cavity.fillet,
        "the chamfers, though the contact ends at them": design.tyre.chamfer
        or design.roller.chamfer,
        "the steps of the roller's shaft": case.rollers.shaft,
    }
    return solid_deck(station, station.solve(plane), case.mesh.refinement), _left_out(
        case, left_out
    )


def _left_out(case: TyreCase, parts: dict[str, object]) -> list[str]:
    parts = parts | {"the duty, and holds [load] alone": case.duty}
    return [f"The exported model leaves out {what}." for what, given in parts.items() if given]
