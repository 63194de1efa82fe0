"""Bringing items in. Start with `imports`."""
