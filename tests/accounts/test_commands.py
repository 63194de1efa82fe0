import io

from lodgw.actions.accounts import recovery
from lodgw.actions.accounts.roles import ROLES
from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.accounts.tokens import actor_for_token
from lodgw.cli.commands.user import ROLE_NAMES
from tests.support.accounts import PASSWORD


def test_the_command_line_offers_every_role():
    assert set(ROLE_NAMES) == set(ROLES)


def test_organisations(cli):
    cli("org", "add", "museum", "--name", "The Museum", "--country", "netherlands", "--kind", "Museum")
    cli("org", "add", "prints", "--parent", "museum")
    assert "taken" in cli("org", "add", "MUSEUM", expect=2).err
    assert "Did you mean 'museum'" in cli("org", "edit", "musuem", "--name", "X", expect=1).err
    cli("org", "edit", "prints", "--name", "Print room")
    cli("org", "approve", "museum", "--revoke")
    listed = cli("org", "list", "--json").json["organisations"]
    assert [(each["name"], each["parent"], each["country"], each["may_publish"]) for each in listed] == [
        ("The Museum", None, "NL", False),
        ("Print room", "museum", "", False),
    ]
    cli("org", "delete", "prints")
    assert "prints" not in cli("org", "list").out


def test_users_tokens_and_the_log(cli, context, monkeypatch):
    cli("org", "add", "museum")
    link = cli("user", "add", "Ada", "--org", "museum", "--role", "annotator").out.split()[-1]
    assert recovery.user_of_link(context, link.partition("key=")[2]).login == "ada"
    cli("user", "password", "ada", "--password", PASSWORD, expect=2)
    monkeypatch.setattr("sys.stdin", io.StringIO(f"{PASSWORD}\r\n"))
    cli("user", "password", "ada", "--password-stdin")
    cli("user", "role", "ada", "museum", "publisher")
    cli("user", "edit", "ada", "--vocabularies", "--email", "ada@example.org")
    assert "vocabularies, museum: publisher" in cli("user", "list").out
    token = cli("token", "add", "ada", "--days", 7).out.strip()
    assert actor_for_token(context, token) == authenticate(context, "ada@example.org", PASSWORD)
    assert token not in cli("token", "list", "ada").out
    cli("token", "revoke", "ada", 1)
    assert cli("user", "leave", "ada", "museum", "--json").json["memberships"] == []
    cli("user", "delete", "ada")
    assert "reserved" in cli("user", "add", "operator", expect=2).err
    actions = [each["action"] for each in cli("audit", "ada", "--limit", 3, "--json").json["entries"]]
    assert actions == ["user.delete", "role.remove", "token.revoke"]
    assert PASSWORD not in cli("audit").out
