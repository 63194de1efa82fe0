"""Files, archives, URLs, feeds and databases: each yields XML items."""
