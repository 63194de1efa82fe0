import ast
import re
from pathlib import Path

import pytest

import lodgw
from lodgw.server.wording import worded

# Their messages reach only somebody at a terminal.
NOT_ON_THE_WEB = (
    "cli/",
    "settings/",
    "amqp/",
    "server/",
    "jobs/remote/",
    "graph/remote/",
    "actions/upkeep/backup",
    "actions/upkeep/restore",
)


def remedies():
    """Every sentence in the source, with an X for each value."""
    root = Path(lodgw.__file__).parent
    for path in root.rglob("*.py"):
        if path.relative_to(root).as_posix().startswith(NOT_ON_THE_WEB) or (
            "--" not in (source := path.read_text()) and "'lodgw " not in source
        ):
            continue
        tree = ast.parse(source)
        skipped = {id(each.value) for each in ast.walk(tree) if isinstance(each, ast.Expr)}
        for node in ast.walk(tree):
            if isinstance(node, ast.JoinedStr):
                skipped |= set(map(id, node.values))
            if isinstance(node, ast.JoinedStr | ast.Constant) and id(node) not in skipped:
                text = "".join(
                    str(part.value) if isinstance(part, ast.Constant) else "X"
                    for part in getattr(node, "values", [node])
                )
                if text.endswith("."):
                    yield text


def test_no_remedy_names_an_option_or_a_command():
    found = [each for each in remedies() if re.search(r"\s--[a-z]|'lodgw ", each)]
    assert len(found) > 50
    assert [each for each in map(worded, found) if re.search(r"\s--[a-z]|'lodgw ", each)] == []


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("If that is wrong, give --header-row.", "If that is wrong, give “Header row”."),
        (
            "It has no items. Run 'lodgw import a/b FILE'.",
            "It has no items. Import a source in the step Import.",
        ),
        ("Run 'lodgw reindex --graph' to write it again.", "Ask the operator."),
        (
            "The title 'Dawn --dusk' is long, as lodgw sees it.",
            "The title 'Dawn --dusk' is long, as lodgw sees it.",
        ),
    ],
)
def test_wording(written, shown):
    assert worded(written) == shown
