"""Vocabularies: reading them into an index, and searching, matching and enriching from it."""
