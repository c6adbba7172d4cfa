"""Finite-element results from other programs: their mesh, and the stresses that are asked for."""
