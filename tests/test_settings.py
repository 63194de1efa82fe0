import pytest

from lodgw.errors import InputError
from lodgw.settings import Settings
from lodgw.settings.general import General


def load(tmp_path, text, **environment):
    (tmp_path / "lodgw.toml").write_text(text, encoding="utf-8")
    return Settings(tmp_path / "lodgw.toml", environment)


def test_variables_override_the_file(tmp_path):
    settings = load(tmp_path, 'provider = "File"\nname = "Ours"', LODGW_PROVIDER="Variable")
    assert (settings[General].provider, settings[General].name) == ("Variable", "Ours")


def test_a_list_in_a_variable_is_split_at_commas(tmp_path):
    settings = load(tmp_path, "", LODGW_ALLOWED_PRIVATE_HOSTS="a.local, 10.0.0.0/8")
    assert settings[General].allowed_private_hosts == ("a.local", "10.0.0.0/8")


def test_the_base_url_loses_its_final_slash(tmp_path):
    assert load(tmp_path, 'base_url = "https://a.example/lod/"')[General].base_url == "https://a.example/lod"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('provder = "x"', "Did you mean 'provider'"),
        ("provider = 3", "Give text"),
        ("provider = ", "not valid TOML"),
        ("[links]\nconnections = 0", "a whole number, 1 or more"),
        ("[network]\ntimeout_seconds = inf", "a number, 0 or more"),
        ('base_url = "data.example.org"', "cannot be the base URL"),
    ],
)
def test_mistakes_name_their_remedy(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, text)
