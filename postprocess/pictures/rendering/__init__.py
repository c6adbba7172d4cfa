"""Rendering of fields by pyvista, which runs in a child process."""
