"""A whole kiln: its shell as a beam, its crank, the stiffness of its stations, and its thrust."""
