import pytest

from lodgw.actions.context import ANONYMOUS, Actor, Context, Right
from lodgw.actions.importing.table_previews import preview_table
from lodgw.errors import ForbiddenError


@pytest.fixture
def works(tmp_path):
    (tmp_path / "works.csv").write_text("Our works\nid;title\n1;Nets\n2;Sea\n")
    return tmp_path / "works.csv"


def test_shows_what_was_detected(cli, works):
    preview = cli("table", works, "--rows", 1, "--json").json
    assert (preview["detected"]["separator"], preview["detected"]["header_row"]) == (";", 2)
    assert (preview["rows"], preview["has_more_rows"]) == ([{"line": 3, "cells": ["1", "Nets"]}], True)
    assert "column_2  title" in cli("table", works, "--header-row", 0).out


def test_a_web_user_sees_only_an_upload(home, works):
    curator = Context(home, Actor("Ada", rights={1: frozenset({Right.ANNOTATE})}))
    assert preview_table(curator, works, granted=[works]).headers == ["id", "title"]
    with pytest.raises(ForbiddenError):
        preview_table(curator, works)
    with pytest.raises(ForbiddenError):
        preview_table(Context(home, ANONYMOUS), works, granted=[works])
