"""The wheel pipeline: contact, rolling fatigue, duty group and the code checks."""

from functools import partial
from typing import Any

from ....postprocess.parts.wheel.analysis import WheelAnalysis, solve_wheel
from ....postprocess.parts.wheel.hardening import tread_margins
from ...cases.files import Files
from ...cases.tables import with_table_read
from ...results.finding import Finding
from ...results.topic import Outcome, Topic
from ...results.verdict.judgement import Verdict
from ..kind import Kind
from .case import WheelCase
from .diagnosis import WheelDiagnosis
from .drawing import draw
from .keys.duty import Code, SpectrumTable
from .keys.wheel import HardnessTable
from .pictures import Pictures
from .topics.cmaa import Cmaa
from .topics.code import CodeThatCounts
from .topics.contact import Contact
from .topics.duty import Duty
from .topics.en13001 import En13001
from .topics.fem1001 import Fem1001
from .topics.hardening import Hardening
from .topics.inputs import Inputs
from .topics.life import ContactLife
from .topics.luan import Luan
from .topics.margins import Margins
from .topics.rail import Rail
from .topics.wear import WheelWear


def analyse_wheel(case: WheelCase) -> Outcome:
    return wheel_outcome(case, solve_wheel(case.design))


def wheel_outcome(case: WheelCase, analysis: WheelAnalysis) -> Outcome:
    design, tread = analysis.design, tread_margins(analysis)
    contact = Contact(analysis, case.rail)
    hardening = Hardening(analysis, tread, case.wheel)
    duty = Duty(analysis, case.operation)
    life = ContactLife(analysis, tread, case.wheel.core_steel)
    margins, wear = Margins(analysis), WheelWear(analysis, case.operation.target_life)
    en13001, rail = En13001(analysis), Rail(design)
    fem1001, cmaa, luan = Fem1001(design), Cmaa(design), Luan(design)
    pictures = Pictures(analysis, tread)
    of_each_code: dict[Code, list[Topic]] = {
        "en13001": [en13001, rail, hardening],
        "fem1001": [fem1001],
        "cmaa70": [cmaa],
    }
    code = CodeThatCounts(case.operation.code, of_each_code)
    by_the_codes = [cmaa, rail, en13001, fem1001, luan, code]
    return Outcome(
        [contact, hardening, duty, life, wear, margins, *by_the_codes, Inputs(case), pictures],
        analysis.life,
        shown_first=[life, wear, contact, margins, en13001, hardening, rail, fem1001, cmaa, luan],
        timed=True,
        since="from today, taking the wheel as new" if design.duty.turns_per_year else "from new",
        diagnosis=partial(WheelDiagnosis, case, tread, _concerns_of),
        drawing=partial(draw, case),
        for_comparison=code.for_comparison,
    )


def _concerns_of(case: WheelCase) -> list[Finding]:
    outcome = analyse_wheel(case)
    return Verdict(outcome, outcome.findings, "the wheel").concerns


def _read_tables(data: dict[str, Any], files: Files) -> dict[str, Any]:
    data = with_table_read(data, "wheel.hardness_profile", files, HardnessTable.declared())
    return with_table_read(data, "duty.spectrum", files, SpectrumTable.declared())


KIND = Kind[WheelCase](
    WheelCase,
    analyse_wheel,
    cells=lambda _: 4000,
    plotted=("contact.peak_pressure_mpa",),
    read_files=_read_tables,
)
