"""The operations, a module for each section, with the shapes that only it uses."""

from lodgw.server.api.operations import Operation
from lodgw.server.api.resources import (
    account,
    datasets,
    imports,
    items,
    jobs,
    mappings,
    matching,
    organisations,
    packages,
    previews,
    progress,
    quality,
    records,
    runs,
    schedules,
    schemas,
    sets,
    users,
    vocabularies,
)

SECTIONS = [
    module.section
    for module in (
        *(account, organisations, users, datasets, imports, items, mappings, previews, matching, schemas),
        *(runs, quality, records, packages, progress, vocabularies, sets, schedules, jobs),
    )
]


def all_operations() -> list[Operation]:
    return [operation for section in SECTIONS for operation in section.operations]
