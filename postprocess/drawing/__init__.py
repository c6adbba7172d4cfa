"""Dimensioned drawings as SVG, for the report, the docs and a browser."""
