"""The triplestore and guarded queries."""
