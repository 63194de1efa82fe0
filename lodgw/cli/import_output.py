"""Printing what an import did."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from lodgw.cli.output import say
from lodgw.columns import header_in
from lodgw.counting import counted

if TYPE_CHECKING:
    from lodgw.actions.importing.reports import ImportReport
    from lodgw.sources.run import LogEntry

_ENTRIES_SHOWN_PER_RULE = 3
_LEVELS = {"loss": "Lost", "warning": "Warning", "note": "Note"}
_BASES = {"given": "", "standard": "", "guessed": " (guessed)", "kept": " (as guessed before)"}
_NO_PATH = {
    "(content)": "made from the content",
    "(source)": "the source's identifier",
    "(format)": "the format's own",
    "": "none found",
}


def print_import_report(report: "ImportReport", *, in_full: bool = False, dry_run: bool = False) -> None:
    if report.error:
        say(f"The import of {report.source} into {report.dataset} failed: {report.error}")
    else:
        say(_headline(report, dry_run))
        if not report.unchanged or in_full:
            _print_definitions(report)
    print_log(report.log, report.log_counts, in_full=in_full)
    if not report.complete and not report.error:
        say("The import is incomplete, so publishing it deletes no record.")


def _headline(report: "ImportReport", dry_run: bool) -> str:
    files = f" ({counted(report.files, 'file')})" if report.files > 1 else ""
    verb = "Would import" if dry_run else "Imported"
    line = f"{verb} {counted(report.items, 'item')} from {report.source}{files} into {report.dataset}"
    line += ", unchanged since the last import." if report.unchanged else "."
    if report.appended:
        line += f" {counted(report.replaced, 'earlier item')} replaced, {report.deleted:,} deleted;"
        line += f" {report.dataset_items:,} in all."
    return line


def _shown(path: str) -> str:
    """A column by its header, which is also how the options take it."""
    return header_in(path) or _NO_PATH.get(path, path)


def _print_definitions(report: "ImportReport") -> None:
    if report.item_paths:
        say(f"  Item:  {', '.join(report.item_paths)}{_BASES[report.item_path_basis]}")
    for each in report.definitions:
        if len(report.definitions) > 1:
            say(f"  {counted(each.items, 'item')} of <{each.root.rpartition('}')[2]}>")
        for what, path, basis in (
            ("Id:", each.id_path, each.id_basis),
            ("Label:", each.label_path, each.label_basis),
        ):
            if basis != "standard":
                is_missing = path in ("", "(content)")
                say(f"  {what:<6} {_shown(path)}{'' if is_missing else _BASES[basis]}")
    if any(each.id_basis == "guessed" for each in report.definitions):
        say("  To change a guess, use --item-path, --id-path or --label-path.")


def print_log(entries: Iterable["LogEntry"], counts: Mapping[str, int], *, in_full: bool = False) -> None:
    by_rule: dict[str, list[LogEntry]] = {}
    for entry in sorted(entries, key=lambda each: list(_LEVELS).index(each.level)):
        by_rule.setdefault(entry.rule, []).append(entry)
    for rule, group in by_rule.items():
        shown = group if in_full else group[:_ENTRIES_SHOWN_PER_RULE]
        for entry in shown:
            where = ", ".join(part for part in (entry.origin, entry.line and f"line {entry.line}") if part)
            parts = (_LEVELS[entry.level], where, f"{entry.message} {entry.remedy}".rstrip())
            say(": ".join(filter(None, parts)))
        if counts[rule] > len(shown):
            say(f"  … and {counts[rule] - len(shown):,} more of this kind ({rule}).")
