"""The tables of a kiln case. Each turns its keys into its own piece of the design."""
