"""Proposing a mapping from the names of the fields and from their values."""
