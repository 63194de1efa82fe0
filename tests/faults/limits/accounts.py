from lodgw.actions.accounts.organisations import Details, create_organisation
from lodgw.actions.accounts.registration import Registration, register
from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.accounts.tokens import create_token
from lodgw.actions.accounts.users import NewUser, create_user
from lodgw.actions.context import ANONYMOUS, Context
from tests.faults.limits import refusal, tries
from tests.support.accounts import PASSWORD


def up_to_the_limit(site, function):
    """`function` takes a size."""
    function(site.limit)
    return refusal(function, site.limit + 1)


def as_often_as_allowed(site, function):
    """`function` takes the number of the call."""
    for number in range(site.limit):
        function(number)
    return refusal(function, site.limit)


@tries("Wrong passwords")
def wrong_passwords(site):
    site.lower(1)
    visitor = Context(site.home, ANONYMOUS)
    assert "is wrong" in refusal(authenticate, visitor, "curator", "a guess")
    return refusal(authenticate, visitor, "curator", PASSWORD)


@tries("Registrations")
def registrations(site):
    site.lower(1)
    visitor = Context(site.home, ANONYMOUS)
    return as_often_as_allowed(
        site, lambda n: register(visitor, Registration("Ada", f"ada{n}@example.org", PASSWORD, "museum"))
    )


@tries("A password")
def long_password(site):
    return up_to_the_limit(
        site, lambda n: create_user(site.context, NewUser(f"ada{n}", password=(PASSWORD * n)[:n]))
    )


@tries("API tokens")
def many_tokens(site):
    return as_often_as_allowed(site, lambda n: create_token(site.administrator, f"token {n}"))


@tries("The life of")
def lasting_token(site):
    return up_to_the_limit(site, lambda days: create_token(site.administrator, "lasting", days))


@tries("Depth of the tree")
def deep_tree(site):
    return as_often_as_allowed(
        site, lambda n: create_organisation(site.context, f"o{n}", Details(), f"o{n - 1}" if n else "")
    )


@tries("The short name")
def short_name(site):
    return up_to_the_limit(site, lambda n: create_organisation(site.context, "a" * n, Details()))


@tries("The full name")
def full_name(site):
    return up_to_the_limit(site, lambda n: create_organisation(site.context, f"o{n}", Details("a" * n)))


@tries("The description")
def description(site):
    return up_to_the_limit(
        site, lambda n: create_organisation(site.context, f"o{n}", Details(description="a" * n))
    )
