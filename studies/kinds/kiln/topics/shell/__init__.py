"""The topics of the shell itself: as a beam, as a whole, its welds and its heat."""
