"""Queries on organisations, datasets and accounts."""
