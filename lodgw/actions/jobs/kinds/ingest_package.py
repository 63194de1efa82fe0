"""Ingesting a submission package, uploaded or at a URL. Its file is the XML report, of a refusal too."""

from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.exchange.package_ingest import IngestOptions, ingest_package, verify_package
from lodgw.actions.jobs.files import JobFiles
from lodgw.actions.jobs.kinds import Outcome, Plan, dataset_plan
from lodgw.counting import counted
from lodgw.errors import UsageError
from lodgw.packages.report import PackageRefusedError

_REPORT = "package-report.xml"


@dataclass(frozen=True)
class Parameters:
    dataset: str
    url: str = ""
    native: bool = False
    sha256: str = ""
    dry_run: bool = False


def plan(context: Context, parameters: Parameters) -> Plan:
    return dataset_plan(context, "Ingest a package into", parameters.dataset, Right.ANNOTATE, may_be_new=True)


def run(context: Context, parameters: Parameters, files: JobFiles) -> Outcome:
    locations = [str(each) for each in (*files.uploads, parameters.url) if each]
    if len(locations) != 1:
        raise UsageError("One package is ingested at a time.", "Upload one file, or give one URL.")
    options = IngestOptions(parameters.native, parameters.sha256, files.uploads)
    if parameters.dry_run:
        report = verify_package(context, locations[0], options)
    else:
        report = ingest_package(context, parameters.dataset, locations[0], options)
    path = files.output(_REPORT)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(report.xml())
    if report.faults:
        raise PackageRefusedError(report, _REPORT)
    return Outcome(f"{report.status.capitalize()} {counted(report.items, 'item')}.", report, _REPORT)
