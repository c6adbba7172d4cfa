"""The subjects of a kiln, each with its numbers, checks, findings and tables."""
