"""Importing uploads and other sources. With neither, the last import is repeated."""

import dataclasses
from dataclasses import dataclass, field

from lodgw.actions.context import Context, Right
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.counting import counted
from lodgw.sources.nesting import join_location, relocate
from lodgw.sources.options import ImportOptions


@dataclass(frozen=True)
class Parameters:
    dataset: str
    sources: tuple[str, ...] = ()
    options: ImportOptions = field(default_factory=ImportOptions)
    append: bool = False
    from_original: bool = False
    dry_run: bool = False


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Import into", parameters.dataset, Right.ANNOTATE, may_be_new=True)


def with_uploads(
    sources: tuple[str, ...], options: ImportOptions, files: JobFiles
) -> tuple[list[str], ImportOptions]:
    """An upload that a join names is joined; the others are sources."""
    joined = {spec: files.uploaded(join_location(spec)) for spec in options.joins}
    joins = tuple(relocate(spec, str(path)) if path else spec for spec, path in joined.items())
    uploaded = [str(each) for each in files.uploads if each not in joined.values()]
    return [*uploaded, *sources], dataclasses.replace(options, joins=joins)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    report = import_sources(
        context,
        parameters.dataset,
        *with_uploads(parameters.sources, parameters.options, files),
        parameters.append,
        granted=files.uploads,
        from_original=parameters.from_original,
        dry_run=parameters.dry_run,
    )
    summary = f"{'Found' if parameters.dry_run else 'Imported'} {counted(report.items, 'item')}."
    return Outcome(summary if report.complete else f"{summary} Part of the source could not be read.", report)
