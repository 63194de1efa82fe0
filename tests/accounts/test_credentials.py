from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from argon2 import PasswordHasher, extract_parameters
from sqlalchemy import select, update

from lodgw.actions.accounts import audit, recovery, signing_in, tokens, users
from lodgw.actions.accounts.roles import NotSignedInError
from lodgw.actions.accounts.throttle import ThrottledError
from lodgw.actions.context import Right
from lodgw.catalog.columns import now
from lodgw.catalog.tables import accounts as tables
from lodgw.catalog.tables import all_tables
from lodgw.errors import LodgwError, NotFoundError, UsageError
from tests.support.accounts import PASSWORD, make_user, session_secret


def age(home, column, **span):
    with home.catalog.write() as connection:
        connection.execute(update(column.table).values({column: now() - timedelta(**span)}))


def attempt(context, name, password, address="192.0.2.1"):
    with audit.visiting(address):
        try:
            return signing_in.authenticate(context, name, password).name
        except LodgwError as error:
            return type(error), error.cause


def test_a_weak_hash_is_renewed_at_full_cost(home, context):
    make_user(home, "ada", password_hash=PasswordHasher(1, 8, 1).hash(PASSWORD))
    assert signing_in.sign_in(context, " ADA@example.org", PASSWORD).actor.name == "ada"
    with home.catalog.read() as connection:
        stored = connection.scalar(select(tables.users.c.password_hash))
    assert stored.startswith("$argon2id$") and extract_parameters(stored).memory_cost >= 19 * 1024


def test_no_secret_is_stored(home, context, people):
    attempt(context, "typed in the wrong field", "x")
    secrets = [
        PASSWORD,
        "typed in the wrong field",
        signing_in.sign_in(context, "viewer", PASSWORD).secret,
        tokens.create_token(people["viewer"], "script").secret,
        recovery.make_password_link(context, "viewer").url.partition("key=")[2],
    ]
    stored = b"".join(path.read_bytes() for path in home.path.glob("catalog.sqlite*"))
    with home.catalog.read() as connection:
        stored += repr(
            [connection.execute(each.select()).all() for each in all_tables().sorted_tables]
        ).encode()
    assert b"viewer@example.org" in stored
    assert not [secret for secret in secrets if secret.encode() in stored]


def test_unknown_disabled_and_real_accounts_answer_alike_until_throttled(home, context):
    make_user(home, "ada")
    make_user(home, "off", active=False)
    make_user(home, "invited", password_hash="")
    tries = [("ada", "wrong"), ("nobody\0", "wrong"), ("off", PASSWORD), ("invited", "")]
    answers = [[attempt(context, name, password) for _ in range(6)] for name, password in tries]
    assert all(each == answers[0] for each in answers)
    assert [kind for kind, _ in answers[0]] == [NotSignedInError] * 5 + [ThrottledError]
    assert attempt(context, "ada", PASSWORD)[0] is ThrottledError
    assert attempt(context, "ada", PASSWORD, "192.0.2.2") == "ada"
    age(home, tables.attempts.c.expires_at, seconds=1)
    assert attempt(context, "ada", PASSWORD) == "ada"


def test_parallel_guesses_do_not_pass_the_limit(home, context):
    with ThreadPoolExecutor(8) as pool:
        kinds = list(pool.map(lambda n: attempt(context, "ada", "wrong", f"2001:db8::{n}")[0], range(16)))
    assert kinds.count(NotSignedInError) == 5


def test_one_address_cannot_try_every_name(context):
    kinds = [attempt(context, f"user{number}", "wrong")[0] for number in range(51)]
    assert kinds == [NotSignedInError] * 50 + [ThrottledError]


def test_right_passwords_at_full_cost_are_never_throttled_even_in_parallel(home, context):
    make_user(home, "ada")
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(lambda _: attempt(context, "ada", PASSWORD), range(8))) == {"ada"}


@pytest.mark.parametrize(
    "password", ["short", "aaaaaaaaaaaa", "1234567890", "ada@example.org", "x y z w" * 200]
)
def test_weak_passwords_are_refused(home, context, password):
    make_user(home, "ada")
    with pytest.raises(UsageError, match="password is too"):
        recovery.set_password(context, "ada", password)


def test_an_accented_password_matches_however_it_is_composed(home, context):
    make_user(home, "ada")
    recovery.set_password(context, "ada", "caf\u00e9 au lait")
    assert attempt(context, "ada", "cafe\u0301 au lait") == "ada"


@pytest.mark.parametrize(("column", "days"), [("seen_at", 4), ("created_at", 31)])
def test_sessions_expire(home, column, days):
    make_user(home, "ada")
    secret = session_secret(home, "ada")
    age(home, tables.sessions.c[column], days=days - 2)
    assert signing_in.resume_session(home, secret)
    age(home, tables.sessions.c[column], days=days)
    assert not signing_in.resume_session(home, secret)


def test_a_session_resumes_while_somebody_holds_the_write_lock(home):
    make_user(home, "ada")
    secret = session_secret(home, "ada")
    age(home, tables.sessions.c.seen_at, hours=1)
    with home.catalog.write():
        assert signing_in.resume_session(home, secret).user.login == "ada"


def test_a_link_works_once_expires_and_ends_sessions(home, context):
    make_user(home, "ada")
    secret = session_secret(home, "ada")
    replaced, key = (recovery.make_password_link(context, "ada").url.partition("key=")[2] for _ in range(2))
    with pytest.raises(NotFoundError):
        recovery.user_of_link(context, replaced)
    recovery.reset_password(context, key, "a new password")
    assert not signing_in.resume_session(home, secret)
    with pytest.raises(NotFoundError):
        recovery.reset_password(context, key, "another password")
    late = recovery.make_password_link(context, "ada").url.partition("key=")[2]
    age(home, tables.account_links.c.expires_at, seconds=1)
    with pytest.raises(NotFoundError):
        recovery.reset_password(context, late, "another password")


@pytest.mark.parametrize("ending", ["revoked", "expired", "disabled", "deleted"])
def test_a_token_has_its_users_rights_until_it_ends(home, context, people, ending):
    made = tokens.create_token(people["viewer"], "script", days=1)
    actor = tokens.actor_for_token(context, made.secret)
    assert (actor.local, list(actor.rights.values())) == (False, [{Right.VIEW}])
    assert tokens.list_tokens(people["viewer"])[0].used_at
    with pytest.raises(NotFoundError):
        tokens.revoke_token(people["annotator"], made.token.id)
    {
        "revoked": lambda: tokens.revoke_token(people["viewer"], made.token.id),
        "expired": lambda: age(home, tables.tokens.c.expires_at, seconds=1),
        "disabled": lambda: users.update_user(context, "viewer", users.UserChanges(active=False)),
        "deleted": lambda: users.delete_user(context, "viewer"),
    }[ending]()
    with pytest.raises(NotSignedInError):
        tokens.actor_for_token(context, made.secret)
