"""A tyre case as a model for CalculiX, and what that model leaves out."""

from ....fem.station.calculix import station_deck
from ....fem.station.model import solve_station
from ....fem.station.width.solid_deck import solid_deck
from ....fem.station.width.solve import WidthStation
from ....postprocess.parts.station.creep import fitted_shell
from ....postprocess.parts.station.design import StationDesign
from ....postprocess.parts.station.plane import solve_plane
from .case import TyreCase
from .topics.shell import misfit_words


def export_tyre(case: TyreCase, *, solid: bool) -> tuple[str, list[str]]:
    """The input deck, and the warnings that go with it."""
    design, misfit = fitted_shell(case.design_across_width if solid else case.design)
    deck, has = _solid(design) if solid else _slice(design)
    has["the duty, and holds only the load case of [load]"] = case.duty
    warnings = [misfit_words(misfit)] if misfit else []
    warnings += [f"The exported model leaves out {what}." for what, given in has.items() if given]
    share = design.station.contact_width / design.station.tyre.width
    if share < 1 and not solid:
        warnings.append(
            "The model is a slice as wide as the rollers. Multiply its bending stresses by "
            f"{share:.4g}."
        )
    return deck, warnings


def _slice(design: StationDesign) -> tuple[str, dict[str, object]]:
    """The deck, and whether the design has each feature that such a deck cannot hold."""
    solution = solve_station(design.station, design.main_load(), design.refinement)
    return station_deck(solution, design.refinement), {
        "the thermal stress": design.temperatures,
        "all that varies across the width. To include that, give --solid": design.width,
    }


def _solid(design: StationDesign) -> tuple[str, dict[str, object]]:
    """The deck and its missing features, as for a slice. The refinement scales the bricks alone."""
    width = design.width
    assert width is not None
    rolling_freely = design.station_load(design.load._replace(traction=0.0))
    plane = solve_plane(design.station, design.tyre_section, rolling_freely, 1.0)
    station = WidthStation(width, plane, 1.0)
    return solid_deck(station, station.solve(plane), design.refinement), {
        "the traction": design.load.traction,
        "the axial friction force of a skewed roller": design.is_skewed,
        "the shell's stiffness across the width": width.holder,
        "the fillets of the cavity": width.tyre.cavity and width.tyre.cavity.fillet,
        "the chamfers, though the contact ends at them": width.tyre.chamfer or width.roller.chamfer,
        "the steps of the roller's shaft": design.shaft,
    }
