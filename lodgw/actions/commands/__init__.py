"""What other systems can ask for through the broker: by number, on behalf of a user, and exactly once."""
