"""Running work: in local processes, or on other machines."""
