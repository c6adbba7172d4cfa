"""The fatigue life at every node of a finite-element result from another program."""
