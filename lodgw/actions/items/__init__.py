"""Looking at a dataset's items."""
