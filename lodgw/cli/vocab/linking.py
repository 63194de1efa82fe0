"""Linking a dataset's values to concepts."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from lodgw.cli.files import writing
from lodgw.cli.options import common_options, operating, paging_options
from lodgw.cli.output import print_json, print_result, print_table, say
from lodgw.cli.vocab.finding import context_of
from lodgw.counting import counted

if TYPE_CHECKING:
    from lodgw.actions.linking.matching import Matches, Status
    from lodgw.actions.linking.matching_sheet import Applied

_STATUSES = {
    "automatic": "accepted by themselves",
    "decided": "decided",
    "text": "kept as text",
    "waiting": "waiting",
}


@click.command()
@click.argument("dataset")
@click.argument("field", default="")
@click.option("--mapping", metavar="FILE|NAME", help="[default: the dataset's]")
@click.option("--status", type=click.Choice(list(_STATUSES)), help="Only such values.")
@paging_options(30)
@click.option(
    "--candidates", type=click.IntRange(0, 20), default=3, show_default=True, help="For each value."
)
@click.option(
    "--out", type=click.Path(dir_okay=False, path_type=Path), help="Write all values to a CSV file."
)
@click.option(
    "--apply",
    "sheet",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Take the decisions in such a file.",
)
@click.option(
    "--set",
    "choices",
    nargs=2,
    multiple=True,
    metavar="VALUE CONCEPT",
    help="Decide one value; CONCEPT may be 'none'.",
)
@click.option("--unset", multiple=True, metavar="VALUE", help="Take a decision back.")
@common_options
def match(
    dataset: str,
    field: str,
    mapping: str | None,
    status: "Status | None",
    limit: int,
    offset: int,
    candidates: int,
    out: Path | None,
    sheet: Path | None,
    choices: tuple[tuple[str, str], ...],
    unset: tuple[str, ...],
    as_json: bool,
) -> None:
    """List a field's values with candidate concepts, and keep your decisions in the mapping.

    FIELD is one that has 'vocabulary:' in the mapping. In the CSV file, fill the column 'concept' with a
    URI, a candidate's number, or 'none' to keep the text.
    """
    from lodgw.actions.linking.matching import decide_values, match_values
    from lodgw.actions.linking.matching_sheet import KEEP_AS_TEXT, apply_sheet, write_sheet

    if sum(map(bool, (out, sheet, choices or unset))) > 1:
        raise click.UsageError("Use only one of --out, --apply and --set or --unset.")
    if out:
        with operating() as context, writing(out) as file:
            count = write_sheet(
                context, dataset, field, file, mapping=mapping, status=status, candidates=candidates
            )
        message = (
            f"Wrote {counted(count, 'value')} to {out}. Fill in 'concept', and hand it back with --apply."
        )
        print_result(as_json, {"values": count, "path": out}, message)
    elif sheet:
        with operating() as context:
            applied = apply_sheet(context, dataset, field, sheet, mapping=mapping)
        print_result(as_json, applied, _applied_text(applied))
    elif choices or unset:
        decisions: dict[str, str | None] = dict.fromkeys(unset)
        decisions |= {value: "" if concept == KEEP_AS_TEXT else concept for value, concept in choices}
        with operating() as context:
            decide_values(context, dataset, field, decisions, mapping=mapping)
        message = f"Saved {counted(len(decisions), 'decision')}. Publish {dataset} to use them."
        print_result(as_json, {"decisions": len(decisions)}, message)
    else:
        with operating() as context:
            matches = match_values(
                context,
                dataset,
                field,
                mapping=mapping,
                status=status,
                limit=limit,
                offset=offset,
                candidates=candidates,
            )
        if as_json:
            print_json(matches, key=None)
        else:
            _say_matches(matches)


def _applied_text(applied: "Applied") -> str:
    lines = [
        f"{applied.field}: {applied.decided:,} decided, {applied.kept_as_text:,} kept as text, "
        f"{applied.undecided:,} undecided again, {applied.unchanged:,} unchanged."
    ]
    return "\n".join(lines + [f"The dataset has no value '{each}'." for each in applied.unknown_values])


def _say_matches(matches: "Matches") -> None:
    rows: list[tuple[object, ...]] = []
    for each in matches.values:
        offers = [(round(one.score), one.label, context_of(one), one.uri) for one in each.candidates]
        lines = offers if each.status == "waiting" and offers else [("", each.label, each.remark, each.uri)]
        rows.append((f"{each.count:,}", each.value, each.status, *lines[0]))
        rows += [("", "", "", *line) for line in lines[1:]]
    print_table(("Count", "Value", "Status", "Score", "Concept", "Under", "URI"), rows)
    say(f"\n{matches.field}, against {matches.vocabulary}:")
    for status, number in matches.distinct.items():
        if number:
            times = counted(matches.occurrences[status], "time")
            say(f"  {_STATUSES[status]}: {counted(number, 'value')}, used {times}")
    if matches.distinct["waiting"]:
        say("Decide with --set VALUE URI, or in a spreadsheet: --out FILE.csv, then --apply FILE.csv.")


@click.command()
@click.argument("dataset")
@click.option(
    "--subject", metavar="IDS", help="Vocabularies for subjects, such as 'aat,yso'; 'none' for none."
)
@click.option("--type", metavar="IDS", help="For types of object.")
@click.option("--material", metavar="IDS", help="For materials and techniques.")
@click.option("--creator", metavar="IDS", help="For creators and contributors, by name and years of life.")
@click.option("--place", metavar="IDS", help="For places.")
@common_options
def enrich(dataset: str, as_json: bool, **fields: str | None) -> None:
    """Choose the vocabularies that a dataset's plain texts are matched against when it is published.

    References to concepts of any loaded vocabulary are enriched without this.
    """
    from lodgw.actions.linking.enrichment import choose_vocabularies

    changes = {
        field: [] if ids == "none" else ids.replace(",", " ").split()
        for field, ids in fields.items()
        if ids is not None
    }
    with operating() as context:
        chosen = choose_vocabularies(context, dataset, changes)
    lines = [f"{field}: {', '.join(ids) or 'none'}" for field, ids in chosen.items()]
    print_result(
        as_json, {"fields": chosen}, "\n".join(lines + [f"Publish {dataset} to use them."] * bool(changes))
    )
