"""The tables of a tyre case. Each turns its keys into its own piece of the design."""
