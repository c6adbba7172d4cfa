"""The layout of a grid of cells: its header, its columns, and the role of each row."""
