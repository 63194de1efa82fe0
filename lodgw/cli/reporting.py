"""A run's report, as a person reads it."""

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from lodgw.cli.output import say, shortened
from lodgw.counting import counted

if TYPE_CHECKING:
    from lodgw.actions.runs.reports import Report
    from lodgw.pipeline.grouping import ProblemGroup, Sample

_COLOURS = {"error": "red", "warning": "yellow", "repair": "cyan"}
_MINOR_GROUPS_SHOWN = 8
_VALUE_WIDTH = 140


def print_report(report: "Report", *, whole: bool = False) -> None:
    say(_headline(report))
    counts = {
        "added": report.added,
        "updated": report.updated,
        "unchanged": report.unchanged,
        "rejected": report.rejected,
        "in conflict": report.conflicts,
        "filtered": report.filtered,
    }
    if report.kind != "withdraw":
        shown = ", ".join(f"{count:,} {status}" for status, count in counts.items() if count)
        say(f"  {counted(report.total, 'item')}" + (f": {shown}" if shown else ""))
    if report.deleted or report.kind == "withdraw":
        say(f"  {counted(report.deleted, 'record')} deleted")
    if report.deletions_withheld:
        say(f"  {counted(report.deletions_withheld, 'missing record')} kept: the import lost something.")
        say("  Import again, or publish with --trust-incomplete to delete them.")
    if any(report.tiers.values()):
        say(f"  Metadata: {tiers_in_words(report.tiers)}")
        if (report.tiers["0"] or report.tiers["A"]) and report.id and report.kind in ("publish", "transform"):
            say(f"  Tiers rise from 0 through A and B to C. 'lodgw fixes {report.dataset}' says how.")
    minor = [group for group in report.problems if group.severity != "error"]
    hidden = [] if whole else minor[_MINOR_GROUPS_SHOWN:]
    print_problems(report.problems[: len(report.problems) - len(hidden)], whole=whole)
    if hidden:
        where = f"'lodgw report {report.dataset}'" if report.id else "--json"
        say(f"\n{counted(len(hidden), 'more kind')} of warning or repair: {where} shows all.")


def tiers_in_words(tiers: dict[str, int]) -> str:
    return ", ".join(f"{count:,} at tier {tier}" for tier, count in reversed(tiers.items()) if count)


def _headline(report: "Report") -> str:
    if report.dry_run:
        return f"Dry run of {report.dataset}. Nothing was changed; this would happen:"
    if report.error:
        return f"Did not publish {report.dataset}. This would have happened:"
    if report.kind == "transform":
        return f"Transformed {report.dataset} as run {report.id}. Publishing it would do this:"
    verb = {
        "publish": "Published",
        "withdraw": "Withdrew records of",
        "rollback": "Rolled back",
        "restrict": "Narrowed",
    }.get(report.kind, f"Ran {report.kind} on")
    return f"{verb} {report.dataset} in {report.seconds:g} s."


def print_problems(groups: Sequence["ProblemGroup"], *, whole: bool = False) -> None:
    for group in groups:
        subject = f"{group.rule} ({group.field})" if group.field else group.rule
        click.secho(f"\n{group.severity}", fg=_COLOURS[group.severity], bold=True, nl=False)
        say(f" {subject}: {counted(group.count, 'record')}")
        say(textwrap.indent(textwrap.fill(f"{group.message} {group.remedy}", 106), "  "))
        for sample in group.samples[: None if whole else 3 if group.severity == "error" else 1]:
            say(f"  - {_sample(sample)}")


def _sample(sample: "Sample") -> str:
    place = ", ".join(filter(None, [sample.origin, f"line {sample.line}" if sample.line else ""]))
    value = shortened(sample.value, _VALUE_WIDTH)
    return sample.record + (f" ({place})" if place else "") + (f": {value}" if value else "")
