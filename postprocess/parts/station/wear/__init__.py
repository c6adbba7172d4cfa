"""The wear of a station's three faces: the tyre's, the left roller's and the right one's."""
