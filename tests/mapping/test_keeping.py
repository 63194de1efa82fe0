import pytest

from lodgw.actions.context import Actor, Context, Right
from lodgw.actions.datasets.datasets import ensure_dataset, get_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings, remember_settings
from lodgw.actions.mapping import mappings
from lodgw.actions.mapping.preview import preview
from lodgw.actions.mapping.routes import choose_mapping
from lodgw.errors import ConflictError, ForbiddenError, NotFoundError


def member(context, organisation, *rights):
    owner = ensure_dataset(context, f"{organisation}/art").organisation_id
    return Context(context.home, Actor("curator", rights={owner: frozenset({Right.VIEW, *rights})}))


def versions(cli, name="museum/paintings"):
    return [each["version"] for each in cli("mapping", "versions", name, "--json").json["versions"]]


def test_a_file_is_remembered_versioned_and_outlived(cli, mapping):
    assert "lodgw mapping suggest museum/art" in cli("publish", "museum/art", expect=1).err
    cli("publish", "museum/art", "--mapping", mapping, "--dry-run")
    assert "museum/paintings" not in cli("mapping", "list").out
    assert cli("publish", "museum/art", "--mapping", mapping, "--json").json["added"] == 3
    mapping.write_text(mapping.read_text() + "filters: {keep: {from: status, equals: public}}\n")
    report = cli("publish", "museum/art", "--json").json
    assert (report["unchanged"], report["filtered"], report["deleted"]) == (2, 1, 1)
    mapping.unlink()
    assert cli("preview", "museum/art", "--json").json["mapping"] == "paintings v2"
    assert versions(cli) == [2, 1]
    assert "museum/art" in cli("mapping", "delete", "museum/paintings", expect=1).err


def test_a_broken_file_is_neither_stored_nor_remembered(cli, mapping):
    mapping.write_text("fields:\n  title: titel\n")
    failure = cli("publish", "museum/art", "--mapping", mapping, expect=1).err
    assert "line 2" in failure
    assert "Did you mean 'title'?" in failure
    assert "needs a mapping" in cli("preview", "museum/art", expect=1).err
    assert "no mapping file" in cli("preview", "museum/art", "--mapping", "gone.yaml", expect=1).err


def test_files_of_one_name_stay_apart_and_later_edits_win(context, mapping, write):
    dataset = get_dataset(context, "museum/art")
    for file in (mapping, write("other/paintings.yaml", "fields: {title: kind}")):
        choose_mapping(context, dataset, str(file))
    assert mappings.get_mapping(context, "museum/paintings-2").text == "fields: {title: kind}"
    mappings.save_mapping(context, "museum/paintings", "fields: {title: medium}")
    choose_mapping(context, dataset, str(mapping))
    assert (
        preview(context, "museum/art", changes=PublishSettings(mapping=str(mapping))).mapping
        == "paintings v2"
    )


def test_upload_copy_restore_download_delete(cli, mapping):
    first = mapping.read_text()
    assert cli("mapping", "upload", "museum/a", mapping, "--json").json["version"] == 1
    assert cli("mapping", "upload", "museum/a", mapping, "--json").json["changed"] is False
    mapping.write_text("fields: {title: {from: a, table: {x: 1, x: 2}}}")
    assert "two different values" in cli("mapping", "upload", "museum/a", mapping, expect=1).err
    mapping.write_text("fields: {title: kind}")
    cli("mapping", "upload", "museum/a", mapping, "--dataset", "museum/art")
    cli("mapping", "copy", "museum/a@1", "museum/b")
    assert "exists already" in cli("mapping", "copy", "museum/a", "museum/b", expect=1).err
    cli("mapping", "restore", "museum/a", 1)
    assert versions(cli, "museum/a") == [3, 2, 1]
    assert cli("mapping", "download", "museum/a").out == cli("mapping", "download", "museum/b").out == first
    assert cli("preview", "museum/art", "--mapping", "a@2", "--json").json["mapping"] == "a v2"
    cli("mapping", "delete", "museum/a")
    assert "no mapping museum/a" in cli("mapping", "download", "museum/a", expect=1).err


def test_a_mapping_is_private_until_it_is_shared(context):
    owner, stranger = (member(context, name, Right.ANNOTATE) for name in ("museum", "archive"))
    mappings.save_mapping(owner, "museum/a", "fields: {title: t}")
    with pytest.raises(NotFoundError):
        mappings.copy_mapping(stranger, "museum/a", "archive/a")
    assert "museum/a" not in [each.name for each in mappings.list_mappings(stranger)]
    mappings.share_mapping(owner, "museum/a", True)
    assert mappings.copy_mapping(stranger, "museum/a", "archive/a").version == 1
    with pytest.raises(ForbiddenError):
        mappings.delete_mapping(stranger, "museum/a")
    with pytest.raises(ForbiddenError):
        mappings.save_mapping(member(context, "museum"), "museum/a", "fields: {title: u}")


def test_two_editors_do_not_overwrite_each_other(context):
    ensure_dataset(context, "museum/art")
    mappings.save_mapping(context, "museum/a", "fields: {title: t}", after=0)
    mappings.save_mapping(context, "museum/a", "fields: {title: u}", after=1)
    with pytest.raises(ConflictError, match="version 2"):
        mappings.save_mapping(context, "museum/a", "fields: {title: v}", after=1)


def test_only_the_command_line_names_files(context, mapping):
    dataset = get_dataset(context, "museum/art")
    with pytest.raises(NotFoundError):
        choose_mapping(member(context, "museum", Right.ANNOTATE), dataset, str(mapping))
    remember_settings(context, dataset, PublishSettings(mapping=str(mapping)))
    with pytest.raises(NotFoundError):
        preview(context, "museum/art")


def test_a_dry_run_checks_the_columns_that_the_dataset_would_have(cli, mapping, write):
    fewer = write("fewer.csv", "Inv. No.,title,link\nP 9,The weir,https://example.org/9\n")
    trial = ("publish", "museum/art", fewer, "--mapping", mapping, "--dry-run")
    assert "no column 'kind'" in cli(*trial, expect=1).err
    assert cli(*trial, "--append", "--json").json["total"] == 4
