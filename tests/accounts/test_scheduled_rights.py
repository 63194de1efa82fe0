from datetime import timedelta

from lodgw.actions.accounts.memberships import set_role
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.jobs.schedules import run_due_schedules, set_schedule
from lodgw.catalog.columns import now
from lodgw.catalog.work import schedules
from tests.support.accounts import make_user


def test_a_schedule_stops_when_its_user_loses_the_role(home, context, tmp_path):
    (tmp_path / "coins.csv").write_text("id,title\n1,Ducat\n")
    import_sources(context, "museum/coins", [tmp_path / "coins.csv"])
    set_schedule(make_user(home, "ada", "annotator"), "museum/coins", "0 3 * * *", publishes=False)
    dataset = get_dataset(context, "museum/coins")

    def run():
        with home.catalog.write() as connection:
            schedules.update_schedule(connection, dataset.id, next_at=now() - timedelta(1))
        return run_due_schedules(context)[0].last

    assert run().outcome == "done"
    set_role(context, "ada", "museum", "viewer")
    assert "may no longer" in run().message
