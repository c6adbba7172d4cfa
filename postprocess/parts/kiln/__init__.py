"""A whole kiln: from its survey to the life of each pier, and how sure that is."""
