"""Keeping, suggesting and trying mappings, and choosing the one that a dataset runs."""
