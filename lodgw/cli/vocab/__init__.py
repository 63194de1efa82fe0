"""The subcommands of `lodgw vocab`."""
