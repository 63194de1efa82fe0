"""The web front end: public pages, linked data, SPARQL and OAI-PMH."""
