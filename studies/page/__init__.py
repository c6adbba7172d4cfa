"""The local page of `trunnion serve`. The text of a case is its one state."""
