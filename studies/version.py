"""The release, and the version of each stored format."""

VERSION = "0.3.0"
CASE_FORMAT = 2
RESULT_FORMAT = 1
SWEEP_FORMAT = 1
# Raised whenever a release changes a life, so that no sweep mixes old rows with new.
METHODS = 3
