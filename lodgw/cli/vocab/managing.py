"""Loading, listing, checking, exporting and removing."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lodgw.cli.files import writing
from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import print_json, print_result, print_table, say
from lodgw.counting import counted
from lodgw.plain import plain

if TYPE_CHECKING:
    from lodgw.actions.vocabularies.loading import LoadReport

_FORMATS = ("ttl", "rdf", "jsonld", "nt", "csv")
_SHOWN = 10


@click.command()
@click.argument("sources", metavar="FILE|URL...", nargs=-1, required=True)
@click.option("--id", "vocabulary_id", required=True, help="Its short name, for mappings and addresses.")
@click.option("--title", help="Its name on pages. [default: its concept scheme's]")
@click.option(
    "--kind",
    type=click.Choice(["concepts", "people", "places", "periods"]),
    help="What its entries are, if the source calls them all concepts.",
)
@click.option("--sparql", is_flag=True, help="The URL is a SPARQL endpoint.")
@click.option("--graph", default="", metavar="URI", help="The endpoint's graph that holds the vocabulary.")
@click.option("--language", help="The language of a spreadsheet's columns that name none.")
@click.option("--sheet", default="", help="A workbook's sheet, by name or position.")
@click.option("--encoding", default="", help="The file's encoding. [default: detected]")
@click.option("--separator", default="", help="The separator of a CSV file. [default: detected]")
@click.option("--dry-run", is_flag=True, help="Report what would change, and change nothing.")
@common_options
def load(
    sources: tuple[str, ...],
    vocabulary_id: str,
    title: str | None,
    kind: str | None,
    sparql: bool,
    graph: str,
    language: str | None,
    sheet: str,
    encoding: str,
    separator: str,
    dry_run: bool,
    as_json: bool,
) -> None:
    """Load a vocabulary, or replace it with a new version.

    It can be Turtle, RDF/XML, JSON-LD or N-Triples, packed or not, or a spreadsheet with a column 'term'
    and perhaps one 'parent'. Several files make one vocabulary.
    """
    from lodgw.actions.vocabularies.loading import LoadOptions, load_vocabulary
    from lodgw.tables.model import TableOptions

    table = TableOptions(encoding=encoding, separator=separator, sheet=sheet)
    options = LoadOptions(title, kind, language, sparql, graph, table)
    with operating() as context:
        report = load_vocabulary(context, vocabulary_id, sources, options, dry_run=dry_run)
    if as_json:
        print_json(report)
        return
    _say_contents(report, dry_run)
    if report.quality:
        say(f"Quality, which 'lodgw vocab quality {report.id}' details:")
        for each in report.quality:
            say(f"  {each.severity} ({each.count:,}): {each.message}")
    _say_impact(report)


def _say_contents(report: "LoadReport", dry_run: bool) -> None:
    facts = [counted(report.concepts, "concept")]
    facts += [f"{report.untyped:,} of them untyped"] if report.untyped else []
    facts += [f"{report.deprecated:,} deprecated"] if report.deprecated else []
    facts += [counted(report.collections, "collection")] if report.collections else []
    languages = report.languages
    if languages:
        facts.append(
            f"in {' '.join(languages) if len(languages) <= 6 else counted(len(languages), 'language')}"
        )
    done = f"would be {report.status}" if dry_run else report.status
    title = "" if report.title == report.id else f" ({report.title})"
    say(f"{report.id}{title} {done}: {', '.join(facts)}.")
    for message, count in list(report.repairs.items())[:_SHOWN]:
        say(f"  {message}" + (f" ({count:,} times)" if count > 1 else ""))


def _say_impact(report: "LoadReport") -> None:
    impact = report.impact
    if report.status == "reloaded":
        deprecated = f" ({impact.deprecated:,} deprecated)" if impact.deprecated else ""
        say(f"{impact.added:,} added, {impact.changed:,} changed{deprecated}, {impact.removed:,} removed.")
        for change in ("added", "changed", "deprecated", "removed"):
            for each in [each for each in impact.concepts if each.change == change][:_SHOWN]:
                say(f"  {change:<10}  {each.label}  {each.uri}")
    if impact.decisions:
        say("\nDecisions in mappings that this affects:")
        print_table(
            ("Dataset", "Field", "Value", "Concept", "Change", "Successor"),
            (
                (
                    each.dataset,
                    each.field,
                    each.value,
                    each.concept.label,
                    each.concept.change,
                    " ".join(each.concept.replaced_by),
                )
                for each in impact.decisions
            ),
        )
    for dataset in impact.datasets:
        why = (
            f"a concept of {counted(dataset.records, 'record')} differs"
            if dataset.records
            else "its matches may differ"
        )
        say(f"Publish {dataset.name} again: {why}.")


@click.command("list")
@common_options
def list_(as_json: bool) -> None:
    """List the vocabularies, and the datasets to publish again since one changed."""
    from lodgw.actions.linking.enrichment import outdated_datasets
    from lodgw.actions.vocabularies.vocabularies import list_vocabularies

    with operating() as context:
        vocabularies, outdated = list_vocabularies(context), outdated_datasets(context)
    if as_json:
        shown = [
            plain(each, digest=None, scheme=None) | {"languages": list(each.languages)}
            for each in vocabularies
        ]
        print_json({"vocabularies": shown, "outdated_datasets": outdated})
        return
    rows = [
        (
            each.id,
            each.title,
            each.concepts,
            " ".join([tag for tag in each.languages if tag][:5]) + (" …" if len(each.languages) > 5 else ""),
            f"{each.loaded_at:%Y-%m-%d} from {each.source}" if each.loaded_at else "comes with lodgw",
        )
        for each in vocabularies
    ]
    print_table(("Id", "Title", "Concepts", "Languages", "Loaded"), rows)
    for name, changed in outdated.items():
        say(f"Publish {name} again: {', '.join(changed)} changed since it was published.")


@click.command()
@click.argument("vocabulary_id", metavar="ID")
@click.option("--examples", type=Number(0), default=5, show_default=True, help="For each rule.")
@common_options
def quality(vocabulary_id: str, examples: int, as_json: bool) -> None:
    """Report where a vocabulary breaks the rules of SKOS, or will be awkward to use."""
    from lodgw.actions.vocabularies.vocabularies import vocabulary_quality

    with operating() as context:
        findings = vocabulary_quality(context, vocabulary_id, examples)
    if as_json:
        print_json({"id": vocabulary_id, "quality": findings})
        return
    if not findings:
        say(f"Nothing is wrong with {vocabulary_id}.")
    for each in findings:
        say(f"{each.severity} {each.rule} ({each.count:,}): {each.message} {each.remedy}")
        for example in each.examples:
            value = f"  → {example.value!r}" if example.value not in ("", example.label) else ""
            say(f"  {example.label}  {example.uri}{value}")


@click.command()
@click.argument("vocabulary_id", metavar="ID")
@click.option("--format", "file_format", type=click.Choice(_FORMATS), help="[default: by --out, else ttl]")
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="[default: standard output]")
@common_options
def export(vocabulary_id: str, file_format: str | None, out: Path | None, as_json: bool) -> None:
    """Write a vocabulary as RDF, or as a spreadsheet that loads again."""
    from lodgw.actions.vocabularies.vocabularies import export_vocabulary, get_vocabulary

    if as_json and out is None:
        raise click.UsageError("--json needs --out, since it takes standard output.")
    suffix = out.suffix.lstrip(".").lower().replace("xml", "rdf") if out else ""
    file_format = file_format or suffix or "ttl"
    if file_format not in _FORMATS:
        raise click.UsageError(f"A vocabulary is not written as .{suffix}. Use {', '.join(_FORMATS)}.")
    with operating() as context:
        concepts = get_vocabulary(context, vocabulary_id).concepts
        if out is None:
            export_vocabulary(context, vocabulary_id, file_format, sys.stdout.buffer)
            return
        with writing(out) as file:
            export_vocabulary(context, vocabulary_id, file_format, file)
    print_result(
        as_json,
        {"id": vocabulary_id, "concepts": concepts, "format": file_format, "path": out},
        f"Wrote {counted(concepts, 'concept')} to {out}.",
    )


@click.command()
@click.argument("vocabulary_id", metavar="ID")
@click.option("--force", is_flag=True, help="Even if a dataset matches values against it.")
@common_options
def remove(vocabulary_id: str, force: bool, as_json: bool) -> None:
    """Remove a vocabulary. Records keep what they gained from it until they are published again."""
    from lodgw.actions.vocabularies.loading import remove_vocabulary

    with operating() as context:
        report = remove_vocabulary(context, vocabulary_id, force=force)
    if as_json:
        print_json(report)
    else:
        _say_contents(report, dry_run=False)
        _say_impact(report)
