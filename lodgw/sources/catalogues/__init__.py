"""Library catalogues, by Z39.50 and SRU."""
