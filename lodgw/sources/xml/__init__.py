"""Cutting XML of any schema and size into items."""
