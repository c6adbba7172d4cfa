"""What the assessment of a history reports, with one module for each subject."""
