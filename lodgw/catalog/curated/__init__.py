"""Queries on what people make by hand: mappings, target schemas, vocabularies and relations."""
