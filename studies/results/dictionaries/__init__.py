"""What the kinds that are not cut into topics yet still use."""
