"""Which rollers of a kiln should move, how far, and in what order."""
