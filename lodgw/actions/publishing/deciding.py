"""What a run's entries mean for the public records, and the reasons not to go ahead."""

import dataclasses

from lodgw.actions.context import Context
from lodgw.actions.runs.reports import Report, tally
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import staging
from lodgw.catalog.runs.publications import Publication


def decide(context: Context, dataset: Dataset, publication: Publication, *, deletes: bool = True) -> Report:
    """Compare the entries with what is public. Records that have none are deleted, or else only counted."""
    with context.home.catalog.write() as connection:
        staging.decide(connection, publication.id, dataset)
        missing = staging.stage_deletions(connection, publication.id, dataset)
        if not deletes:
            staging.unstage_deletions(connection, publication.id)
    with context.home.catalog.read() as connection:
        report = tally(connection, dataset, publication)
    return dataclasses.replace(report, deletions_withheld=0 if deletes else missing)


def refuse_bad_items(report: Report, *, strict: bool) -> Report:
    """The report, with an error if too many items were refused."""
    refused = report.rejected + report.conflicts
    if refused and not report.added + report.updated + report.unchanged:
        return dataclasses.replace(
            report,
            error="Every item was refused, so nothing is published.",
            remedy="The report lists each problem with its remedy.",
        )
    if refused and strict:
        share = f"{refused:,} of {report.total:,} items"
        return dataclasses.replace(
            report,
            error=f"{share} were refused, so with --strict nothing is published.",
            remedy="Mend them, or leave out --strict to publish the others.",
        )
    return report


def refuse_shrinking(context: Context, dataset: Dataset, report: Report) -> Report:
    """The report, with an error if it deletes over half of the records."""
    with context.home.catalog.read() as connection:
        live = staging.count_live_records(connection, dataset.id)
    if report.deleted * 2 <= live:
        return report
    return dataclasses.replace(
        report,
        error=f"This would delete {report.deleted:,} of the dataset's {live:,} records, so nothing changes.",
        remedy="If that is what you want, use --allow-shrink.",
    )
