"""Cases that between them give every declared key something to act on, and values to try."""

from generated.maps import loads_in_doubt
from helpers import kiln_case

_CRACK = {"face": "bore", "depth": "10 mm", "length": "50 mm", "found_on": "2026-10-01"}
_EMBEDDED = {
    "shape": "embedded",
    "ligament": "20 mm",
    "earlier": {"depth": "8 mm", "ago": "1 year"},
}
_PROFILE = [{"at": f"{at} mm", "height": f"{-abs(at) / 5000} mm"} for at in (-400, -100, 200, 400)]
_RELIEF = {"depth": "0.1 mm", "length": "80 mm"}
_ESTIMATED = {"base": "ZG310", "estimate": True, "charpy": "15 J"}
_FITTED = {"fit": "press", "interference": "0.3 mm", "hub_diameter": "500 mm"}
_REGRIND = {"every": "4 years", "depth": "1 mm"}
_CONTACT = {"model": "contact", "thickness": "60 mm", "creep": "9 mm"}
_SECTION = {"length": "22 m", "inner_diameter": "4 m", "weight": "95 kN/m", "charge": "10 kN/m"}
_SCAN = "at [m] (°C), 0, 90, 180, 270\n" + "".join(
    f"{at}, 260, 250, 240, 250\n" for at in range(67)
)
_PIER = {"crank": "1 mm", "creep": "9 mm", "left_tilt": "0.05 mm/m", "offset_left": "1 mm"}
_SWINGING = {
    "loads": {
        "duration": "2 s",
        "channels": [
            {"step": 1, "solved_for": "10 kN", "amplitude": "9 kN"},
            {"step": 2, "solved_for": "10 kN", "amplitude": "5 kN"},
        ],
    },
    "part.material": "C45",
}
_IGNORED = {"near": "58 mm, 91 mm, 0 mm", "within": "3 mm"}


def _kiln(**pier):
    case = kiln_case(66, [(7, 0, 0), (33, -2, 0), (59, 0, 0)], survey_tolerance="0.2 mm")
    case["piers"][1] |= pier
    return case | {"weights": [{"at": "12 m", "weight": "300 kN"}], "uncertainty": {"samples": 100}}


# By kind: a case, and changes to it. The first is a plain one.
HOSTS = {
    "tyre": [
        ("kiln-tyre", {}),
        (
            "kiln-tyre",
            {
                "tyre.material": _ESTIMATED,
                "tyre.self_weight": True,
                "load.traction": 0.05,
                "shell": {"model": "pads", "creep": "9 mm"},
                "duty": [{"share": 0.5, "vertical": "2000 kN"}, {"share": 0.5}],
                "cracks": [
                    _CRACK | _EMBEDDED,
                    _CRACK | {"earlier": {"depth": "8 mm", "on": "2026-01-01"}},
                ],
                "temperature": {"bore": "150 °C", "rim": "130 °C"},
            },
        ),
        (
            "kiln-tyre",
            {"fatigue.basis": "papers", "load.vertical": "6000 kN", "tyre.material": "GE300"},
        ),
        ("kiln-tyre", {"tyre.regrind": _REGRIND, "rollers.regrind": _REGRIND}),
        ("kiln-tyre", {"shell": _CONTACT}),
        ("kiln-tyre", {"shell": _CONTACT | {"ovality": "0.4 %"}}),
        (
            "kiln-tyre",
            {
                "rollers.shaft": "roller-shaft",
                "cracks": [{"roller": "left", "at": "500 mm", "depth": "9 mm"}],
                "load.ratio": 0.1,
            },
        ),
        (
            "kiln-tyre",
            {"tyre.relief": _RELIEF, "tyre.profile": _PROFILE, "rollers.left.tilt": "0.1 mm/m"},
        ),
        (
            "kiln-tyre",
            {
                "tyre.cavity": {
                    "inner_radius": "2170 mm",
                    "outer_radius": "2240 mm",
                    "width": "300 mm",
                    "fillet": "20 mm",
                },
                "mesh.refinement": 0.5,
            },
        ),
    ],
    "shaft": [
        ("drum-shaft", {}),
        (
            "drum-shaft",
            {
                **{f"loads[1].{name}": value for name, value in _FITTED.items()},
                **{f"bearings[0].{name}": value for name, value in _FITTED.items()},
                "bearings[1].fit": "key",
                "loads[1].axial": "20 kN",
                "loads[1].couple": "5 kN m",
                "notches": [
                    {"at": "1500 mm", "type": "groove", "depth": "5 mm", "radius": "5 mm"},
                    {"at": "2000 mm", "type": "keyway", "width": "100 mm"},
                    {"at": "2400 mm", "type": "groove", "diameter": "210 mm", "radius": "8 mm"},
                ],
                "duty": [{"share": 0.5, "factor": 1.5}, {"share": 0.5}],
                "shigley": {},
            },
        ),
        (
            "drum-shaft",
            {
                "loads[1].fit": "spline",
                "bearings[0].fit": "spline",
                "notches": [{"at": "1500 mm", "type": "spline", "width": "100 mm"}],
            },
        ),
        ("drum-shaft", {"loads[1].torque": None, "loads[1].power": "-104.72 kW"}),
    ],
    "wheel": [
        ("crane-wheel", {}),
        ("crane-wheel", {"wheel.hardened_depth": "10 mm", "wheel.surface_hardness": 450}),
        (
            "crane-wheel",
            {
                "wheel.hardness_profile": [
                    {"depth": "2 mm", "hardness": 450},
                    {"depth": "15 mm", "hardness": 250},
                ]
            },
        ),
        ("crane-wheel-flat", {}),
        ("crane-wheel", {"wheel.regrind": _REGRIND, "duty.hours_per_year": 2000}),
    ],
    "map": [
        ("bracket", _SWINGING),
        ("bracket", {"assessment.exact_nodes": 1}),
        (
            "bracket",
            {"loads.file": loads_in_doubt(), "loads.decimal": ".", "loads.duration": "1 s"},
        ),
        ("bracket", _SWINGING | {"loads.events": [{"repeats": 3}], "model.ignore": [_IGNORED]}),
    ],
    "kiln": [
        (_kiln(), {}),
        (
            _kiln(),
            {
                "kiln.slope": "3.5 %",
                "kiln.surveyed_on": "2026-10-01",
                "uncertainty.by": "2028-01-01",
            },
        ),
        (
            _kiln(),
            {
                "history": [{"years": 3, "piers": [{}, {"offset_up": "1 mm"}, {}]}],
                "piers[1].roller_age": 1,
            },
        ),
        (
            _kiln(**_PIER),
            {
                "kiln.slope": "3.5 %",
                "kiln.station.temperature": {"bore": "150 °C", "rim": "130 °C"},
            },
        ),
        (
            _kiln(),
            {
                "kiln.station.shell": _CONTACT,
                "kiln.sections": [_SECTION | {"thickness": f"{each} mm"} for each in (30, 40, 30)],
                "kiln.scan": _SCAN,
                "operation.rotation": "clockwise",
                "piers[1].ovality": "0.5 %",
            },
        ),
        (_kiln(), {"kiln.scan": _SCAN, "history": [{"years": 3}]}),
    ],
}

# For a key that its host leaves out, and that has no default to start from.
SAMPLES = {
    "mm": ["3 mm", "0.1 mm", "100 mm", "250 mm", "1390 mm", "4210 mm", "4650 mm", "1300 mm"],
    "mm/year": ["0.02 mm/year"],
    "µm": ["12 µm"],
    "m": ["10 m"],
    "kN": ["30 kN", "2100 kN"],
    "kN m": ["1 kN m"],
    "kW": ["10 kW"],
    "MPa": ["200 MPa", "700 MPa"],
    "GPa": ["200 GPa", "3 GPa"],
    "deg": ["40 deg"],
    "rad": ["0.001 rad"],
    "mm/m": ["0.1 mm/m"],
    "%": ["0.4 %", "3.49 %"],
    "°C": ["140 °C"],
    "years": ["2 years"],
    "rpm": ["3 rpm"],
    "m/min": ["30 m/min"],
    "HB": ["230 HB"],
    "kN/mm": ["3000 kN/mm"],
    "J": ["30 J"],
    "MPa√m": ["60 MPa√m"],
    "kg/m3": ["7000 kg/m3"],
    "kN/m": ["10 kN/m"],
    "choice": ["drum"],
    "1/K": ["1e-5 /K"],
    "": [0.1, 0.4, 1.5, 7, 300, 2e6, -0.2, -0.7],
    "date": ["2026-09-01", "2027-03-01"],
    "date or span": ["2 years"],
    "text": ["C45", "QU100", "3 kN", "in psi", "y = 0 mm", "xx yy xy", "0 m, 0 m", "along", "none"],
    "s": ["7 s"],
}

# The keys that may do nothing in the plain host without a word, each with the reason.
IDLE_IN_A_PLAIN_CASE = {
    r"material\.": "a constant describes the steel, whether or not a method needs it",
    r"load\.slip": "nothing slips without a traction",
    r"bending\.single_slope": "no cycle of the plain tyre lies below the papers' fatigue limit",
    r"bearings\[i\]\.locating": "there is no axial force",
    r"loads\[i\]\.(direction|rotates|couple_direction)": "that load has no force or couple",
    r"assessment\.exact_nodes": "a budget changes nothing until it is spent",
    r"kiln\.scan": "the word none is its neutral value",
    r"kiln\.surveyed_on": "it dates the report, and no other date counts from it",
}
