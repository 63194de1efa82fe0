"""Settings of databases, library catalogues and repositories as sources."""

from dataclasses import dataclass

from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Sources(Section):
    table = "sources"

    databases: tuple[str, ...] = setting(
        (), "Databases that users may import from as `database:NAME`, each written `NAME=URL`."
    )
    catalogues: tuple[str, ...] = setting(
        (), "Z39.50 and SRU servers that users may import from as `catalogue:NAME`, each written `NAME=URL`."
    )
    chunk_size: int = setting(100, "How many records are asked of a Z39.50 or SRU server at once.", least=1)
    query_seconds: int = setting(3600, "How long a database may work on a query before it gives a row.")
    max_rows: int = setting(20_000_000, "The most rows that are read of one table or query.")
    full_harvest_days: int = setting(
        30, "After how many days a repository that does not keep its deletions is harvested in full again."
    )
