"""Linking records to concepts and to each other."""
