"""What a curator reads after handing over LIDO."""

import pytest

from tests.support.lido import el, leaf, lido_record, write_lido

DATASET = "museum/paintings"


@pytest.fixture
def misspelt(tmp_path):
    """An export whose second record has a misspelt element, and the line that it is on."""
    second = lido_record("2").replace("</lido:titleWrap>", "</lido:titleWrap>\n\n<lido:inscriptionWrap/>")
    export = write_lido(tmp_path / "export.xml", [lido_record("1").replace("><", ">\n<"), second])
    return str(export), export.read_text().partition("inscriptionWrap")[0].count("\n") + 1


@pytest.mark.parametrize("command", ["publish", "transform", "validate"])
def test_a_schema_fault_is_a_warning_with_its_line_in_the_file(cli, misspelt, command):
    export, line = misspelt
    cli("import", DATASET, export)
    result = cli(command, export if command == "validate" else DATASET, "--json").json
    (group,) = [each for each in result["problems"] if each["rule"].startswith("lido-")]
    assert (group["rule"], group["severity"]) == ("lido-unknown-element", "warning")
    assert [(each["record"], each["line"]) for each in group["samples"]] == [("2", line)]


def test_no_warning_is_about_what_the_crosswalk_chose(cli, tmp_path):
    sitter = el("actor", leaf("actorID", 7, type="local"), leaf("nameActorSet/appellationValue", "A queen"))
    copy = (
        lido_record("1", creator_id="12", subject="portrait")
        .replace("</lido:subject>", el("subjectActor", sitter) + "</lido:subject>")
        .replace("</lido:actorInRole>", leaf("attributionQualifierActor", "after") + "</lido:actorInRole>")
    )
    report = cli("publish", DATASET, write_lido(tmp_path / "export.xml", [copy]), "--json").json
    assert (report["added"], report["problems"]) == (1, [])
