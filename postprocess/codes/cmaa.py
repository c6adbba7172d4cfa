"""The wheel load of CMAA 70, from public notes on its 1983 edition."""

import math

_PSI = 0.006894757
# For each class of service: its factor, and the least load coefficient.
CLASSES = {
    "a": (0.8, 0.75),
    "b": (0.9, 0.75),
    "c": (1.0, 0.8),
    "d": (1.12, 0.85),
    "e": (1.25, 0.9),
    "f": (1.45, 0.95),
}


def allowable_load(hardness: float, diameter: float, effective_width: float) -> float:
    pressure = 5 * hardness if hardness <= 260 else 1300 * math.pow(hardness / 260, 0.33)
    return pressure * _PSI * diameter * effective_width


def speed_factor(rpm: float) -> float:
    """The notes print 330 for the first divisor, but only 360 gives their table."""
    return (1 + (rpm - 31.5) / 360) ** 2 if rpm <= 31.5 else 1 + (rpm - 31.5) / 328.5


def load_coefficient(mean_load_factor: float, rpm: float, service_class: str) -> float:
    """Kwl, on the largest load without impact."""
    service, least = CLASSES[service_class]
    return max(mean_load_factor * speed_factor(rpm) * service, least)
