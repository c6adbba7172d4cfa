"""Faces that wear: the damage under a surface that moves down through it. It knows no part."""
