"""What tests share: builders, loopback servers and the reference data."""
