import pytest

from tests.support.catalogs import empty_catalog
from tests.support.lido import write_lido


@pytest.fixture
def run(cli, tmp_path):
    """Imports LIDO records as museum/works, and transforms or publishes them."""

    def run(records, *flags, command="transform"):
        cli("import", "museum/works", write_lido(tmp_path / "export.xml", records))
        return cli(command, "museum/works", "--json", *flags).json

    return run


@pytest.fixture(params=["sqlite", "postgresql"])
def either_catalog(request, tmp_path, monkeypatch):
    with empty_catalog(tmp_path, request.param) as url:
        monkeypatch.setenv("LODGW_CATALOG_URL", url)
        yield
