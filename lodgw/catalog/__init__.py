"""The SQL database: tables, migrations and queries. All of it works on SQLite and on PostgreSQL.

Tables and their format
    tables/, columns, schema, migrations/
Connections, locks and what differs between the databases
    database, turns, advisory, postgresql, prepared, fulltext, transfer
Organisations, datasets and people
    owners, organisations, users, credentials, agreements, audit
Imports and items
    imports, items, item_changes, item_search, item_records, contents
Mappings
    mappings, editing, schemas
Vocabularies and relations
    vocabularies, vocabulary_usage, relations
Runs
    publications, staging, outcomes, entries, conflicts, currency, exporting
What is public, and what was
    commits, records, versions, changes, sets, repository, browsing, searching, search_index, outbox
Quality and counts
    assessments, link_checks, divisions, progress, gauges
Work in the background
    jobs, schedules, receipts
For MINT's clients
    mint, registered
"""
