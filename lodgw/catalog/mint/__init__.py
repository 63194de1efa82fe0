"""Queries for MINT's clients."""
