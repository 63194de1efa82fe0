"""Loading, browsing and removing vocabularies."""
