"""The inputs of a station that may be off: what each is, and how to set it right."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....postprocess.parts.station import trials
from ....postprocess.parts.station.analysis import StationAnalysis
from ....postprocess.parts.station.creep import HOT_CLEARANCE, shell_play
from ....postprocess.parts.station.design import SIDES, StationDesign
from ....postprocess.text import capital, in_a_list, readable

_THINNEST_SHIM = 0.1  # mm
_NOTABLE_RATIO = 0.005
_POINTS_ACROSS = 101


class Correction(NamedTuple):
    """The `change` to a design that sets one input right. The other fields are a `Suspect`'s."""

    fault: str
    action: str
    change: Callable[[StationDesign], StationDesign]
    adjustable: bool = True


def tilted_rollers(design: StationDesign, tilts: Sequence[float], of: str) -> Iterator[Correction]:
    """`of` follows the name of a part, as " of pier 2"."""
    shims = trials.shims_for(design, tilts).round(2)
    shims[abs(shims) < _THINNEST_SHIM] = 0.0
    own = [each for each in zip(SIDES, tilts, shims.tolist(), strict=True) if each[2]]
    if not own:
        return
    sizes = (f"the {side} roller{of} has a tilt of {_per_metre(tilt)}" for side, tilt, _ in own)
    places = (
        f"a {abs(shim):g} mm shim under the {'near' if shim > 0 else 'far'} bearing of the {side} "
        f"roller{of}"
        for side, _, shim in own
    )
    yield Correction(
        f"{capital(in_a_list(sizes))} against the tyre, so one edge carries more of the load.",
        f"Put {in_a_list(places)}. Near is toward position 0. A shim also skews a roller a "
        "little, so check the skew afterwards.",
        lambda each: trials.without_tilts(each, tilts),
    )


def skewed_rollers(design: StationDesign) -> Iterator[Correction]:
    assert design.width is not None
    span = trials.bearing_span(design)
    skews = {s: r.skew for s, r in zip(SIDES, design.width.rollers, strict=True) if r.skew}
    if not skews:
        return
    sizes = (f"the {side} roller has a skew of {_per_metre(skew)}" for side, skew in skews.items())
    moves = (skew_move(f"the {side} roller", -skew * span) for side, skew in skews.items())
    yield Correction(
        f"{capital(in_a_list(sizes))}. {SKEW_DRAGS}",
        f"Move {in_a_list(moves)}. {FAR}",
        trials.without_skew,
    )


SKEW_DRAGS = "A skewed roller drags the tyre along the kiln, and loads one edge of it."
FAR = "Far is away from position 0, and inward is toward the kiln's axis."


def skew_move(roller: str, inward: float) -> str:
    way = "inward" if inward > 0 else "outward"
    return f"the far bearing of {roller} {readable(abs(inward), 2)} mm {way}"


def offset_rollers(design: StationDesign, of: str) -> Iterator[Correction]:
    assert design.width is not None
    offsets = {s: r.offset for s, r in zip(SIDES, design.width.rollers, strict=True) if r.offset}
    if not offsets:
        return
    sizes = (f"the {side} roller{of} stands {abs(each):g} mm" for side, each in offsets.items())
    moves = (
        f"the {side} roller {abs(each):g} mm {'toward' if each > 0 else 'away from'} position 0"
        for side, each in offsets.items()
    )
    yield Correction(
        f"Along the kiln, {in_a_list(sizes)} off the middle of the tyre.",
        f"Bring the tyre{of} onto the middle of its rollers, as by moving {in_a_list(moves)}.",
        trials.with_centred_rollers,
    )


def shaped_rollers(design: StationDesign, of: str) -> Iterator[Correction]:
    assert design.width is not None
    half = design.width.roller.half_face
    across = np.linspace(-half, half, _POINTS_ACROSS)
    depths = {
        f"the {side} roller{of}": readable(depth, 2)
        for side, roller in zip(SIDES, design.width.rollers, strict=True)
        if (depth := float(np.ptp(roller.face.height(across, half))))
    }
    if not depths:
        return
    sizes = (f"the face of {name} is {depth} mm out of straight" for name, depth in depths.items())
    cuts = (f"{name} straight, by up to {depth} mm" for name, depth in depths.items())
    yield Correction(
        f"{capital(in_a_list(sizes))}, so a part of its width carries most of the load.",
        f"Grind {', and '.join(cuts)}.",
        trials.with_straight_rollers,
    )


def uneven_tyre(analysis: StationAnalysis, of: str) -> Iterator[Correction]:
    """Only where its face has another shape than that of running in."""
    assert analysis.width is not None
    design = analysis.width.design
    places, heights = analysis.width.grinding_profile
    present = design.tyre_face.height(places, design.tyre.half_face)
    if design.run_in and not np.ptp(present):
        return
    where = "that bears evenly" if of else "in grind_profile.csv"
    yield Correction(
        f"The faces of the tyre{of} and its rollers do not match in shape, so a part of their "
        "width carries most of the load.",
        f"Grind the tyre{of} to the profile {where}. The deepest cut into today's face is about "
        f"{readable(float(np.ptp(present - heights)), 2)} mm.",
        lambda each: trials.with_tyre_profile(each, places, heights),
    )


def wrong_clearance(design: StationDesign, of: str) -> Iterator[Correction]:
    if (play := shell_play(design)) is None or not play.shim:
        return
    fault = (
        f"The hot tyre{of} has {readable(design.shell.clearance, 2)} mm of clearance on its pads, "
        f"where about {HOT_CLEARANCE:g} mm is usual."
    )
    action = f"Fit {play.shim:.1f} mm shims under all pads of the tyre{of}."
    if play.shim < 0:
        action = f"Make all pads of the tyre{of} {-play.shim:.1f} mm thinner."
    elif of:
        action += " They lift the shell, so survey the axis afterwards."
    yield Correction(fault, action, trials.with_usual_clearance)


def side_load(analysis: StationAnalysis) -> Iterator[Correction]:
    ratio = max((load.ratio for _, load in analysis.design.duty), key=abs)
    if abs(ratio) < _NOTABLE_RATIO:
        return
    yield Correction(
        f"The kiln pushes the tyre sideways with {abs(ratio):.0%} of its weight, which overloads "
        f"the {SIDES[ratio < 0]} roller.",
        f"Align the kiln to take off that side load of "
        f"{abs(ratio) * analysis.design.load.vertical / 1e3:.0f} kN. A kiln case with a survey "
        "gives the roller moves.",
        trials.without_side_load,
    )


def given_by_the_process(design: StationDesign, of: str) -> Iterator[Correction]:
    """Heat and traction, which no fitter can adjust."""
    if (heat := design.temperatures) and heat.bore != heat.rim:
        drop = heat.bore - heat.rim
        yield Correction(
            f"The bore of the tyre{of} is {abs(drop):g} K {'hotter' if drop > 0 else 'colder'} "
            "than its running face, which adds thermal stress.",
            f"Remove as much of those {abs(drop):g} K as you can: check the lining under the "
            "tyre, and cool the shell beside it.",
            trials.evenly_warm,
            adjustable=False,
        )
    if traction := max(abs(load.traction) for _, load in design.duty):
        yield Correction(
            f"The rollers{of} drag on the tyre with {traction:.0%} of their load.",
            f"Remove that drag of {traction:.0%}: check the rollers' bearings, and lubricate the "
            "faces.",
            trials.without_traction,
            adjustable=False,
        )


def _per_metre(slope: float) -> str:
    return f"{readable(abs(1e3 * slope), 2)} mm/m"
