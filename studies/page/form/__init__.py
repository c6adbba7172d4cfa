"""The form of a case, built from the declared keys. The browser only lays it out."""
