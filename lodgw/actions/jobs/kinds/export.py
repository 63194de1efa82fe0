"""Writing a dataset to a file, for download."""

import dataclasses
from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.exchange.export import export_formats, export_to_file
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.counting import counted
from lodgw.errors import UsageError


@dataclass(frozen=True)
class Parameters:
    dataset: str
    format: str
    run: int | None = None


def plan(context: Context, parameters: Parameters) -> Plan:
    if parameters.format not in (formats := export_formats(context)):
        raise UsageError(
            f"'{parameters.format}' is not an export format.", f"Choose from: {', '.join(formats)}."
        )
    return dataset_plan(context, f"Export {parameters.format} of", parameters.dataset, Right.VIEW)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    ending = {"nquads": "nq.gz", "csv": "csv", "xlsx": "xlsx"}.get(parameters.format, "zip")
    name = f"{parameters.dataset.replace('/', '-')}-{parameters.format}.{ending}"
    files.clear()
    exported = export_to_file(
        context, parameters.dataset, parameters.format, files.output(name), parameters.run
    )
    return Outcome(
        f"Exported {counted(exported.records, 'record')}.", dataclasses.replace(exported, path=None), name
    )
