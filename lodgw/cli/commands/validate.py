from typing import TYPE_CHECKING, Any

import click

from lodgw.cli.import_output import print_log
from lodgw.cli.options import Number, common_options
from lodgw.cli.output import print_json, print_table, say
from lodgw.cli.publish_options import default_options, take_settings, workers_option
from lodgw.cli.quality_output import print_scores, say_wrapped
from lodgw.cli.reporting import print_problems, tiers_in_words
from lodgw.counting import counted
from lodgw.errors import InputError

if TYPE_CHECKING:
    from lodgw.actions.quality.validate import Validation
    from lodgw.pipeline.judging import Judgement

_FORMS = {"edm": "EDM", "lido": "LIDO", "internal": "Europeana's internal EDM", "other": "another format"}


@click.command("validate")
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@default_options
@click.option(
    "--limit",
    type=Number(0),
    metavar="N",
    help="How many records to list, the invalid ones first. [default: 20, or 1000 with --json]",
)
@workers_option
@common_options
def command(
    files: tuple[str, ...], limit: int | None, workers: int | None, as_json: bool, **values: Any
) -> None:
    """Judge EDM or LIDO by Europeana's rules, storing nothing.

    FILE is a file, a folder or an archive. EDM is judged as it stands, as Europeana would judge it. LIDO
    is judged by the EDM that 'lodgw publish' would make of it with the same defaults. Exits with 1 if any
    record is invalid.
    """
    from lodgw.actions.quality.validate import validate_files
    from lodgw.cli.progress import TerminalProgress
    from lodgw.edm.repair import Defaults

    if mapping := next((each for each in files if each.lower().endswith((".yaml", ".yml"))), None):
        raise InputError(f"{mapping} is neither EDM nor LIDO.", "Check a mapping with 'lodgw mapping check'.")
    defaults = Defaults(**{name: str(value) for name, value in take_settings(values).given().items()})
    listed = limit if limit is not None else 1000 if as_json else 20
    with TerminalProgress() as progress:
        result = validate_files(files, defaults, listed, workers or 0, progress)
    if as_json:
        print_json(result)
    else:
        _print(result)
    if not result.passed:
        raise click.exceptions.Exit(1)


def _print(result: "Validation") -> None:
    if result.total == 1 and result.records:
        _print_one(result.records[0])
    else:
        _print_many(result)
    print_log(result.reading, result.reading_counts)
    print_problems(result.problems)
    repairs = [group for group in result.on_publishing if group.severity == "repair"]
    if repairs:
        say("\n'lodgw publish' would make these repairs to the EDM:")
    for group in repairs:
        subject = f"{group.rule} ({group.field})" if group.field else group.rule
        say_wrapped(f"{subject}, {counted(group.count, 'record')}: {group.message}", "  - ")
    say()
    say(_summary(result))


def _print_one(judgement: "Judgement") -> None:
    say(f"{judgement.file}: {judgement.record}, {_FORMS[judgement.form]}")
    if judgement.metadata and judgement.content:
        print_scores(judgement.metadata)
        say(
            f"Content tier {judgement.content.tier}"
            + (" (an estimate)" if judgement.content.estimated else "")
        )


def _print_many(result: "Validation") -> None:
    if result.records:
        rows = [
            (_verdict(each), each.metadata and each.metadata.tier, each.file, each.record)
            for each in result.records
        ]
        print_table(["Verdict", "Tier", "File", "Record"], rows)
        if len(rows) < result.total:
            say(f"… and {result.total - len(rows):,} more: --limit lists them.")
    if result.valid:
        say(f"\nMetadata of the valid records: {tiers_in_words(result.tiers)}")


def _verdict(judgement: "Judgement") -> str:
    if judgement.valid:
        return "internal, scored" if judgement.form == "internal" else "valid"
    return "invalid, repairable" if judgement.publishable else "invalid"


def _summary(result: "Validation") -> str:
    text = f"{counted(result.total, 'record')}: {result.valid:,} valid, {result.invalid:,} invalid."
    if result.repairable:
        text += f" 'lodgw publish' would repair {result.repairable:,} of the invalid ones."
    if result.unreadable:
        text += f" {counted(result.unreadable, 'file or part', 'files or parts')} could not be read."
    if any(each.form == "internal" for each in result.records):
        text += " Europeana's internal form is scored, but not checked against its rules."
    return text
