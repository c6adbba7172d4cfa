"""Pictures of a whole kiln."""
