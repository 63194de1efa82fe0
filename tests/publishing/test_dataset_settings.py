from lodgw.actions.datasets.datasets import ensure_dataset, get_dataset
from lodgw.actions.datasets.publish_settings import (
    PublishSettings,
    change_settings,
    remember_settings,
    settings_of,
)


def test_a_run_keeps_the_settings_that_somebody_changed_during_its_import(context):
    ensure_dataset(context, "a/b")
    change_settings(context, "a/b", PublishSettings(type="TEXT", id_prefix="x"))
    at_the_start = get_dataset(context, "a/b")
    change_settings(context, "a/b", PublishSettings(language="de", type="IMAGE"))
    given = PublishSettings(data_provider="Museum", id_prefix="")
    remember_settings(context, at_the_start, settings_of(at_the_start).overlaid(given))
    expected = PublishSettings(type="IMAGE", language="de", data_provider="Museum")
    assert settings_of(get_dataset(context, "a/b")) == expected
