"""The edits that only a kiln has: a new survey, thicker plates, and keeping its past."""
