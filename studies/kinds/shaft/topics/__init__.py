"""The subjects of a shaft's results, each with its numbers, checks, findings and tables."""
