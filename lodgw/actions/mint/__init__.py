"""What MINT's clients ask for. A "database" is this installation's catalog, or a registered one."""
