"""Queries on quality and counts."""
