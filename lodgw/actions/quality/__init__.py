"""How good records are, and what to mend."""
