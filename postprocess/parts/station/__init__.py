"""A kiln station, one tyre on two rollers: from its design to its lives and allowances."""
