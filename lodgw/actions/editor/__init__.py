"""What the visual mapping editor asks for."""
