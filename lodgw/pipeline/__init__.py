"""From one item to checked triples: a pure function with no database in it."""
