from typing import TYPE_CHECKING, Any

import click

from lodgw.cli.options import Number, common_options, operating
from lodgw.cli.output import indented, print_json, say
from lodgw.cli.publish_options import setting_options, take_settings

if TYPE_CHECKING:
    from lodgw.actions.mapping.preview import Finding, Preview


@click.command("preview")
@click.argument("dataset")
@click.argument("item", required=False)
@click.option(
    "-n",
    "--position",
    type=Number(),
    default=1,
    metavar="N",
    help="The Nth item. [default: the first]",
)
@click.option(
    "--stage", metavar="NAME", help="Print only source, xslt, lido, edm, ese or oai_dc, for a pipe."
)
@setting_options
@common_options
def command(
    dataset: str, item: str | None, position: int, stage: str | None, as_json: bool, **values: Any
) -> None:
    """Show one item at each stage, with its problems and tier.

    ITEM is an id. The options try a mapping or a default; nothing is stored or remembered.
    """
    from lodgw.actions.mapping.preview import preview
    from lodgw.errors import NotFoundError

    with operating() as context:
        found = preview(context, dataset, item, position=position, changes=take_settings(values))
    if stage and stage not in found.stages:
        raise NotFoundError(f"The item has no stage '{stage}'.", f"It has: {', '.join(found.stages)}.")
    if as_json:
        problems = [{**each.problem._asdict(), "mapped_by": each.mapped_by} for each in found.findings]
        shown = {name: value for name, value in vars(found).items() if name not in ("record", "findings")}
        print_json({**shown, "problems": problems}, cause="message")
    elif stage:
        say(_laid_out(stage, found.stages[stage]))
    else:
        _print_whole(found)


def _laid_out(stage: str, document: str) -> str:
    return document.strip() if stage == "xslt" else indented(document)


def _print_whole(found: "Preview") -> None:
    for stage, document in found.stages.items():
        say(f"── {stage} ──")
        if stage == "xslt":
            say(f"{len(document.splitlines()):,} lines; --stage xslt prints them.\n")
        elif stage == "oai_dc":
            say("--stage oai_dc prints it.\n")
        else:
            say(_laid_out(stage, document) + "\n")
    tier = f", metadata tier {found.tier.tier}" if found.tier else ""
    mapping = f" by the mapping {found.mapping}" if found.mapping else ""
    say(f"Item {found.item_id} is {found.verdict}{mapping}{tier}.")
    if found.record_id != found.item_id:
        say(f"Its record's id is {found.record_id}.")
    for finding in found.findings:
        say(_described(finding))
    for warning in found.warnings:
        say(f"  In the mapping: {warning}")
    if found.unused:
        say(f"Not used by the mapping: {', '.join(found.unused)}")


def _described(finding: "Finding") -> str:
    problem, place = finding.problem, ""
    if finding.mapped_by:
        key, line = finding.mapped_by
        place = f" ('{key}', line {line} of the mapping)" if line else f" (the mapping has no '{key}')"
    value = f" [{problem.value}]" if problem.value else ""
    return f"  {problem.severity}: {problem.message}{value}{place}\n    {problem.remedy}"
