"""Run CalculiX on an exported model, and read its results."""

import os
import re
import subprocess

import numpy as np


def run_calculix(deck):
    solve_deck(deck)
    return read_results(deck.with_suffix(".frd"))


def solve_deck(deck):
    done = subprocess.run(
        ["ccx", deck.stem],
        cwd=deck.parent,
        env=os.environ | {"OMP_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert "Job finished" in done.stdout and "*ERROR" not in done.stdout, done.stdout[-2000:]


def read_results(frd):
    """Coordinates, stress and contact pressure, each by node."""
    return {name: block for step in read_steps(frd) for name, block in step.items()}


def read_steps(frd):
    """The blocks of each step. The first also has the coordinates."""
    steps, current = [blocks := {}], {}
    for line in frd.read_text().splitlines():
        if line.startswith("    2C"):
            current = blocks["NODES"] = {}
        elif line.startswith("    3C"):
            current = None
        elif line.startswith(" -4"):
            if line.split()[1] in blocks:
                steps.append(blocks := {})
            current = blocks[line.split()[1]] = {}
        elif line.startswith(" -1") and current is not None:
            current[int(line[3:13])] = [
                float(line[at : at + 12]) for at in range(13, len(line), 12)
            ]
    return steps


def peak_pressure(blocks):
    return max(values[3] for values in blocks["CONTACT"].values())


def bore_hoop(blocks, inner_radius):
    """On the tyre's bore the other principal stress is the slight pressure of the shell."""
    hoop = []
    for node, (x, y, _) in blocks["NODES"].items():
        if abs(np.hypot(x, y) - inner_radius) < 0.05:
            xx, yy, _, xy = blocks["STRESS"][node][:4]
            hoop.append((xx * y * y + yy * x * x - 2 * xy * x * y) / (x * x + y * y))
    return np.array(hoop)


def row_loads(deck, roller):
    """The edges of each row of bricks in a solid's contact, and its line load."""
    rows = re.findall(rf"\*\* {roller}_ROW\d+ runs from (\S+) to (\S+)", deck.read_text())
    found = re.findall(
        rf"slave set {roller}_ROW(\d+),.*?total surface force.*?\n\s*\n\s*(\S+)\s+(\S+)",
        deck.with_suffix(".dat").read_text(),
        re.S,
    )
    ends, forces = np.array(rows, float).reshape(-1, 2), np.zeros(len(rows))
    for row, x, y in found:
        forces[int(row) - 1] = np.hypot(float(x), float(y))
    return ends, forces / np.diff(ends)[:, 0]
