"""Realistic random cases of every kind, with their features switched on in any combination.

A new feature joins here: give it a `draw.maybe(...)` in the function of its kind. If it has a side
or an end, or grows with the load, teach that to `changes.py`.
"""

import math
import random

from generated.maps import random_map

KINDS = ("tyre", "shaft", "wheel", "kiln", "map")
CAST_STEELS = ("ZG310", "GE300", "ZG340-640", "G42CrMo4", "A148-90-60")
FORGED_STEELS = ("45", "C45", "42CrMo4", "34CrNiMo6", "S355")
SIDES = ("left", "right")


class Draw(random.Random):
    def maybe(self, chance=0.5):
        return self.random() < chance

    def number(self, low, high):
        return float(f"{self.uniform(low, high):.3g}")

    def size(self, low, high, unit="mm"):
        return f"{self.number(low, high)} {unit}"

    def some(self, chance=0.3, **keys):
        """Each of these keys with that chance."""
        return {name: value for name, value in keys.items() if self.maybe(chance)}

    def shares(self, count):
        """Of a duty. Now and then the last row is a rare event with no share."""
        weights = [self.uniform(0.1, 1) for _ in range(count)]
        if self.maybe(0.25):
            weights[-1] = 0.0
        return [weight / sum(weights) for weight in weights]


def random_case(kind, seed):
    draw = Draw(f"{kind} {seed}")
    if kind == "map":
        return random_map(draw, seed)
    case = {"tyre": _tyre, "shaft": _shaft, "wheel": _wheel, "kiln": _kiln}[kind](draw)
    basis = "papers" if draw.maybe(0.2) else "standard"
    _wear(Draw(f"wear of {kind} {seed}"), kind, case)
    _designers_keys(Draw(f"design of {kind} {seed}"), kind, case)
    if kind == "kiln":
        _whole_shell(Draw(f"shell of {seed}"), case)
        if basis == "papers":
            case["kiln"].pop("centre", None)
    return {"kind": kind, "name": f"{kind} {seed}", "fatigue": {"basis": basis}, **case}


def _wear(draw, kind, case):
    if kind == "shaft" or draw.maybe(0.45):
        return
    station = case["kiln"]["station"] if kind == "kiln" else case
    for name in ["wheel"] if kind == "wheel" else ["tyre", "rollers"]:
        regrind = {"every": draw.size(3, 15, "years"), "depth": draw.size(0.5, 5)}
        station[name] |= draw.some(0.75, wear_rate=f"{10 ** draw.uniform(-2.5, 0):.2g} mm/year")
        station[name] |= draw.some(0.25, regrind=regrind, wear_limit=draw.size(4, 30))
    if kind == "wheel":
        case["duty"].setdefault("hours_per_year", 2000)
    if kind == "kiln":
        for pier in case["piers"]:
            pier |= draw.some(0.2, tyre_wear_rate=draw.size(0.01, 0.3, "mm/year"))


def _designers_keys(draw, kind, case):
    if kind == "wheel":
        case["operation"] |= draw.some(code=draw.choice(["EN 13001", "FEM 1.001", "CMAA 70"]))
    if kind == "tyre":
        case["tyre"]["material"] |= draw.some(0.15, face_hardness=draw.randint(180, 300))
    if kind != "shaft":
        return
    shaft, (coupling, hub, _) = case["shaft"], case["loads"]
    end, body = (float(each["length"].split()[0]) for each in shaft["sections"][:2])
    journal, diameter = (float(each["diameter"].split()[0]) for each in shaft["sections"][:2])
    shaft |= draw.some(0.2, surface_hardness="56 HRC", hardening_factor=draw.number(1, 1.3))
    shaft["material"] |= draw.some(0.15, base="16MnCr5", hardness=draw.randint(170, 300))
    hub |= draw.some(0.3, axial_amplitude=f"{draw.uniform(1, 25) * journal**2 / 1e3:.4g} kN")
    if draw.maybe(0.25):
        coupling |= {"fit": "spline"}
        coupling |= draw.some(0.6, root_diameter=mm(0.9 * journal), spline_form="involute")
    if draw.maybe(0.15):
        coupling |= {"at": "0 mm"}
        del coupling["width"]
    if "bore_diameter" not in shaft and draw.maybe(0.25):
        hole = {"type": "hole", "diameter": mm(diameter * draw.uniform(0.05, 0.3))}
        case.setdefault("notches", []).append({"at": mm(end + 0.27 * body), **hole})


def mm(value):
    return f"{round(value, 3)} mm"


def _steel(draw, names):
    charpy = {"charpy": draw.size(12, 45, "J")} if draw.maybe(0.75) else {}
    return {"base": draw.choice(names), "estimate": True, **charpy}


def _tyre(draw):
    bore = round(draw.uniform(3400, 5600), -1)
    load = round(2200 * (bore / 4200) ** 2 * draw.uniform(0.6, 1.2))
    case = _station(draw, bore, width_model=draw.maybe(0.25))
    case["load"] |= {"vertical": f"{load} kN", **draw.some(0.5, ratio=draw.number(-0.2, 0.2))}
    if draw.maybe(0.35):
        case["duty"] = [
            {"share": share, "vertical": f"{round(load * draw.uniform(0.7, 1.4))} kN"}
            | draw.some(ratio=draw.number(-0.15, 0.15))
            for share in draw.shares(draw.randint(2, 3))
        ]
    case["operation"] |= draw.some(
        0.35, years_served=draw.number(1, 30), target_life=draw.size(3, 30, "years")
    )
    case["operation"] |= draw.some(0.1, roller_age=draw.number(0, 10))
    if draw.maybe(0.4):
        case["cracks"] = [_station_crack(draw, case) for _ in range(draw.randint(1, 2))]
    return case


def _station(draw, bore, *, width_model):
    """A tyre case without its load, in the usual proportions for that bore."""
    wall, width = round(bore * draw.uniform(0.052, 0.07)), round(bore * draw.uniform(0.16, 0.19))
    roller = round(bore * draw.uniform(0.31, 0.37), -1)
    hardness = draw.some(0.6, hardness=draw.randint(170, 240))
    case = {
        "tyre": {
            "inner_diameter": mm(bore),
            "outer_diameter": mm(bore + 2 * wall),
            "width": mm(width),
            "material": _steel(draw, CAST_STEELS) | hardness,
            "self_weight": draw.maybe(),
        },
        "rollers": {
            "diameter": mm(roller),
            "bore_diameter": mm(round(0.3 * roller)),
            "width": mm(width + 60),
            **draw.some(0.6, angle=draw.size(27, 34, "deg"), material=_steel(draw, CAST_STEELS)),
        },
        "load": draw.some(0.15, traction=draw.number(-0.05, 0.05)),
        "operation": draw.some(0.7, speed=draw.size(1, 4.5, "rpm"), days_per_year=330),
        "shell": _shell(draw),
        "limits": draw.some(
            hertz_pressure=draw.size(380, 600, "MPa"), bending_stress=draw.size(60, 140, "MPa")
        ),
    }
    if draw.maybe(0.35):
        rim = draw.number(60, 180)
        case["temperature"] = {"bore": f"{rim + draw.randint(5, 35)} °C", "rim": f"{rim} °C"}
    if draw.maybe(0.35):
        case["rollers"]["shaft"] = _roller_shaft(draw, round(0.3 * roller), width + 60, roller)
        case["limits"] |= draw.some(0.5, bearing_pressure=draw.size(3, 7, "MPa"))
    if width_model:
        _shape_the_faces(draw, case)
    # Without a rotation, a drag takes a default that a mirror does not turn round.
    if width_model or case["load"] or draw.maybe():
        case["operation"]["rotation"] = draw.choice(["clockwise", "anticlockwise"])
    return case


def _shell(draw):
    flexible = {
        "model": "contact",
        "thickness": draw.size(50, 80),
        "creep": draw.size(4, 22),
        **draw.some(ovality=draw.size(0.25, 0.5, "%")),
    }
    return draw.choice(
        [{}, {}, {"lift_off": draw.size(20, 70, "deg")}, {"model": "pads"}, flexible]
    )


def _shape_the_faces(draw, case):
    case["tyre"] |= {"face": draw.choice(["run_in", "as_machined"])}
    case["tyre"] |= draw.some(crown=draw.size(0.02, 0.2), chamfer=draw.size(5, 15))
    for side in SIDES:
        case["rollers"][side] = draw.some(
            0.4,
            tilt=draw.size(-0.2, 0.2, "mm/m"),
            skew=draw.size(-0.3, 0.3, "mm/m"),
            offset=draw.size(-20, 20),
        )


def _roller_shaft(draw, diameter, width, roller_diameter):
    journal, seat = round(0.85 * diameter), width + 120
    end = round(1.45 * journal)
    fillet = mm(round(0.06 * diameter))
    hub = {"at": mm(end + seat / 2), "width": mm(width), "force": "1000 kN", "fit": "press"}
    if draw.maybe():
        hub |= {"interference": mm(diameter * draw.uniform(4e-4, 16e-4))}
        hub |= {"hub_diameter": mm(roller_diameter), "hub_material": "ZG310"}
    shaft = {
        "kind": "shaft",
        "shaft": {
            "material": _steel(draw, FORGED_STEELS),
            "sections": [
                {"length": mm(end), "diameter": mm(journal)},
                {"length": mm(seat), "diameter": mm(diameter), "fillet": fillet},
                {"length": mm(end), "diameter": mm(journal), "fillet": fillet},
            ],
        },
        "bearings": [
            {"at": mm(at), "width": mm(round(1.15 * journal))}
            for at in (0.45 * end, 1.55 * end + seat)
        ],
        "loads": [hub],
        "limits": draw.some(0.2, stress=draw.size(60, 160, "MPa"), deflection=draw.size(0.3, 2)),
        "operation": draw.some(0.15, target_life=draw.size(5, 40, "years")),
    }
    if draw.maybe(0.2):
        shaft["cracks"] = [{"at": mm(end + draw.choice([0, 3, -40])), "depth": draw.size(2, 40)}]
    return shaft


def _station_crack(draw, station):
    depth = draw.number(2, 30)
    crack = {"depth": mm(depth), **draw.some(0.5, until=draw.size(2, 30, "months"))}
    if draw.maybe(0.2):
        crack["earlier"] = {
            "depth": mm(depth * draw.uniform(0.6, 0.95)),
            "ago": draw.size(3, 24, "months"),
        }
    if (shaft := station["rollers"].get("shaft")) and draw.maybe():
        return crack | {"roller": draw.choice(SIDES), "at": shaft["shaft"]["sections"][0]["length"]}
    shape = draw.choice(["surface", "surface", "corner", "embedded", "through"])
    crack |= {"face": "bore", "shape": shape}
    crack |= draw.some(0.15, weld=True, residual_stress=draw.size(5, 120, "MPa"), stress="linear")
    if shape != "through":
        crack["length"] = mm(depth * draw.uniform(0.8, 9))
    if shape == "embedded":
        crack["ligament"] = draw.size(5, 40)
    return crack


def _shaft(draw):
    diameter = round(draw.uniform(80, 320))
    journal, end = round(diameter * draw.uniform(0.8, 0.92)), round(diameter * draw.uniform(2, 3))
    body = round(diameter * draw.uniform(5, 10))
    length, lever = 2 * end + body, end / 2 + 0.1 * body
    bending_stress = draw.uniform(25, 110)
    force = bending_stress * math.pi * diameter**3 / 32 / lever / 1e3
    torque = draw.uniform(5, 30) * math.pi * journal**3 / 16 / 1e6 * draw.maybe(0.7)
    fillets = [draw.some(0.9, fillet=mm(diameter * draw.uniform(0.02, 0.08))) for _ in range(2)]
    bore = draw.some(0.12, bore_diameter=mm(0.4 * journal))
    hubs = [
        _hub(draw, at, diameter, force) | {"torque": f"{-torque / 2} kN m"}
        for at in (end + 0.1 * body, end + 0.9 * body)
    ]
    coupling = {"at": mm(0.17 * end), "width": mm(0.25 * end), "torque": f"{torque} kN m"}
    case = {
        "shaft": {
            "material": _steel(draw, FORGED_STEELS),
            "self_weight": draw.maybe(),
            "sections": [
                {"length": mm(end), "diameter": mm(journal)},
                {"length": mm(body), "diameter": mm(diameter), **fillets[0]},
                {"length": mm(end), "diameter": mm(journal), **fillets[1]},
            ],
            **bore,
            **draw.some(0.1, rotates=False),
            **draw.some(roughness=draw.size(3, 25, "µm")),
        },
        "bearings": [
            {"at": mm(at), "width": mm(0.5 * journal), "locating": at < length / 2}
            for at in (end / 2, length - end / 2)
        ],
        "loads": [coupling | draw.some(0.6, fit="key"), *hubs],
        "operation": {"speed": draw.size(5, 120, "rpm")}
        | draw.some(target_life=draw.size(5, 40, "years"), peak_factor=draw.number(1.2, 2.5)),
        "limits": draw.some(
            0.2,
            stress=draw.size(50, 150, "MPa"),
            deflection=mm(length / draw.uniform(500, 3000)),
            hub_slope="CEMA",
            safety_factor=draw.number(1.2, 2),
        ),
        **draw.some(0.15, shigley={}, din743={"case": 1}),
    }
    if draw.maybe(0.25):
        groove = {"type": "groove", "depth": mm(0.03 * diameter), "radius": mm(0.03 * diameter)}
        kind = draw.choice([groove, {"type": "keyway", "width": mm(0.6 * diameter)}])
        case["notches"] = [{"at": mm(end + body * draw.uniform(0.35, 0.65)), **kind}]
    if draw.maybe(0.35):
        case["duty"] = [
            {"share": share, "factor": draw.number(0.4, 1.5)} for share in draw.shares(3)
        ]
    if not bore and draw.maybe(0.4):
        depth = diameter * draw.uniform(0.01, 0.15)
        at = draw.choice([end, end + 2, end + body * draw.uniform(0.1, 0.9)])
        crack = {"at": mm(at), "depth": mm(depth), **draw.some(0.15, stress="linear", weld=True)}
        more = draw.some(
            0.5, length=mm(depth * draw.uniform(2, 12)), until=draw.size(1, 24, "months")
        )
        case["cracks"] = [crack | more]
    return case


def _hub(draw, at, diameter, force):
    hub = {"at": mm(at), "width": mm(0.6 * diameter), "force": f"{force:.4g} kN"}
    hub |= draw.some(0.5, direction=draw.size(-60, 60, "deg"))
    hub |= draw.some(0.12, force_amplitude=f"{0.3 * force:.4g} kN", axial=f"{0.2 * force:.4g} kN")
    fit = draw.choice([None, "press", "press", "key", "locking"])
    if fit == "press" and draw.maybe():
        interference = mm(diameter * draw.uniform(4e-4, 2e-3))
        hub |= {"interference": interference, "hub_diameter": mm(1.8 * diameter)}
    return hub | ({"fit": fit} if fit else {})


def _wheel(draw):
    diameter = draw.choice([400, 500, 630, 800])
    largest = round(diameter * draw.uniform(0.25, 0.75))
    flat = {"head_width": draw.size(70, 110), "crown_radius": "flat", "corner_radius": "5 mm"}
    rail = draw.choice([flat, {"profile": draw.choice(["QU80", "QU100", "QU120", "A75", "A100"])}])
    hardened = {"hardened_depth": draw.size(4, 20), "surface_hardness": draw.randint(350, 520)}
    duty = draw.choice([{"cycles": draw.number(1e5, 1e7)}, {"hours": draw.number(1600, 12500)}])
    duty |= {"travel_speed": draw.size(20, 90, "m/min")}
    duty |= draw.some(0.6, hours_per_year=draw.number(300, 4000), mechanism_group="M6")
    if draw.maybe(0.4):
        loads = [largest, round(0.7 * largest), round(0.4 * largest)]
        duty["spectrum"] = [
            {"load": f"{load} kN", "share": share}
            for load, share in zip(loads, draw.shares(3), strict=True)
        ]
    else:
        duty |= draw.some(0.7, spectrum_factor=draw.number(0.2, 1))
    return {
        "wheel": {
            "diameter": mm(diameter),
            "width": draw.size(130, 180),
            "material": _steel(draw, ("45", "42CrMo4", "65Mn", "G42CrMo4")),
            **draw.some(0.5, core_hardness=draw.randint(190, 300)),
            **(hardened if draw.maybe(0.35) else {}),
        },
        "rail": rail
        | draw.some(0.6, hardness=draw.randint(200, 300), passes=draw.number(1e5, 3e6)),
        "load": {"max": f"{largest} kN", "min": f"{round(0.4 * largest)} kN"}
        | draw.some(peak=f"{round(1.4 * largest)} kN"),
        "duty": duty,
        "operation": draw.some(target_life=draw.size(3, 25, "years")),
        **draw.some(cmaa={"service_class": draw.choice("BCDE")}),
    }


def _kiln(draw):
    bore, count = round(draw.uniform(3400, 5400), -1), draw.choice([2, 3, 3, 3, 4])
    station = _station(draw, bore, width_model=False)
    station["operation"]["rotation"] = draw.choice(["clockwise", "anticlockwise"])
    span, overhang = round(bore * draw.uniform(5, 6.2) / 1e3), draw.randint(7, 9)
    weight = 90 * (bore / 4200) ** 2 * draw.uniform(0.7, 1.05)
    places = [overhang + span * index for index in range(count)]
    lengths = [overhang - 2, 4, *[span - 4, 4] * (count - 1), overhang - 2]
    has_crank = draw.maybe(0.3)
    piers = [_pier(draw, at, station) for at in places]
    if has_crank:
        draw.choice(piers).update(crank=draw.size(0.3, 5), crank_angle=draw.size(0, 360, "deg"))
    elif count > 2 and draw.maybe(0.12):
        piers[1]["shaft_swing"] = draw.size(0.005, 0.04)
    case = {
        "kiln": {
            "station": station,
            "survey_tolerance": draw.size(0, 0.5),
            "sections": [
                {
                    "length": f"{length} m",
                    "inner_diameter": mm(bore - 220),
                    "thickness": "65 mm" if index % 2 else "28 mm",
                    "weight": f"{weight * draw.uniform(0.9, 1.15):.4g} kN/m",
                }
                for index, length in enumerate(lengths)
            ],
            **draw.some(slope=draw.size(2.5, 4, "%"), flexible_stations=False),
        },
        "piers": piers,
        "weights": [{"at": f"{places[0] + 4} m", "weight": draw.size(150, 400, "kN")}],
        "operation": draw.some(target_life=draw.size(2, 20, "years"), speed=draw.size(1, 4, "rpm")),
        "limits": draw.some(
            shell_stress=draw.size(15, 35, "MPa"), thrust=draw.size(200, 600, "kN")
        ),
        "uncertainty": {"samples": 200} | draw.some(0.2, hardness_tolerance="5 %"),
    }
    if draw.maybe(0.3):
        case["history"] = [
            {
                "years": draw.number(1, 8),
                "piers": [
                    {"offset_up": draw.size(-1, 1), "offset_left": draw.size(-1, 1)} for _ in piers
                ],
            }
            for _ in range(draw.randint(1, 2))
        ]
    return case


def _whole_shell(draw, case):
    kiln, piers = case["kiln"], case["piers"]
    length = sum(int(section["length"].split()[0]) for section in kiln["sections"])
    if draw.maybe(0.25):
        at, angle, heat = draw.uniform(0, length), draw.uniform(0, math.tau), draw.uniform(20, 90)
        rows = [["at [m] (°C)", *range(0, 360, 45)]]
        for x in range(length + 1):
            patch = heat * math.exp(-(((x - at) / 2) ** 2))
            waves = (max(math.cos(math.radians(each) - angle), 0) for each in rows[0][1:])
            rows.append([x, *(round(250 + patch * wave, 1) for wave in waves)])
        kiln["scan"] = "\n".join(", ".join(map(str, row)) for row in rows)
    if draw.maybe(0.45):
        shell = {"model": "contact", "thickness": "65 mm", "creep": draw.size(4, 22)}
        kiln["station"]["shell"] = shell | draw.some(pads=draw.choice([24, 31, 48]))
        draw.choice(piers).update(draw.some(0.4, ovality=draw.size(0.25, 0.5, "%")))
    if kiln["station"]["shell"].get("model") != "contact":
        return
    kiln["beam_past"] = draw.size(0.3, 0.8, "m")
    kiln |= draw.some(
        0.4,
        bed_angle=draw.size(10, 40, "deg"),
        lining={"young": draw.size(0.5, 8, "GPa")},
        ovality_by="diameters",
        centre="tyre",
        welds={"misalignment": draw.size(0.5, 3), "pad_class": "E"},
    )
    case["limits"] |= draw.some(weld_utilisation=draw.number(1.5, 4))
    for section in kiln["sections"]:
        section["charge"] = draw.size(5, 8, "kN/m")


def _pier(draw, at, station):
    pier = {"at": f"{at} m", "offset_up": draw.size(-4, 4), "offset_left": draw.size(-3, 3)}
    pier |= draw.some(
        0.1,
        tyre_age=draw.number(0, 25),
        roller_age=draw.number(0, 15),
        tyre_hardness=draw.randint(170, 240),
        stiffness=draw.size(2000, 8000, "kN/mm"),
        max_move=draw.size(1, 8),
        max_roller_move=draw.size(2, 10),
        creep=draw.size(6, 20),
    )
    if draw.maybe(0.12):
        pier["left_tilt"] = draw.size(-0.2, 0.2, "mm/m")
        pier |= draw.some(0.6, **{f"{side}_skew": draw.size(-0.3, 0.3, "mm/m") for side in SIDES})
    if draw.maybe(0.15):
        pier["cracks"] = [_station_crack(draw, station)]
    return pier
