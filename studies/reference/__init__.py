"""The reference of keys and results, made from their declarations."""
