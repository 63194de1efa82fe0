"""Files to take away or hand in."""
