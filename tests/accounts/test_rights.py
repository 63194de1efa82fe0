import pytest

from lodgw.actions.accounts import audit, memberships, recovery, tokens, users
from lodgw.actions.accounts import organisations as tree
from lodgw.actions.accounts.demo import demo_account
from lodgw.actions.accounts.organisations import Details
from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.accounts.users import NewUser, UserChanges
from lodgw.actions.context import Right
from lodgw.actions.datasets.datasets import ensure_dataset
from lodgw.errors import ConflictError, ForbiddenError, NotFoundError, UsageError
from tests.support.accounts import PASSWORD, as_user, make_organisation, make_user

REFUSED = (ForbiddenError, NotFoundError)


def held(home, login, organisation_id):
    return {right.name for right in Right if as_user(home, login).actor.may(right, organisation_id)}


def test_roles_flow_down_and_neither_up_nor_sideways(home):
    top = make_organisation(home, "ministry")
    museum, sibling = (make_organisation(home, slug, "ministry") for slug in ("museum", "library"))
    make_organisation(home, "prints", "museum")
    grandchild = make_organisation(home, "maps", "prints")
    expected = {
        "none": set(),
        "viewer": {"VIEW"},
        "annotator": {"VIEW", "ANNOTATE"},
        "publisher": {"VIEW", "ANNOTATE", "PUBLISH"},
        "administrator": {"VIEW", "ANNOTATE", "PUBLISH", "ADMINISTER"},
    }
    for role, rights in expected.items():
        make_user(home, role, role)
        assert [held(home, role, each) for each in (museum, grandchild, top, sibling)] == [
            rights,
            rights,
            set(),
            set(),
        ]


def test_a_founded_organisation_and_its_parts_publish_only_once_approved(home, context):
    founded = memberships.found_organisation(make_user(home, "ada"), "", Details("Städel Museum"))
    assert (founded.slug, founded.contact_email) == ("stadel-museum", "ada@example.org")
    part = tree.create_organisation(as_user(home, "ada"), "prints", Details(), founded.slug)
    assert held(home, "ada", founded.id) == held(home, "ada", part.id) == {"VIEW", "ANNOTATE", "ADMINISTER"}
    with pytest.raises(ForbiddenError):
        tree.approve_organisation(as_user(home, "ada"), founded.slug)
    with pytest.raises(ForbiddenError):
        tree.update_organisation(as_user(home, "ada"), "prints", Details(), parent="")
    tree.approve_organisation(context, founded.slug)
    assert "PUBLISH" in held(home, "ada", part.id)


def test_the_tree_has_no_cycles_and_parts_cannot_break_away(home, context, people):
    make_organisation(home, "prints", "museum")
    for parent in ("museum", "prints"):
        with pytest.raises(UsageError, match="part of itself"):
            tree.update_organisation(context, "museum", Details("Renamed"), parent)
    assert tree.get_organisation(context, "museum").name == "Museum"
    memberships.set_role(context, "stranger", "prints", "administrator")
    with pytest.raises(ForbiddenError):
        tree.update_organisation(as_user(home, "stranger"), "prints", Details(), "elsewhere")
    assert tree.update_organisation(context, "prints", Details(), "elsewhere").parent == "elsewhere"


@pytest.mark.parametrize(
    "details",
    [
        Details(name=" "),
        Details(country="Atlantis"),
        Details(kind="zoo"),
        Details(homepage="javascript:alert(1)"),
        Details(contact_email="a@example.org\nBcc: b@example.org"),
    ],
)
def test_wrong_details_name_their_field(context, details):
    tree.create_organisation(context, "museum", Details())
    with pytest.raises(UsageError) as raised:
        tree.update_organisation(context, "museum", details)
    assert getattr(details, raised.value.field) is not None


def test_only_an_empty_organisation_is_deleted(home, context, people):
    make_organisation(home, "prints", "museum")
    ensure_dataset(context, "elsewhere/coins")
    for slug, cause in (("museum", "has parts"), ("elsewhere", "has datasets")):
        with pytest.raises(ConflictError, match=cause):
            tree.delete_organisation(context, slug)
    tree.delete_organisation(as_user(home, "administrator"), "prints")
    tree.delete_organisation(context, "museum")
    assert users.get_user(context, "viewer").memberships == ()


def test_only_its_administrators_manage_an_organisation(home, people):
    attempts = [
        lambda who: users.list_users(who, "museum"),
        lambda who: users.create_user(who, NewUser("new", organisation="museum")),
        lambda who: users.update_user(who, "new", UserChanges(name="Other")),
        lambda who: memberships.set_role(who, "new", "museum", "publisher"),
        lambda who: recovery.make_password_link(who, "new"),
        lambda who: recovery.set_password(who, "new", PASSWORD),
        lambda who: tokens.list_tokens(who, "new"),
        lambda who: tree.update_organisation(who, "museum", Details("Other")),
        lambda who: tree.create_organisation(who, "part", Details(), "museum"),
        lambda who: memberships.remove_member(who, "new", "museum"),
    ]
    for attempt in attempts:
        for name in people.keys() - {"root", "administrator"}:
            with pytest.raises(REFUSED):
                attempt(people[name])
        attempt(people["administrator"])


def test_nobody_grants_more_than_they_have(context, people):
    administrator = people["administrator"]
    for attempt in [
        lambda: users.create_user(
            administrator, NewUser("a", organisation="museum", site_administrator=True)
        ),
        lambda: users.create_user(administrator, NewUser("a", organisation="elsewhere")),
        lambda: users.update_user(administrator, "viewer", UserChanges(manages_vocabularies=True)),
        lambda: users.update_user(administrator, "administrator", UserChanges(site_administrator=True)),
        lambda: memberships.set_role(administrator, "administrator", "elsewhere", "viewer"),
        lambda: memberships.set_role(administrator, "stranger", "museum", "viewer"),
        lambda: tokens.create_token(administrator, "theirs", login="viewer"),
    ]:
        with pytest.raises(REFUSED):
            attempt()


@pytest.mark.parametrize("login", ["root", "terms", "stranger"])
def test_an_account_with_wider_rights_is_out_of_an_administrators_reach(context, people, login):
    memberships.set_role(context, login, "museum", "viewer")
    administrator = people["administrator"]
    assert [each.organisation for each in users.get_user(administrator, login).memberships] == ["museum"]
    for attempt in (recovery.make_password_link, users.delete_user):
        with pytest.raises(ForbiddenError):
            attempt(administrator, login)
    with pytest.raises(ForbiddenError):
        users.update_user(administrator, login, UserChanges(email="mine@example.org"))


def test_a_link_dies_when_the_account_outgrows_its_maker(context, people):
    key = recovery.make_password_link(people["administrator"], "viewer").url.partition("key=")[2]
    assert recovery.user_of_link(context, key).login == "viewer"
    users.update_user(context, "viewer", UserChanges(site_administrator=True))
    with pytest.raises(NotFoundError):
        recovery.reset_password(context, key, "a new password")


def test_the_last_site_administrator_stays(context, people):
    for changes in (UserChanges(active=False), UserChanges(site_administrator=False)):
        with pytest.raises(ConflictError, match="last site administrator"):
            users.update_user(people["root"], "root", changes)
    with pytest.raises(ConflictError):
        users.delete_user(context, "root")
    users.update_user(context, "viewer", UserChanges(site_administrator=True))
    assert users.delete_user(context, "root").login == "root"


def test_administrators_read_only_their_own_audit_entries(context, people):
    with audit.visiting("192.0.2.1"):
        memberships.set_role(people["administrator"], "viewer", "museum", "annotator")
    [entry] = audit.read_log(people["administrator"]).items
    assert (entry.actor, entry.action, entry.subject, entry.address) == (
        "administrator",
        "role.set",
        "viewer",
        "",
    )
    assert audit.read_log(people["root"]).items[0].address == "192.0.2.1"
    assert audit.read_log(people["stranger"]).total == 0
    with pytest.raises(ForbiddenError):
        audit.read_log(people["publisher"])


def test_the_demo_resets_only_its_own_account(home, context):
    make_user(home, "demo", site_administrator=True)
    first, second = demo_account(context), demo_account(context)
    assert first.login == second.login == "demo-2"
    assert not authenticate(context, second.login, second.password).site_administrator
    with pytest.raises(ForbiddenError):
        authenticate(context, first.login, first.password)
    assert authenticate(context, "demo", PASSWORD).name == "demo"


def test_an_administrator_neither_orphans_the_organisation_nor_skips_their_own_password(people):
    administrator = people["administrator"]
    for attempt in [
        lambda: memberships.set_role(administrator, "administrator", "museum", "viewer"),
        lambda: memberships.remove_member(administrator, "administrator", "museum"),
        lambda: recovery.make_password_link(administrator, "administrator"),
        lambda: recovery.set_password(administrator, "administrator", "a new password"),
    ]:
        with pytest.raises(ConflictError):
            attempt()
    memberships.set_role(administrator, "viewer", "museum", "administrator")
    memberships.remove_member(administrator, "administrator", "museum")
