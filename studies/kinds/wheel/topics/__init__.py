"""What a wheel reports, with one module for each subject."""
