import csv
import subprocess
from datetime import date, timedelta

import pytest
from lxml import etree
from sqlalchemy import update

from lodgw.actions.progress.progress_reports import progress_report
from lodgw.actions.progress.targets import set_target
from lodgw.catalog.columns import now
from lodgw.catalog.tables.imported import imports
from lodgw.catalog.tables.published import publications
from lodgw.charts import Label, Series, Timeline, lay_out
from lodgw.errors import ForbiddenError, NotFoundError
from tests.support import needs
from tests.support.accounts import make_organisation, make_user, signed_in_client
from tests.support.publishing import DATASET, publish_records, works
from tests.support.serving import app_client

GREEK, CYRILLIC = "Ἐθνικὸ Μουσείο", "Національний музей & Ђ"


def day(offset):
    return str(now().date() + timedelta(offset))


@pytest.fixture
def history(context, cli):
    """The museum published 3 of 4 items ten days ago, and withdrew one today. Its annex has 2 records."""
    publish_records(context, [*works(1, 2, 3), *works(4, rights=None)])
    with context.home.catalog.write() as connection:
        for table in (imports, publications):
            connection.execute(update(table).values(finished_at=now() - timedelta(10)))
    cli("withdraw", DATASET, "--id", "1")
    cli("org", "edit", "museum", "--name", GREEK)
    make_organisation(context.home, "annex", "museum", name=CYRILLIC)
    publish_records(context, works(1, 2), "annex/prints")


def test_counts_over_time_include_the_organisations_below(history, cli):
    whole = cli("progress", "museum", "--json").json["whole"]
    assert [(each["day"], *each["counts"].values()) for each in whole["history"]] == [
        (day(-10), 4, 3, 3, 3),
        (day(0), 6, 5, 5, 4),
    ]
    assert whole["counts"]["harvestable"] == cli("search", "--json").json["total"]
    cli("rollback", DATASET, 1)
    cli("delete", "annex/prints", "--yes")
    assert list(cli("progress", "--json").json["whole"]["counts"].values()) == [4, 3, 3, 3]


def test_targets_are_judged_on_their_day_and_add_up(history, cli):
    for records, offset in ((3, -5), (9, -4), (99, 30), (8, 30)):
        cli("target", "set", "museum", "--records", records, "--due", day(offset))
    cli("target", "set", "annex", "--records", 1000, "--due", day(30))
    report = cli("progress", "--json").json
    targets = [(each["records"], each["percent"], each["state"]) for each in report["whole"]["targets"]]
    assert targets == [(3, 100, "met"), (9, 33, "missed"), (8, 50, "open")]
    assert report["targets_are_sums"]
    cli("target", "set", "--records", 40, "--due", day(60))
    assert f"10% of 40 by {day(60)}" in cli("progress").out
    cli("target", "remove", "--due", day(60))
    assert "no target" in cli("target", "remove", "--due", day(60), expect=1).err
    cli("target", "set", "--records", 0, "--due", day(1), expect=2)


def test_files_hold_the_figures_and_the_names(history, cli, tmp_path):
    cli("target", "set", "annex", "--records", 7, "--due", day(3))
    for ending in ("csv", "svg", "pdf"):
        cli("progress", "--out", tmp_path / f"progress.{ending}")
    rows = list(csv.reader((tmp_path / "progress.csv").read_text("utf-8-sig").splitlines()))
    assert rows[-2:] == [
        ["organisation", "annex", CYRILLIC, day(0), "2", "2", "2", "2", ""],
        ["organisation", "annex", CYRILLIC, day(3), "", "", "", "", "7"],
    ]
    assert "Harvestable" in etree.parse(tmp_path / "progress.svg").getroot().itertext()

    def poppler(program, *more):
        command = [needs.program(program), tmp_path / "progress.pdf", *more]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    text = " ".join(poppler("pdftotext", "-raw", "-").split())
    assert GREEK in text
    assert CYRILLIC in text
    fonts = poppler("pdffonts").splitlines()[2:]
    assert fonts
    assert all("NotoSans" in font and font.split()[-5] == "yes" for font in fonts)


def test_people_see_their_own_and_administrators_set_targets(history, home):
    viewer = make_user(home, "vera", "viewer", "annex")
    assert progress_report(viewer).whole.counts.imported == 2
    with pytest.raises(NotFoundError):
        progress_report(viewer, "museum")
    with pytest.raises(ForbiddenError):
        set_target(viewer, "annex", date(2040, 1, 1), 5)
    with pytest.raises(ForbiddenError):
        set_target(make_user(home, "ada", "administrator"), "", date(2040, 1, 1), 5)
    with app_client(home) as anybody:
        client = signed_in_client(anybody.application, home, "ada")
        page = "/workspace/progress/annex"
        assert (
            client.post(page, data={"form": "target", "records": "x", "due": "2040-01-01"}).status_code == 400
        )
        client.post(page, data={"form": "target", "records": "5", "due": "2040-01-01"})
        assert "40%" in client.get(page).text
        assert client.get(f"{page}.pdf").data.startswith(b"%PDF")
        client.post(page, data={"form": "remove", "due": "2040-01-01"})
        assert "No target is set" in client.get(page).text


@pytest.mark.parametrize("highest", [0, 1, 7, 50, 51, 69_202, 2_000_000_000])
@pytest.mark.parametrize("days", [0, 3, 40, 4000])
def test_a_chart_stays_in_its_frame(highest, days):
    today = date(2030, 1, 1)
    line = Series("Imported", [(today - timedelta(days), highest)])
    shapes = lay_out(
        Timeline([line] * 4, today, Series("Target", [(today + timedelta(days), highest)])), 330, 280
    )
    points = [point for each in shapes for point in ([each.at] if isinstance(each, Label) else each.points)]
    assert all(0 <= x <= 330 and 0 <= y <= 280 for x, y in points)
