"""A tyre's stress histories and their fatigue: in the plane, across its width, and cranked."""
