"""Queries on work in the background."""
