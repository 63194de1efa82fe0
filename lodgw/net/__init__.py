"""The one way to other machines: with time and size limits, retries and the private-address guard."""
