"""Publishing a source, and reading the result as a curator would: in the exported table."""

import csv
import io

from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.exchange.export import export
from lodgw.actions.publishing.publish import PublishOptions, Sources, publish

DATASET = "museum/things"
BY = "http://creativecommons.org/licenses/by/4.0/"


def published(context, source=None, **settings):
    sources = Sources([str(source)] if source else [])
    return publish(context, DATASET, sources, PublishSettings(**settings), PublishOptions()).report


def exported(context, format):
    out = io.BytesIO()
    export(context, DATASET, format, out)
    return out.getvalue()


def rows(context):
    """The published records by id, each with its filled cells."""
    table = csv.DictReader(io.StringIO(exported(context, "csv").decode("utf-8-sig"), newline=""))
    return {row["Id"]: {label: text for label, text in row.items() if text} for row in table}


def assert_holds(row, expected):
    """None stands for an empty cell."""
    assert {label: row.get(label) for label in expected} == expected
