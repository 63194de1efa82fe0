"""Long work in the background: `queue` for those who ask for it, `runner` for the server that does it."""
