"""Quality, as a person reads it."""

import textwrap
from typing import TYPE_CHECKING, Any

from lodgw.cli.output import print_table, say, say_rest
from lodgw.counting import counted
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.actions.quality.quality import DatasetQuality, RecordQuality, Run
    from lodgw.actions.quality.quality_records import RecordPage
    from lodgw.catalog.measures.link_checks import Link
    from lodgw.edm.tiers import MetadataTier
    from lodgw.problems import Problem


def of_run(result: Any, /, **renamed: str | None) -> dict[str, Any]:
    """For JSON, where a run is its id."""
    found: dict[str, Any] = plain(result, **renamed)
    return found | {"run": result.run.id, "run_is_published": result.run.published}


def run_name(run: "Run") -> str:
    return f"run {run.id}, {'published' if run.published else 'not published'}"


def say_wrapped(text: str, indent: str = "  ") -> None:
    say(
        textwrap.fill(
            text, 108, initial_indent=indent, subsequent_indent=" " * len(indent), break_on_hyphens=False
        )
    )


def print_dataset(quality: "DatasetQuality") -> None:
    refused = f", {quality.refused:,} refused" if quality.refused else ""
    say(f"{quality.dataset} ({run_name(quality.run)}): {counted(quality.records, 'valid record')}{refused}")
    if quality.records:
        _print_tiers(quality)
        say()
        print_table(
            ["Field", "Records", "Share", "With a language"],
            [
                (use.field, use.records, _share(use.records, quality.records), use.with_language)
                for use in quality.completeness
            ],
        )
        say()
        print_table(
            ["Pattern", "Records", ""],
            [(each.pattern, each.records, each.message) for each in quality.patterns],
        )
    say(f"\n'lodgw fixes {quality.dataset}' says what to mend first.")


def _print_tiers(quality: "DatasetQuality") -> None:
    def row(label: str, counts: dict[str, int]) -> tuple[object, ...]:
        return label, *reversed(counts.values())

    say()
    scores = {
        "language": quality.language,
        "enabling elements": quality.enabling,
        "contextual classes": quality.contextual,
    }
    rows = [
        row("Metadata tier", quality.tiers),
        *(row(f"  {label}", counts) for label, counts in scores.items()),
    ]
    print_table(["", *reversed(quality.tiers)], rows)
    say()
    label = "Content tier (estimate)" if quality.content_estimated else "Content tier"
    print_table(["", *reversed(quality.content_tiers)], [row(label, quality.content_tiers)])
    if quality.content_tiers["0"]:
        say_wrapped("Tier 0 lacks a usable file in edm:isShownBy or edm:hasView. A thumbnail does not count.")
    if quality.content_estimated:
        say_wrapped(
            f"For {counted(quality.content_estimated, 'record')} this assumes that media are there and large "
            f"enough. 'lodgw links check {quality.dataset}' finds out."
        )


def _share(part: int, whole: int) -> str:
    """Never 0% or 100% unless it is."""
    percent = round(100 * part / whole)
    return f"{min(99, max(1, percent)) if 0 < part < whole else percent:3}%"


def print_record(quality: "RecordQuality") -> None:
    say(f"{quality.record}: {quality.title or quality.status} ({quality.dataset}, {run_name(quality.run)})")
    if quality.metadata:
        say()
        print_scores(quality.metadata)
        say(f"Content tier {quality.content_tier}" + (" (an estimate)" if quality.content_estimated else ""))
        say_wrapped(", ".join(quality.missing_fields) or "none", "Missing fields: ")
    if quality.links:
        say()
        print_table(
            ["Field", "Link", "State", "Found"],
            [(*link[1:4], what_was_found(link)) for link in quality.links],
        )
    for problem in quality.problems:
        say()
        print_problem(problem)


def print_scores(scores: "MetadataTier") -> None:
    used = len(scores.tagged) + len(scores.untagged)
    lacking = f"; not {', '.join(scores.untagged)}" if scores.untagged else ""
    enabling = f"{len(scores.elements)} in {counted(len(scores.groups), 'group')}"
    say(f"Metadata tier {scores.tier}")
    say_wrapped(
        f"{len(scores.tagged)} of {used} fields have a language{lacking}",
        f"  language            {scores.language}  ",
    )
    say_wrapped(
        f"{enabling}: {', '.join(scores.elements) or 'none'}", f"  enabling elements   {scores.enabling}  "
    )
    say_wrapped(
        f"complete: {', '.join(scores.complete_classes) or 'none'}",
        f"  contextual classes  {scores.contextual}  ",
    )


def print_problem(problem: "Problem") -> None:
    field = f" ({problem.field})" if problem.field else ""
    line = f", line {problem.line}" if problem.line else ""
    value = f": {' '.join(problem.value.split())}" if problem.value else ""
    say(f"{problem.severity} {problem.rule}{field}{line}{value}")
    say_wrapped(f"{problem.message} {problem.remedy}")


def what_was_found(link: "Link") -> str:
    size = f"{link.width} × {link.height}" if link.width else ""
    moved = f"redirects to {link.final_url}" if link.final_url else ""
    return ", ".join(filter(None, [moved, link.media_type, size, link.reason]))


def print_records(page: "RecordPage", offset: int) -> None:
    if not page.records:
        say("No record matches." if not page.total else f"Only {counted(page.total, 'record')} match.")
        return
    print_table(
        ["Record", "Tier", "Language", "Enabling", "Contextual", "Content", "Patterns", "Title"],
        [
            (
                line.record,
                line.tier or "refused",
                *line[4:7],
                f"{line.content_tier} (estimate)" if line.content_estimated else line.content_tier,
                " ".join(line.patterns),
                textwrap.shorten(line.title or "", 60, placeholder="…"),
            )
            for line in page.records
        ],
    )
    say_rest(len(page.records), offset, page.total)
