"""One record's graph: reading, repair, validation, quality and rendering."""
