"""What was released stays, and one thing has one shape on the command line and in the REST API."""

import jsonschema
import pytest

from lodgw.server.api.document import openapi
from tests.interfaces import surface

# A line of the tour, the key of the list in what it prints, if any, and the API's schema for the same thing.
TWINS = [
    ("org list", "organisations", "Organisation"),
    ("user list", "users", "User"),
    ("user password ada", "", "PasswordLink"),
    ("token add ada", "", "IssuedToken"),
    ("vocab load terms.csv --id materials --language en", "", "VocabularyReport"),
    ("vocab list", "vocabularies", "Vocabulary"),
    ("vocab search materials silver", "results", "TermHit"),
    ("vocab browse materials", "terms", "TermNode"),
    ("vocab quality materials", "", "VocabularyQuality"),
    ("vocab match m/c", "values", "ValueMatch"),
    ("vocab match m/c --apply match.csv", "", "AppliedSheet"),
    ("table coins.csv", "", "TablePreview"),
    ("repository REPOSITORY", "", "Repository"),
    ("imports m/c", "imports", "Import"),
    ("stats m/c", "", "Statistics"),
    ("mapping suggest m/c", "", "Suggestion"),
    ("mapping upload m/c coins.yaml", "", "SavedMapping"),
    ("mapping versions m/d", "versions", "MappingVersion"),
    ("mapping list", "mappings", "MappingSummary"),
    ("preview m/c 5 --mapping m/c", "", "Preview"),
    ("items m/c 2", "", "Item"),
    ("reports m/c", "reports", "Report"),
    ("report m/c --status rejected", "entries", "ReportEntry"),
    ("report m/c --conflict 3", "conflicts", "Conflict"),
    ("quality m/c --list", "records", "RatedRecord"),
    ("quality m/c 2", "", "RecordQuality"),
    ("fixes m/c", "fixes", "Fix"),
    ("problems m/c", "problems", "ProblemGroup"),
    ("problems m/c --list", "occurrences", "Occurrence"),
    ("links list m/c", "links", "Link"),
    ("relation list m/c 2", "relations", "Relation"),
    ("diff m/c 1", "records", "RecordChange"),
    ("diff m/c --id 1/a", "", "RecordDifference"),
    ("versions m/c 1/a", "versions", "RecordVersion"),
    ("export m/c --out edm.zip", "", "Export"),
    ("package export m/c --out package.zip", "", "Package"),
    ("package ingest m/e package.zip", "", "PackageReport"),
    ("dataset list", "datasets", "DatasetSummary"),
    ("set list", "sets", "Set"),
    ("progress", "", "Progress"),
    ("schedule list", "schedules", "Schedule"),
    ("schema list", "outputs", "OutputFormat"),
    ("schema show lido", "", "SchemaElement"),
    ("audit", "entries", "AuditEntry"),
    ("delete m/c --item 5", "", "Deleted"),
]


def test_no_released_name_has_gone(toured):
    present, released = surface.present(*toured), surface.released()
    assert len(released) > 400
    assert released.keys() - present.keys() == set()
    assert {subject: gone for subject, names in released.items() if (gone := names - present[subject])} == {}


def test_the_tour_fails_only_where_it_means_to(toured):
    failed = [line for line, printed in toured[1].items() if printed.keys() == {"error", "remedy"}]
    assert failed == ["dataset show m/none", "publish --no-such-option"]


@pytest.mark.parametrize(("line", "key", "name"), TWINS)
def test_a_command_prints_what_the_api_gives(toured, line, key, name):
    printed = toured[1][line][key] if key else [toured[1][line]]
    schema = {"items": {"$ref": f"#/components/schemas/{name}"}, "minItems": 1, "type": "array"}
    jsonschema.Draft202012Validator({**schema, "components": openapi()["components"]}).validate(printed)
