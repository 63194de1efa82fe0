"""How the published records of each dataset divide among tiers and virtual sets."""

from collections import defaultdict

from sqlalchemy import Connection, func, select

from lodgw.catalog.tables.published import outputs, records, set_members


def count_divisions(connection: Connection) -> tuple[dict[int, dict[str, int]], dict[int, dict[str, int]]]:
    """By dataset id: the records of each tier, and those in each set."""
    by_tier = select(records.c.dataset_id, outputs.c.tier).join_from(records, outputs)
    by_set = (
        select(records.c.dataset_id, set_members.c.set_spec)
        .join_from(set_members, records)
        .where(set_members.c.present)
    )
    counts: tuple[dict[int, dict[str, int]], dict[int, dict[str, int]]] = defaultdict(dict), defaultdict(dict)
    for query, found in zip((by_tier, by_set), counts, strict=True):
        for row in connection.execute(query.add_columns(func.count()).group_by(*query.selected_columns)):
            found[row[0]][row[1]] = row[2]
    return counts
