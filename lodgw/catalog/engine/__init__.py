"""Connections, locks, the format, and what differs between SQLite and PostgreSQL."""
