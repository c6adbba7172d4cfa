"""The subjects of a station, each with its numbers, checks, findings and tables."""
