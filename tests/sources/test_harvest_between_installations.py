import time

from tests.support.lido import lido_record, write_lido
from tests.support.serving import serving


def test_one_lodgw_harvests_another(cli, tmp_path):
    def publish_at_the_museum(titles):
        records = [lido_record(name, title=title) for name, title in titles.items()]
        cli("publish", "harbour/works", write_lido(tmp_path / "works.xml", records), "--home", museum)

    museum = tmp_path / "museum"
    titles = {f"w{number}": f"Work {number}" for number in range(7)}
    publish_at_the_museum(titles)
    with serving(museum, LODGW_OAI_PAGE_SIZE="3") as server:
        # A harvest overlaps the next by the second in which it began.
        time.sleep(1)
        for prefix in ("edm", "lido"):
            options = "--oai", prefix, "--set", "harbour:works", "--json"
            assert cli("publish", f"{prefix}/copy", f"{server.url}/oai", *options).json["added"] == 7
        del titles["w0"]
        publish_at_the_museum(titles | {"w1": "Retitled", "w9": "New"})
        for prefix in ("edm", "lido"):
            imported = cli("import", f"{prefix}/copy", "--json").json
            assert (imported["incremental"], imported["items"], imported["deleted"]) == (True, 2, 1)
            report = cli("publish", f"{prefix}/copy", "--json").json
            assert [report[each] for each in ("added", "updated", "unchanged", "deleted")] == [1, 1, 5, 1]
