"""Queries on runs, and on what they did with each item."""
