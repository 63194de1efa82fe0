from pathlib import Path
from typing import TYPE_CHECKING

import click

from lodgw.cli.files import writing
from lodgw.cli.options import Command, common_options, operating
from lodgw.cli.output import print_json, say
from lodgw.counting import counted

if TYPE_CHECKING:
    from lodgw.packages.report import PackageReport

_FAULTS_SHOWN = 20


@click.group("package")
def command() -> None:
    """Hand a transformed dataset to another installation."""


@command.command("export")
@click.argument("dataset")
@click.option("--out", type=click.Path(path_type=Path), required=True, help="The zip file to write.")
@common_options
def export(dataset: str, out: Path, as_json: bool) -> None:
    """Write each valid item with its mapped record and the XSLT, and an index of checksums."""
    from lodgw.actions.exchange.package_export import export_package

    with operating() as context:
        exported = export_package(context, dataset, out)
    if as_json:
        print_json(exported)
        return
    say(f"Wrote {counted(exported.items, 'item')} to {exported.path}.\nSHA-256: {exported.sha256}")
    if exported.left_out:
        say(f"Left out {counted(exported.left_out, 'item')}: see 'lodgw report {dataset} {exported.run}'.")


def _checking_options(function: Command) -> Command:
    checksum = click.option("--sha256", default="", metavar="HEX", help="The checksum that its maker gave.")
    report = click.option(
        "--report",
        "report_path",
        type=click.Path(dir_okay=False, allow_dash=True),
        help="Write the XML report to this file, or with - to standard output.",
    )
    return checksum(report(common_options(function)))


@command.command("verify")
@click.argument("package", metavar="FILE|URL")
@_checking_options
def verify(package: str, sha256: str, report_path: str | None, as_json: bool) -> None:
    """Check a package against its index, and change nothing."""
    from lodgw.actions.exchange.package_ingest import IngestOptions, verify_package

    with operating() as context:
        report = verify_package(context, package, IngestOptions(sha256=sha256))
    _show(report, report_path, as_json)


@command.command("ingest")
@click.argument("dataset")
@click.argument("package", metavar="FILE|URL")
@click.option("--native", is_flag=True, help="Take the native records, with the XSLT as their mapping.")
@_checking_options
def ingest(
    dataset: str, package: str, native: bool, sha256: str, report_path: str | None, as_json: bool
) -> None:
    """Verify a package, and replace the items and settings of DATASET with its own."""
    from lodgw.actions.exchange.package_ingest import IngestOptions, ingest_package

    with operating() as context:
        report = ingest_package(context, dataset, package, IngestOptions(native, sha256))
    _show(report, report_path, as_json)


def _show(report: "PackageReport", report_path: str | None, as_json: bool) -> None:
    from lodgw.packages.report import PackageRefusedError

    if report_path:
        with writing(Path(report_path)) as out:
            out.write(report.xml())
    if report_path != "-":
        if as_json:
            print_json(report)
        else:
            say("\n".join(_lines(report)))
    if report.faults and as_json:
        raise click.exceptions.Exit(1)
    if report.faults:
        raise PackageRefusedError(report)


def _lines(report: "PackageReport") -> list[str]:
    if report.faults:
        lines = [
            ": ".join(filter(None, (fault.rule, fault.file or fault.item, fault.message)))
            for fault in report.faults[:_FAULTS_SHOWN]
        ]
        more = report.fault_count - len(lines)
        return [*lines, f"And {more:,} more, for which see --report."] if more else lines
    lines = [f"{report.package} is sound: {counted(report.items, 'item')} of {report.made_from}."]
    lines += [f"  {name}: {value}" for name, value in {"scope": report.scope, **report.settings}.items()]
    if report.import_id:
        lines.append(f"Ingested into {report.dataset}. Next: lodgw publish {report.dataset}")
    return lines
