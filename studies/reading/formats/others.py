"""Formats that we do not read: their names, and how to get a table out of each."""

import re
from pathlib import Path
from typing import NamedTuple

from ...errors import InputError
from ..text import is_text


class _Format(NamedTuple):
    """Known by the `signature` that opens a file, or for a binary one by its `suffixes`."""

    name: str
    way_out: str
    signature: bytes = b""
    suffixes: str = ""


_EXPORT = "Export the channel from {} as text (CSV) or as a MATLAB file"
_ONE_NODE = "Export the stress components of the critical node over time, {}"
_AS_A_MAP = 'For a life map of the whole part, name this file in a case with kind = "map"'
_FORMATS = (
    _Format(
        "a Universal File (UFF)",
        _EXPORT.format("the program that wrote it"),
        rb"\s*-1\s*\n\s+(58b?|15|55|151|164|18\d\d|24\d\d)\b",
        ".uff .unv",
    ),
    _Format(
        "an RPC III time history",
        _EXPORT.format("RPC Pro or nCode"),
        rb"FORMAT[\0 ]{20,}(BINARY|ASCII)",
        ".rsp .rpc .tim .drv",
    ),
    _Format("an nCode time series", _EXPORT.format("nCode"), suffixes=".dac .s3t"),
    _Format("a SoMat record", _EXPORT.format("InField"), suffixes=".sie .sif"),
    _Format(
        "a parquet or Arrow table",
        "Write it as CSV, in pandas with to_csv",
        rb"PAR1|ARROW1",
        ".parquet .feather",
    ),
    _Format("an imc FAMOS record", _EXPORT.format("FAMOS"), rb"\|CF,\d|\|imc3", ".raw"),
    _Format(
        "a Dewesoft record", _EXPORT.format("DewesoftX"), rb"MULTI_STREAM_FILE", ".dxd .dxz .d7d"
    ),
    _Format(
        "a binary catman record",
        "Export it from catman as ASCII with the channel information",
        rb"[\x90-\x99]\x13.{2}\0\0",
        ".bin",
    ),
    _Format("an ASAM MDF record", _EXPORT.format("asammdf or CANape"), rb"MDF     ", ".mf4 .mdf"),
    _Format("an HDF5 file", "Write the channel as CSV or .npy", rb"\x89HDF\r\n", ".h5 .hdf5"),
    _Format(
        "a CalculiX result of a whole model (.frd)",
        f"{_AS_A_MAP}. {_ONE_NODE.format('with *EL PRINT into the .dat file')}",
        rb" {4}1C\s",
    ),
    _Format("an Abaqus database", _ONE_NODE.format("as an XY report"), suffixes=".odb"),
    _Format("an ANSYS result", _ONE_NODE.format("with PRVAR in POST26"), suffixes=".rst"),
    _Format("a Nastran result", _ONE_NODE.format("as CSV"), suffixes=".op2 .xdb"),
    _Format(
        "a VTK mesh",
        f"{_AS_A_MAP}. {_ONE_NODE.format('in ParaView with Plot Selection Over Time, as CSV')}",
        rb"# vtk DataFile|(<\?xml[^>]*>\s*)?<VTKFile",
    ),
    _Format("a PDF document", "Ask for the table as a workbook or as CSV", rb"%PDF-"),
)


def refuse_other_formats(path: Path, opening: bytes) -> None:
    signed = [
        each for each in _FORMATS if each.signature and re.match(each.signature, opening, re.S)
    ]
    named = [each for each in _FORMATS if path.suffix.lower() in each.suffixes.split()]
    if signed or (named and not is_text(opening[:4000])):
        found = (signed or named)[0]
        raise InputError(
            f"{path}: is {found.name}, which Trunnion does not read as a table. {found.way_out}."
        )
