"""Writing a dataset as a submission package, for download."""

import dataclasses
from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.exchange.package_export import export_package, package_name
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.counting import counted


@dataclass(frozen=True)
class Parameters:
    dataset: str


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Export a package of", parameters.dataset, Right.ANNOTATE)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    name = package_name(parameters.dataset)
    files.clear()
    exported = export_package(context, parameters.dataset, files.output(name))
    left_out = f", and left out {exported.left_out:,} that give no valid record" if exported.left_out else ""
    summary = f"Packed {counted(exported.items, 'item')}{left_out}. Its SHA-256 is {exported.sha256}."
    return Outcome(summary, dataclasses.replace(exported, path=None), name)
