"""A shell scanner's map of temperature, from its file to a map without gaps."""
