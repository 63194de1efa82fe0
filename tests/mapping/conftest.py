import zipfile

import pytest
from lxml import etree

OBJECTS = """Inv. No.,title,kind,medium,link,status
P 1,The mill,painting,oil,https://example.org/1,public
P 2,The river,print,ink|paper,https://example.org/2,public
P 3,The secret,print,ink,https://example.org/3,private
"""
MAPPING = """# Our paintings
fields:
  id: Inv. No.
  title: title
  work_type: kind
  record_link: link
  type: {value: IMAGE}
  rights: {value: "http://creativecommons.org/licenses/by/4.0/"}
"""


@pytest.fixture
def write(tmp_path):
    def written(name, text):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return written


@pytest.fixture
def mapping(cli, write):
    """The file of a mapping for the dataset museum/art, which is imported."""
    cli("import", "museum/art", write("objects.csv", OBJECTS))
    return write("paintings.yaml", MAPPING)


@pytest.fixture
def exported(cli, tmp_path):
    def records(dataset, format):
        cli("export", dataset, "--format", format, "--out", tmp_path / "export.zip")
        with zipfile.ZipFile(tmp_path / "export.zip") as archive:
            return [etree.fromstring(archive.read(name)) for name in sorted(archive.namelist())]

    return records
