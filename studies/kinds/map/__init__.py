"""The life map: the fatigue life of any part, from its stresses in another program."""
