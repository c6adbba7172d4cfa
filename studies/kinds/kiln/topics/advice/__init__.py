"""The advised moves of the rollers: their topic, their record and their tables."""
