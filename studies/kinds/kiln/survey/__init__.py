"""A survey as a table file, with a row for each pier."""
