from datetime import timedelta

import pytest

from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings, change_settings
from lodgw.actions.editor import drafts, locks, probing, targets, trying
from lodgw.actions.editor.choosing import use_mapping
from lodgw.actions.mapping.mappings import get_mapping, mapping_versions, save_mapping, share_mapping
from lodgw.actions.mapping.routes import choose_mapping
from lodgw.errors import ConflictError, ForbiddenError, NotFoundError, UsageError
from lodgw.mapping.mistakes import MappingError
from lodgw.settings.publishing import Publishing
from tests.support.editor import sample_mappings

MAPPING = "# Ours.\nfields:\n  title: Title  # as catalogued\n  image: Image URL\n"
CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"
DUBLIN_CORE = """<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:d="http://purl.org/dc/elements/1.1/">
<d:identifier>1</d:identifier><d:title>Mill</d:title></dc>"""


@pytest.fixture
def annotator(people):
    return people["annotator"]


def settings(context, name):
    return get_dataset(context, name).publish_settings


def edit(context, name, text, **defaults):
    token = drafts.open_editor(context, name).token
    drafts.keep_draft(context, name, token, text, None, defaults)
    return token


def test_a_suggestion_is_a_draft_until_it_is_saved(annotator, new_dataset):
    name = new_dataset()
    opened = drafts.open_editor(annotator, name)
    assert opened.suggested and opened.tree["fields"]["title"] == "Title"
    assert settings(annotator, name) == {}
    drafts.keep_draft(annotator, name, opened.token, opened.text, None, {"rights": CC0})
    assert drafts.commit_draft(annotator, name, opened.token) == drafts.Committed(name, 1, True)
    assert settings(annotator, name) == {"mapping": name, "rights": CC0}
    assert drafts.unsaved_draft(annotator, name) is None


def test_many_changes_make_one_version_and_none_makes_none(annotator, new_dataset):
    name = new_dataset(MAPPING)
    opened = drafts.open_editor(annotator, name)
    assert not drafts.keep_draft(annotator, name, opened.token, opened.text, opened.tree).unsaved
    assert not drafts.commit_draft(annotator, name, opened.token).changed
    for source in ("D", "Da", "Date"):
        opened.tree["fields"]["date"] = source
        drafts.keep_draft(annotator, name, opened.token, opened.text, opened.tree)
    assert len(mapping_versions(annotator, name)) == 1
    drafts.commit_draft(annotator, name, opened.token)
    assert get_mapping(annotator, name).version == 2
    assert get_mapping(annotator, name).text == MAPPING + "  date: Date\n"


def test_a_mistake_is_kept_but_not_saved(annotator, new_dataset):
    name = new_dataset(MAPPING)
    token = edit(annotator, name, "fields: [")
    with pytest.raises(MappingError):
        drafts.commit_draft(annotator, name, token)
    opened = drafts.open_editor(annotator, name)
    assert (opened.text, opened.tree) == ("fields: [", None)
    drafts.discard_draft(annotator, name, opened.token)
    assert drafts.open_editor(annotator, name).text == MAPPING


def test_a_version_from_elsewhere_is_not_overwritten_unawares(annotator, new_dataset):
    name = new_dataset(MAPPING)
    opened = drafts.open_editor(annotator, name)
    token = opened.token
    save_mapping(annotator, name, MAPPING + "# theirs\n")
    drafts.keep_draft(annotator, name, token, MAPPING + "# mine\n", after=opened.version)
    with pytest.raises(drafts.OvertakenError):
        drafts.commit_draft(annotator, name, token)
    assert drafts.commit_draft(annotator, name, token, overwrite=True).version == 3


def test_only_the_defaults_that_changed_are_stored(annotator, new_dataset):
    name = new_dataset(MAPPING)
    token = edit(annotator, name, MAPPING, type="TEXT")
    change_settings(annotator, name, PublishSettings(language="de"))
    drafts.commit_draft(annotator, name, token)
    assert settings(annotator, name) == {"mapping": name, "type": "TEXT", "language": "de"}


def test_a_draft_waits_while_another_mapping_is_chosen(annotator, new_dataset):
    name, other = new_dataset(MAPPING), new_dataset(MAPPING + "# other\n")
    edit(annotator, name, MAPPING + "# mine\n")
    use_mapping(annotator, name, other)
    assert drafts.open_editor(annotator, name).text.endswith("# other\n")
    use_mapping(annotator, name, name)
    assert drafts.open_editor(annotator, name).text.endswith("# mine\n")


def test_a_shipped_mapping_is_copied_only_once_it_changes(annotator, new_dataset):
    name = new_dataset(content=DUBLIN_CORE, file="one.xml")
    opened = drafts.open_editor(annotator, name)
    assert opened.text == sample_mappings()["oai_dc"]
    assert not drafts.commit_draft(annotator, name, opened.token).changed
    assert settings(annotator, name) == {}
    drafts.commit_draft(annotator, name, edit(annotator, name, opened.text + "# mine\n"))
    assert settings(annotator, name) == {"mapping": name}


def test_another_organisations_mapping_is_copied(people, annotator, new_dataset):
    name = new_dataset()
    save_mapping(people["stranger"], "elsewhere/lent", MAPPING)
    with pytest.raises(NotFoundError):
        use_mapping(annotator, name, "elsewhere/lent")
    share_mapping(people["stranger"], "elsewhere/lent", True)
    use_mapping(annotator, name, "elsewhere/lent")
    assert drafts.commit_draft(annotator, name, edit(annotator, name, MAPPING + "#\n")).name == name
    assert get_mapping(annotator, "elsewhere/lent").text == MAPPING


def test_a_mapping_from_a_file_stays_tied_to_it(people, annotator, new_dataset, tmp_path):
    name, operator, file = new_dataset(), people["operator"], tmp_path / "from-file.yaml"
    file.write_text(MAPPING)
    reference = choose_mapping(operator, get_dataset(operator, name), str(file))
    change_settings(operator, name, PublishSettings(mapping=reference))
    saved = drafts.commit_draft(annotator, name, edit(annotator, name, MAPPING + "#\n"))
    assert (saved.name, saved.version, settings(annotator, name)["mapping"]) == (
        "museum/from-file",
        2,
        reference,
    )


def test_a_lock_covers_every_dataset_of_its_mapping_and_lapses(people, annotator, new_dataset, monkeypatch):
    name, other = new_dataset(MAPPING), new_dataset()
    use_mapping(annotator, other, name)
    token = drafts.open_editor(annotator, name).token
    assert drafts.open_editor(people["publisher"], other).holder.name == "Annotator"
    with pytest.raises(ForbiddenError):
        locks.release_lock(people["viewer"], name)
    monkeypatch.setattr(locks, "LAPSES_AFTER", timedelta(0))
    drafts.keep_editing(annotator, name, token)
    assert drafts.open_editor(people["publisher"], other).token
    with pytest.raises(locks.LockLostError, match="Publisher"):
        drafts.keep_draft(annotator, name, token, "")


def test_a_viewer_sees_what_is_saved_and_takes_no_lock(people, annotator, new_dataset):
    name = new_dataset(MAPPING)
    token = edit(annotator, name, MAPPING + "#\n")
    opened = drafts.open_editor(people["viewer"], name)
    assert (opened.text, opened.token) == (MAPPING, None)
    assert trying.try_mapping(people["viewer"], name, MAPPING, {}).preview.item_id == "S 1"
    for refused in (
        lambda viewer: trying.try_mapping(viewer, name, MAPPING + "#\n", {}),
        lambda viewer: drafts.commit_draft(viewer, name, token),
        lambda viewer: drafts.open_editor(viewer, name, take_over=True),
    ):
        with pytest.raises(ForbiddenError):
            refused(people["viewer"])
    with pytest.raises(NotFoundError):
        drafts.open_editor(people["stranger"], name)
    with pytest.raises(ConflictError, match="no mapping yet"):
        drafts.open_editor(people["viewer"], new_dataset())


def test_remarks_know_their_place(annotator, new_dataset):
    name = new_dataset()
    mistaken = MAPPING + "  date:\n    from: Daet\nelements:\n  nothing: Title\nfilters: [{keep: x}]\n"
    remarks = trying.try_mapping(annotator, name, mistaken, {}).remarks
    assert [each.place for each in remarks] == [("fields", "date"), ("elements", "nothing"), ("filters",)]
    trial = trying.try_mapping(annotator, name, MAPPING, {}, "S 4")
    assert trial.preview.position == 4
    assert ("fields", "rights") in [each.place for each in trial.remarks if each.severity == "error"]


def test_an_endless_expression_is_stopped(annotator, new_dataset, monkeypatch):
    name = new_dataset()
    trying.try_mapping(annotator, name, MAPPING, {})
    limits = annotator.home.settings[Publishing]
    monkeypatch.setitem(limits.__dict__, "seconds_per_item", 1)
    endless = "sum((1 to 2000000000) ! (1 to 2000000000) ! string-length($item-id))"
    [remark] = trying.try_mapping(annotator, name, f"fields:\n  title:\n    xpath: {endless}\n", {}).remarks
    assert "publishing.seconds_per_item" in remark.message


def test_samples_show_each_step_despite_mistakes_elsewhere(annotator, new_dataset):
    value = {"from": "Keywords", "split": ";", "functions": [{"case": "upper"}, {"after": "I"}]}
    tree = {"fields": {"title": "no such column", "subject": ["Title", value]}}
    rows = probing.sample_results(annotator, new_dataset(), tree, ["fields", "subject", 1])
    assert [["bird; river"], ["bird", "river"], ["BIRD", "RIVER"], ["RD", "VER"]] in rows
    assert [["trade"], ["trade"], ["TRADE"], []] in rows


def test_the_inputs_of_a_large_dataset_come_in_two_goes(annotator, new_dataset, monkeypatch):
    monkeypatch.setattr(probing, "QUICK_ITEMS", 200)
    name = new_dataset(content="id,kind\n" + "".join(f"{n},{'a' if n < 200 else 'b'}\n" for n in range(450)))
    asked = (annotator, name, {"fields": {"work_type": "kind"}}, ["fields", "work_type"])
    assert probing.table_inputs(*asked) == probing.Inputs(False, 1, [("a", 200)])
    whole = probing.Inputs(True, 2, [("b", 250), ("a", 200)])
    assert probing.table_inputs(*asked, whole=True) == whole == probing.table_inputs(*asked)
    with pytest.raises(UsageError, match="no value at that place"):
        probing.table_inputs(*asked[:3], ["fields", "title"])


def test_bookmarks_are_each_users_own(people, annotator):
    targets.set_bookmark(annotator, "lido", "category", True)
    assert targets.describe_target(annotator, "lido").bookmarks == ["category"]
    assert targets.describe_target(people["viewer"], "lido").bookmarks == []
    with pytest.raises(MappingError):
        targets.set_bookmark(annotator, "lido", "nothing", True)


def test_a_picked_concept_of_our_own_is_kept_without_the_base_url(annotator, new_dataset):
    name = new_dataset(MAPPING)
    opened = drafts.open_editor(annotator, name)
    uri = annotator.home.uris().vocabulary("own") + "/oak"
    opened.tree["fields"]["subject"] = {"concept": {"uri": uri, "label": "oak"}}
    kept = drafts.keep_draft(annotator, name, opened.token, opened.text, opened.tree)
    assert "{uri: /vocab/own/oak, label: oak}" in kept.text
    assert f">{uri}<" in trying.try_mapping(annotator, name, kept.text, {}).preview.stages["lido"]
