"""The SQL database: tables, migrations and queries."""
