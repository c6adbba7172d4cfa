"""A crane wheel on its rail: the design, its contact and fatigue, and its ratings by the codes."""
