import bz2
import gzip
import lzma
import zipfile

import pytest

from lodgw.errors import ForbiddenError, InputError, LimitError
from tests.support.importing import export, save, tarred, zipped
from tests.support.lido import lido_record
from tests.support.sources import read

MEMBERS = {"out/2.xml": export(1), "out/10.xml": export(2, 3)}
STRAYS = {
    "__MACOSX/out/._2.xml": b"\0\5\26\7",
    "out/.DS_Store": b"\0\0\0\1Bud1",
    "out/Thumbs.db": b"\xd0\xcf",
    "README.txt": "Exported on Monday, by the registrar.\nAsk her, if in doubt.\n",
    "manifest.xml": "<files><file><id>2.xml</id></file></files>",
    "out/1.jpg": b"\xff\xd8\xff\0",
    "out/lido.xsd": "<schema/>",
}


@pytest.mark.parametrize(
    "content",
    [
        zipped(STRAYS | MEMBERS),
        tarred(STRAYS | MEMBERS),
        tarred(MEMBERS, "gz"),
        tarred(MEMBERS, "bz2"),
        zipped({"a.tgz": tarred({"b.xml.gz": gzip.compress(export(1, 2, 3).encode())}, "gz")}),
        *(each.compress(export(1, 2, 3).encode()) for each in (gzip, bz2, lzma)),
    ],
    ids=range(8),
)
def test_any_packing_gives_the_same_items_whatever_the_file_is_called(tmp_path, content):
    found = read(save(tmp_path / "download", content))
    assert (found.ids, found.log.losses) == (["1", "2", "3"], 0)


def test_a_folder_is_read_in_natural_order_without_its_strays(tmp_path):
    for name, content in (STRAYS | MEMBERS).items():
        save(tmp_path / "export" / name, content)
    (tmp_path / "export/out/loop").symlink_to(tmp_path / "export")
    found = read(tmp_path / "export")
    assert [each.origin for each in found.items] == ["export/out/2.xml", *["export/out/10.xml"] * 2]
    assert "README.txt" in found.said("passed-over")


def test_a_text_file_is_data_when_nothing_else_is(tmp_path):
    content = zipped({"README.txt": STRAYS["README.txt"], "objects.txt": "id\ttitle\n1\tA\n2\tB\n"})
    assert read(save(tmp_path / "a.zip", content)).ids == ["1", "2"]


def test_a_file_list_among_lido_is_left_out_with_a_warning(tmp_path):
    found = read(
        save(tmp_path / "a.zip", zipped({"files.csv": "id,file\n9,1.xml\n", "1.xml": lido_record("1")}))
    )
    assert found.ids == ["1"]
    assert "not LIDO or EDM" in found.said("other-kind")


@pytest.mark.parametrize(
    "broken", [export(9)[:30], "", "Internal server error", gzip.compress(b"<a/>")[:-6]], ids=range(4)
)
def test_a_broken_member_is_a_loss_and_the_rest_go_on(tmp_path, broken):
    found = read(save(tmp_path / "a.zip", zipped({"bad.xml": broken} | MEMBERS)))
    assert (found.ids, found.log.losses) == (["1", "2", "3"], 1)
    assert "a.zip/bad.xml" in found.said("broken-file")


def test_a_member_with_a_wrong_checksum_is_a_loss(tmp_path):
    content = bytearray(zipped({"bad.xml": export(*range(10, 90))} | MEMBERS))
    content[120] ^= 0xFF
    found = read(save(tmp_path / "a.zip", bytes(content)))
    assert (found.ids, found.log.losses) == (["1", "2", "3"], 1)


@pytest.mark.parametrize(
    "content",
    [zipped(MEMBERS)[:-30], tarred(MEMBERS, "gz")[:-30], tarred(MEMBERS)[:1024], tarred(MEMBERS)[:1600]],
    ids=range(4),
)
def test_an_archive_cut_short_is_refused(tmp_path, content):
    with pytest.raises(InputError, match="damaged or cut short"):
        read(save(tmp_path / "download", content))


@pytest.mark.parametrize("pack", [zipped, tarred])
@pytest.mark.parametrize("name", ["../up.xml", "a/../../up.xml", "/top.xml", "..\\up.xml", "C:\\up.xml"])
def test_a_path_that_escapes_refuses_the_archive(tmp_path, pack, name):
    with pytest.raises(InputError, match="escapes the archive"):
        read(save(tmp_path / "download", pack(MEMBERS | {name: export(4)})))


def test_bombs_meet_a_limit(tmp_path):
    megabytes = gzip.compress(b" " * (8 << 20))
    nested = export(1)
    for _ in range(8):
        nested = zipped({"a.zip": nested})
    for content, limit in [
        (megabytes * 500, "max_unpack_ratio"),
        (zipped(MEMBERS | {"a.xml.gz": megabytes * 500}), "max_unpack_ratio"),
        (zipped({"a.xml": b" " * (65 << 20)}), "max_unpack_ratio"),
        (nested, "limit of 6"),
    ]:
        with pytest.raises(LimitError, match=limit):
            read(save(tmp_path / "download", content))


def test_a_web_user_reads_only_the_folders_that_the_operator_names(tmp_path):
    save(tmp_path / "drop/a.xml", export(1))
    private = save(tmp_path / "private.xml", export(2))
    (tmp_path / "drop/link.xml").symlink_to(private)
    limited = {"local": False, "settings": {"LODGW_IMPORT_FOLDERS": str(tmp_path / "drop")}}
    assert read(tmp_path / "drop", **limited).ids == ["1"]
    for location in (private, tmp_path / "drop/link.xml", tmp_path / "drop/../private.xml", "-"):
        with pytest.raises(ForbiddenError):
            read(location, **limited)


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_zip_member_unpacks_to_no_more_than_it_says(tmp_path, method):
    def packed(text, says=None):
        with zipfile.ZipFile(tmp_path / "a.zip", "w", method) as archive:
            archive.writestr("a.xml", text)
            archive.filelist[0].file_size = says or len(text)
        return tmp_path / "a.zip"

    assert len(read(packed(export(*range(300)))).ids) == 300
    with pytest.raises(InputError, match="larger than it says"):
        read(packed(export(1) + " " * 500_000, says=100))


def test_the_limit_on_files_holds_for_all_archives_together(tmp_path):
    for name in "ab":
        save(tmp_path / f"in/{name}.zip", zipped({"1.xml": export(f"{name}1"), "2.xml": export(f"{name}2")}))
    with pytest.raises(InputError, match=r"b\.zip brings the import to over 3 files"):
        read(tmp_path / "in", settings={"LODGW_IMPORT_MAX_ARCHIVE_FILES": "3"})


@pytest.mark.parametrize(
    ("folder", "index", "said"),
    [("", "", "index is not well-formed"), ("box/", "<package/>", "inside a folder")],
)
def test_a_spoilt_package_is_not_read_as_a_plain_archive(tmp_path, folder, index, said):
    members = {f"{folder}index.xml": index, f"{folder}items/1-a/native.xml": export(1)}
    with pytest.raises(InputError, match=said):
        read(save(tmp_path / "a.zip", zipped(members)))
