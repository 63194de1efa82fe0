"""Changing what is public. Start with `publish`, then `releasing` and `committing`."""
