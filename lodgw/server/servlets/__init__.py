"""MINT's REST routes, over lodgw's catalogs."""
