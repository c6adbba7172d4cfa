"""The sorts of value that a key may hold, and how each is read from what a user typed."""
