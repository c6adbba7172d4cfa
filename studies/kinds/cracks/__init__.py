"""Cracks that an inspection found, in any kind of part."""
