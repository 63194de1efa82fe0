"""The SQL database: tables, migrations and queries. All of it works on SQLite and on PostgreSQL."""
