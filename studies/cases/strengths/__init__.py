"""The strengths of a steel in a real part: by its size, and by its hardness."""
