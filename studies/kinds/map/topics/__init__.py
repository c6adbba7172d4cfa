"""The subjects of a life map's result."""
