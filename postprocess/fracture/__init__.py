"""Cracks: arrays and constants in, growth and fracture out. K is in N/mm^1.5."""
