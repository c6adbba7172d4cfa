"""Surveys and lists of cases, as plants write them."""

from pathlib import Path

import pytest
from trunnion.studies import InputError, load_case, sweep

UP, LEFT = [0, 2.5, -1.2, 0.5, 0], [0, -1.5, 1, 0.8, 0]


def survey(header, form, labels="12345", footer="", **more):
    body = "".join(
        form.format(p=p, up=up, left=left, down=-up, right=-left, at=at) + "\n"
        for p, up, left, at in zip(labels, UP, LEFT, (9, 29, 50, 72, 92), strict=True)
    )
    Path("s.csv").write_text(f"{header}\n{body}{footer}", encoding="utf-8")
    return load_case("kiln", {"kiln.survey": "s.csv", **more})


@pytest.mark.parametrize(
    ("header", "form", "more"),
    [
        ("pier,offset_down [mm],offset_right_mm", "{p},{down},{right}", {}),
        ('Pier No.,Vertical deviation (mm),"Horizontal (mm, + right)"', "P{p},{up},{right}", {}),
        ("Tyre,Vertical [mm],Horizontal [mm] (+ left / - right)", "#{p},{up},{left}", {}),
        ("Pier,Offset [mm],\n,Vertical,Horizontal", "No. {p},{up},{left}", {}),
        ("Pier,Vertical,Horizontal\n,mm,mm", "{p},{up},{left}", {"footer": "Date:,2025-03-04\n"}),
        (
            "序号,档位,竖直偏差/mm,水平偏差(右为正)/mm",
            "9,{p}档,{up},{right}",
            {"labels": "一二三四五"},
        ),
        (
            "Laufring;Höhenabweichung [mm];Seitenversatz [mm]",
            "{p};{up};{left}",
            {"labels": "ⅠⅡⅢⅣⅤ"},
        ),
        (
            "Station [m],up [mm],left [mm],Surveyor",
            "{at},{up},{left},Li",
            {"footer": "Mean,1,1,\n"},
        ),
        ("pier at[m] up[mm] left[mm]", "{p}.0 {at} {up} {left}", {}),
        ("name,up [mm],left [mm]", "{p},{up},{left}", {"labels": ["in", "a", "b", "c", "out"]}),
    ],
)
def test_surveys_as_plants_write_them(header, form, more):
    assert survey(header, form, **more).model.design.surveyed_axis.tolist() == [LEFT, UP]


def test_piers_across_the_columns_and_by_their_names():
    Path("s.csv").write_text("Survey\nPier,Unit,out,c,b,a,in\nup,mm,0,0.5,-1.2,2.5,0\n")
    names = {f"piers[{n}].name": name for n, name in enumerate(["In", "A", "B", "C", "Out"])}
    assert (
        load_case("kiln", names | {"kiln.survey": "s.csv"}).model.design.surveyed_axis[1].tolist()
        == UP
    )


@pytest.mark.parametrize(
    ("header", "more", "cause"),
    [
        ("pier,offset_up [mm],ofset_rigth [mm]", {}, "not known.*positive sense"),
        ("pier,left [mm],right [mm]", {}, "the same offset"),
        ("pier,up [mm],right [mm]", {"kiln.survey.horizontal": "left"}, "positive to the right"),
        ("pier,up [mm],horizontal [mm]", {"kiln.survey.horizontal": "north"}, '"left" or "right"'),
        ("pier,up,left", {}, "row 2, up.*no unit"),
    ],
)
def test_a_survey_in_doubt_is_refused(header, more, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        survey(header, "{p},{up},{left}", **more)
    assert "Did you mean" not in str(refusal.value)


def test_a_case_may_be_called_max_or_hold_only_words():
    Path("c.csv").write_text(
        "name,tyre.material,load.ratio\nmax,,0.1\ncast,ZG310,\nbase,,\nSum,,0.1"
    )
    assert [row["name"] for row in sweep("kiln-tyre", cases="c.csv").rows] == [
        "max",
        "cast",
        "base",
    ]
