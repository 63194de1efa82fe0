"""What people do, and who may do it. Every action takes a Context first, and checks its rights.

To follow a record on its way, read `context`, `imports`, `publish`, `releasing` and `committing`.

What all actions share
    context, pages, limited, spreading
People, and other ways of asking
    accounts/, audit, jobs/, schedules, commands/, mint/
Datasets and their settings
    datasets, overview, guiding, publish_settings, named_settings, preparing, deleting
Importing
    imports, import_plans, import_staging, import_replay, import_reports, import_history, import_files,
    held_uploads, table_previews, remote_repositories
Items
    items, item_indexing, stats, surveys, source_shape
Mapping
    mappings, editor/, suggesting, compiling, routes, schemas, preview, downloading
Vocabularies
    vocabularies, vocabulary_loading, vocabulary_sources, vocabulary_graphs, vocabulary_impact,
    vocabulary_usage, terms, reconciling
Linking records to concepts and to each other
    enrichment, matching, matching_sheet, value_tables, relations
Publishing
    publish, recipes, transforming, holding, releasing, committing, restating, withdraw, rollback, sets,
    set_membership
What runs did
    reports, conflicts, history, currency
Quality
    validate, assessing, quality, quality_records, problems, fixes, links, dashboard
Progress against targets
    targets, progress_reports, progress_files, progress_pdf
Files to take away or hand in
    export, published, sheets, package_export, package_ingest
What the public reads
    browsing, resources, searching, facets, search_indexing, querying, repository, dumps, feed
Looking after the installation
    demo, health, measuring, check, reindex, rebase, backup, backup_reading, restore, remote_store,
    delivering, leftovers
"""
