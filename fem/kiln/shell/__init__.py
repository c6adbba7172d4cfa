"""A kiln's whole shell in its tyres, as a body of revolution that is solved by harmonics."""
