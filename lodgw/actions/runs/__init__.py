"""What runs did, and what records were."""
