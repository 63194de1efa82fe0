"""Queries on imports and items."""
