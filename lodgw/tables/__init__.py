"""CSV, TSV and spreadsheets as plain rows of text, however they were saved. Start at `reading.open_table`."""
