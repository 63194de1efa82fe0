"""Finding out what is behind the links of records, without burdening their servers."""
