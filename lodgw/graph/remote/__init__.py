"""A triplestore on another server, over the SPARQL 1.1 Protocol."""
