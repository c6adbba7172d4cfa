"""The bundled five-pier kiln with everything that a survey can hold, for the benchmark."""

SURVEY = """\
pier,offset_up_mm,offset_left_mm,shaft_swing_mm,left tilt [mm/m],right tilt [mm/m],\
left skew [mm/m],right skew [mm/m],creep_mm,ovality [%],bore temp [°C],rim temp [°C]{}
1,0,0,,0.1,0,0.2,0.1,8,0.33,110,95{}
2,1,-0.5,0.02,0,-0.1,0.1,-0.1,9,0.38,140,120{}
3,-1.2,2,0.03,0.15,0,0.3,0.2,12,0.40,160,135{}
4,0.5,0,0.015,0,0.05,-0.2,0.1,7,0.35,170,145{}
5,0,0,,0,0,0.1,0.1,10,0.31,150,130{}
"""
WORN = [",tyre diameter [mm]", *(f",{size}" for size in (4658, 4650, 4645, 4652, 4656))]
SETTINGS = {
    "kiln.survey": "survey.csv",
    "kiln.slope": "3.5 %",
    "kiln.station.rollers.shaft": "roller-shaft",
    "kiln.station.operation.rotation": "anticlockwise",
    "operation.target_life": "5 years",
    "history": '[{years=2, survey="earlier.csv"}]',
}


def surveyed_kiln(folder, worn):
    """Writes the two surveys, and returns the arguments that follow the case's name."""
    (folder / "survey.csv").write_text(SURVEY.format(*(WORN if worn else [""] * 6)), "utf-8")
    (folder / "earlier.csv").write_text(
        "pier,offset_up_mm,offset_left_mm\n" + "".join(f"{n},0,0\n" for n in range(1, 6))
    )
    return [word for key, value in SETTINGS.items() for word in ("--set", f"{key}={value}")]
