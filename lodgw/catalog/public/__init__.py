"""Queries on what is public, and what was."""
