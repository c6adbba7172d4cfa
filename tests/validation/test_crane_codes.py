"""The crane codes' checks against worked figures."""

from pathlib import Path

import pytest
from helpers import cli, summary
from pytest import approx
from trunnion.postprocess.codes.crane import duty_classes
from trunnion.studies import InputError, load_case

NARROW_WHEEL = {
    "wheel": {
        "diameter": "450 mm",
        "width": "50 mm",
        "material": {"base": "65Mn", "hardness": 125, "yield_strength": "430 MPa"},
    },
    "rail": {"head_width": "10 mm", "crown_radius": "flat"},
    "load": {"max": "9 kN", "min": "3 kN"},
    "duty": {
        "cycles": 3.2e6,
        "spectrum": [{"load": "9 kN", "share": 0.25}, {"load": "4.5 kN", "share": 0.75}],
    },
    "en13001.f2": 0.95,
}


def test_en_13001_plain():
    """TU Munich's marsDemonstrator: 40507 N static and 8614.8 N reference."""
    found = summary("crane-wheel", NARROW_WHEEL)
    forces = found["en13001"]["plain"]
    assert (forces["static_kn"], forces["reference_kn"]) == approx((40.507, 8.6148), rel=2e-5)
    assert forces["fatigue_kn"] == approx(
        8.6148 / (1.1 * (0.5 * (0.25 + 0.75 * 0.5 ** (10 / 3))) ** 0.3), rel=2e-5
    )
    assert found["checks"]["en13001_static"]["utilisation"] == approx(9 / 40.507, rel=2e-5)
    assert found["duty"]["spectrum_factor"] == approx(0.25 + 0.75 / 8)


@pytest.mark.parametrize(("depth", "pressure"), [("5 mm", 4.2 * 430), ("0.5 mm", 7 * 125)])
def test_en_13001_hardened_only_where_the_layer_is_deep_enough(depth, pressure):
    check = summary("crane-wheel", NARROW_WHEEL | {"wheel.hardened_depth": depth})["checks"][
        "en13001_static"
    ]
    assert check["limit"] == approx(40.507 * (pressure / 875) ** 2, rel=2e-5)


@pytest.mark.parametrize(("crown", "width"), [("500 mm", 120 - 32 / 3), ("flat", 104)])
def test_fem_1001(crown, width):
    changes = {"rail.crown_radius": crown, "duty.speed": "45 rpm", "duty.mechanism_group": "M6"}
    check = summary("crane-wheel", changes)["checks"]["fem1001"]
    assert (check["value"], check["limit"]) == approx((300e3 / (width * 550), 6.5 * 0.955 * 0.9))


@pytest.mark.parametrize(
    ("cycles", "factor", "classes"),
    [
        (1e3, 0.1, (0, 1, 1)),
        (250e3, 0.25, (4, 2, 3)),
        (250_001, 0.26, (5, 3, 5)),
        (8e6, 0.5, (9, 3, 8)),
        (9e6, 0.125, (10, 1, 8)),
        (1e6, 1, (6, 4, 7)),
    ],
)
def test_duty_classes(cycles, factor, classes):
    assert duty_classes(cycles, factor) == classes


def test_cycles_from_hours_and_speed():
    for speed in ("20 rpm", "34.5575 m/min"):
        duty = summary(
            "crane-wheel-flat",
            {"wheel.diameter": "550 mm", "duty": {"hours": 1000, "speed": speed}},
        )["duty"]
        assert duty["cycles"] == approx(1.2e6, rel=1e-5)


def test_a_check_that_cannot_be_made_says_why():
    found = summary("crane-wheel", {"wheel.material": "65Mn", "duty": {"cycles": 1e6}, "format": 1})
    assert "hardness" in found["checks"]["en13001_fatigue"]["note"]
    assert "duty.speed" in found["checks"]["fem1001"]["note"]
    assert found["checks"]["fem1001"]["passed"] is None
    assert found["life"]["status"] == "unknown"
    assert "fatigue_strength_coefficient" in found["life"]["missing"]
    flat = summary("crane-wheel", {"rail.crown_radius": "flat", "wheel.diameter": "1400 mm"})[
        "checks"
    ]
    assert "hardness" in flat["en13001_static"]["note"]
    assert "1250" in flat["fem1001"]["note"]
    assert "crowned" in flat["luan"]["note"]


def test_a_patch_near_the_edge_of_the_head_is_flagged():
    assert not any("edge" in warning for warning in summary("crane-wheel")["warnings"])
    assert any(
        "edge" in warning
        for warning in summary("crane-wheel", {"rail.head_width": "50 mm"})["warnings"]
    )


def test_en_13001_takes_a_crown_as_flat_and_f1_into_fatigue():
    crowned = NARROW_WHEEL | {"rail.crown_radius": "60 mm"}
    plain, edged = (summary("crane-wheel", crowned | {"en13001.f1": f1}) for f1 in (1, 0.8))
    assert plain["en13001"]["plain"]["static_kn"] == approx(40.507, rel=2e-5)
    for proof in ("static", "fatigue"):
        limits = [found["checks"][f"en13001_{proof}"]["limit"] for found in (plain, edged)]
        assert limits[1] == approx(0.8 * limits[0])
    assert edged["life"]["revolutions"] == approx(0.8 ** (10 / 3) * plain["life"]["revolutions"])


def test_a_wheel_at_its_codes_limit_lasts_its_duty_and_luan_does_not_fail_it():
    wheel = {"wheel.material.hardness": 200, "duty.mechanism_group": "M5", "cmaa": {}}
    limit = summary("crane-wheel", wheel)["checks"]["en13001_fatigue"]["limit"]
    found = summary("crane-wheel", wheel | {"load.max": f"{limit * 0.9999} kN"})
    assert found["life"]["revolutions"] == approx(8e6 * 1.1 ** (10 / 3), rel=0.01)
    assert found["hardening"]["least_margin"] == approx(1, rel=0.002)
    assert not any("does not apply" in w or "past yield" in w for w in found["warnings"])
    luan = found["checks"].pop("luan")
    assert luan["utilisation"] > 3 and luan["passed"] is None
    assert False not in [check["passed"] for check in found["checks"].values()]
    assert summary("crane-wheel", {"format": 1})["checks"]["luan"]["passed"] is False


def test_fem_1001_at_the_peak_load():
    check = summary("crane-wheel", {"load.peak": "500 kN"})["checks"]["fem1001_peak"]
    assert (check["value"], check["limit"]) == approx((400e3 / (550 * (120 - 32 / 3)), 1.38 * 6.5))


@pytest.mark.parametrize(
    ("rpm", "factor", "coefficient"), [(15.9, 0.915, 0.85), (63.7, 1.098, 1.054)]
)
def test_cmaa_70(rpm, factor, coefficient):
    """The code's table allows 75,200 lbf on a 24 in wheel of 320 HB and a 135 lb rail."""
    wheel = {
        "wheel.diameter": "24 in",
        "wheel.material.hardness": 320,
        "rail": {"profile": "135CR"},
    }
    changes = wheel | {"duty.speed": f"{rpm} rpm", "cmaa.service_class": "D"}
    found = summary("crane-wheel", changes | ({"cmaa.mean_load_factor": 0.75} if rpm < 20 else {}))
    assert found["cmaa"]["allowable_kn"] == approx(75_179 * 4.448222e-3, rel=1e-4)
    assert found["cmaa"]["speed_factor"] == approx(factor, abs=5e-4)
    assert found["checks"]["cmaa70"]["value"] == approx(350 * coefficient, rel=1e-3)


def test_a_course_designs_allowable_load_lies_far_past_yield():
    wheel = {"wheel.diameter": "315 mm", "rail": {"head_width": "60 mm", "crown_radius": "90 mm"}}
    found = summary("crane-wheel", wheel | {"load": {"max": "30277 N", "min": "30277 N"}})
    assert found["contact"]["peak_pressure_mpa"] == approx(1781, rel=0.005)
    assert any("may never do so" in warning for warning in found["warnings"])


def test_the_rail_is_checked_by_its_own_hardness_and_passes():
    rail = NARROW_WHEEL["rail"] | {"hardness": 125, "passes": 3.2e6}
    found = summary("crane-wheel", NARROW_WHEEL | {"rail": rail, "wheel.material.hardness": 300})
    assert found["checks"]["rail_static"]["limit"] == approx(40.507, rel=2e-5)
    kc = 0.25 + 0.75 * 0.5 ** (10 / 3)
    assert found["rail"]["fatigue_kn"] == approx(8.6148 / (1.1 * (0.5 * kc) ** 0.3), rel=2e-5)
    assert found["rail"]["life_passes"] == approx(6.4e6 * (8.6148 / 9) ** (10 / 3) / kc, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("A65", (65, 400, 53)),
        ("DIN 536 A 120", (120, 600, 100)),
        ("175CR", (107.95, 457.2, 79.375)),
        ("CR-135", (87.3125, 355.6, 57.15)),
        ("171 lb", (109.22, float("inf"), 88.9)),
    ],
)
def test_rails_by_name(name, sizes):
    head = load_case("crane-wheel", {"rail.profile": name}).model.rail.head
    assert (head.width, head.crown_radius, head.running_width) == approx(sizes)


CASED = {"wheel.surface_hardness": 500, "wheel.core_hardness": 180, "load.max": "450 kN"}


@pytest.mark.parametrize("crown", ["500 mm", "flat"])
def test_a_shallow_case_fails_below_it_and_a_deep_one_does_not(crown):
    def with_case(depth):
        changes = {"wheel.hardened_depth": f"{depth} mm", "rail.crown_radius": crown}
        return summary("crane-wheel", CASED | changes)

    shallow = with_case(3)
    needed, full = (
        shallow["hardening"][f"{key}_mm"] for key in ("case_depth_needed", "full_case_depth")
    )
    assert shallow["hardening"]["weakest_below_case"] and not shallow["checks"]["tread"]["passed"]
    assert shallow["life"]["depth_mm"] == approx(3, abs=0.01) and 3 < needed < full
    assert any("too shallow" in warning for warning in shallow["warnings"])
    assert with_case(needed)["hardening"]["least_margin"] == approx(1, rel=0.005)
    deep = with_case(1.05 * full)
    assert deep["checks"]["tread"]["passed"] and not deep["hardening"]["weakest_below_case"]
    throughout = {"wheel.material.hardness": 500, "load.max": "450 kN", "rail.crown_radius": crown}
    assert deep["life"]["revolutions"] == approx(
        summary("crane-wheel", throughout)["life"]["revolutions"], rel=0.01
    )


def test_a_hard_case_on_a_steel_of_unknown_strength_needs_the_hardness_of_its_core():
    steel = {"wheel.material": {"young": "210 GPa", "poisson": 0.3}, "wheel.hardened_depth": "3 mm"}
    life = summary("crane-wheel", CASED | steel)["life"]
    assert life["status"] == "finite" and life["depth_mm"] == approx(3)
    case_alone = {key: value for key, value in CASED.items() if key != "wheel.core_hardness"}
    with pytest.raises(InputError, match="core_hardness is missing"):
        summary("crane-wheel", case_alone | steel)


def test_a_hardness_profile_from_a_file_in_rockwell():
    Path("case.csv").write_text("depth [mm],hardness [HRC]\n0,50\n4,50\n6,20\n")
    points = [{"depth": f"{at} mm", "hardness": hb} for at, hb in ((0, 481), (4, 481), (6, 226))]
    read, typed = (
        summary("crane-wheel", {"wheel.hardness_profile": p}) for p in ("case.csv", points)
    )
    assert read["life"] == typed["life"] and read["life"]["depth_mm"] == approx(6)
    assert "under its hardened layer" in " ".join(
        cli(
            "run", "crane-wheel", "--no-report", "--set", "wheel.hardness_profile=case.csv"
        ).out.split()
    )


def test_a_layer_counts_for_the_code_only_if_it_is_hard_enough():
    for hardness, state in ((257, "plain"), (259, "hardened")):  # 0.6 of 430 MPa is 258
        layer = {"wheel.surface_hardness": hardness, "wheel.hardened_depth": "5 mm"}
        assert (
            state
            in summary("crane-wheel", NARROW_WHEEL | layer)["checks"]["en13001_static"]["name"]
        )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"wheel.surface_hardness": 58, "wheel.hardened_depth": "5 mm"}, "write HRC"),
        ({"wheel.surface_hardness": "75 HRC"}, "off the scale"),
        ({"wheel.surface_hardness": "58 HRC"}, "needs wheel.hardened_depth"),
        ({"wheel.hardness_profile": [{"depth": "2 mm", "hardness": 400}] * 2}, "must be deeper"),
        ({"load.peak": "300 kN"}, "is below load.max"),
        ({"duty.hours": 100}, "and hours are both given"),
        ({"duty": {"cycles": 1e6, "spectrum": [{"load": "0 kN", "share": 1}]}}, "holds no load"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        load_case("crane-wheel", changes)


def test_independent_faults_are_reported_together():
    changes = {
        "wheel.bore_diameter": "540 mm",
        "rail": {"corner_radius": "5 mm"},
        "load.min": "400 kN",
        "duty": {"hours": 100, "spectrum": [{"load": "360 kN", "share": 0.5}]},
    }
    with pytest.raises(InputError) as raised:
        load_case("crane-wheel", changes)
    assert [fault.key for fault in raised.value.faults] == [
        "wheel.bore_diameter",
        "rail.head_width",
        "rail.crown_radius",
        "load.min",
        "duty.cycles",
        "duty.spectrum[0].load",
        "duty.spectrum",
    ]


def test_fem_1001_beyond_its_speeds_still_checks_the_peak_load():
    checks = summary("crane-wheel", {"duty.speed": "201 rpm"})["checks"]
    assert checks["fem1001"]["limit"] is None and "200 rpm" in checks["fem1001"]["note"]
    assert checks["fem1001_peak"]["limit"] == approx(1.38 * 6.5)
    assert checks["fem1001_peak"]["note"] == ""


@pytest.mark.parametrize(("older", "group"), [("1Am", "m4"), ("2m", "m5"), ("M7", "m7")])
def test_a_mechanism_group_goes_by_its_older_name_too(older, group):
    case = load_case("crane-wheel", {"duty.mechanism_group": older})
    assert case.model.duty.mechanism_group == group
