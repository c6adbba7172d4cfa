"""The verdict: the cause of each finding, their rank, the one life, and how people read them."""
