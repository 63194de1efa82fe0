"""Letting a command take effect once, however often it is delivered."""

import dataclasses
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from sqlalchemy.exc import InterfaceError, OperationalError

from lodgw.actions.context import Context
from lodgw.catalog.columns import now
from lodgw.catalog.work import receipts
from lodgw.catalog.work.receipts import Effect, Receipt
from lodgw.errors import LodgwError, UnavailableError
from lodgw.settings.rabbitmq import Amqp

# They say nothing of the command, which may well succeed later.
PASSING_FAILURES = (UnavailableError, OperationalError, InterfaceError)

# Locks can be files, which stay, so commands share 4,096 of them.
_LOCK_DIGITS = 3


@dataclass(frozen=True)
class Answer:
    values: dict[str, Any] = field(default_factory=dict)
    error: str = ""


@contextmanager
def sole_delivery(context: Context, key: str, on_wait: Callable[[], None]) -> Iterator[None]:
    """Wait for another consumer that is at work on this command."""
    name = f"command-{key[:_LOCK_DIGITS]}"
    with context.home.lock_if_free(name) as free:
        if free:
            yield
            return
    on_wait()
    with context.home.lock(name):
        yield


def once(context: Context, key: str, work: Callable[[], dict[str, Any]], *, retry_failed: bool) -> Answer:
    """Within `sole_delivery`. `work` must skip what `done_before` names."""
    catalog, settings = context.home.catalog, context.home.settings[Amqp]
    with catalog.write() as connection:
        receipts.remove_receipts_before(connection, now() - timedelta(settings.receipt_days))
        starts, stored = receipts.open_receipt(connection, key)
        if stored and not (retry_failed and stored["error"]):
            return Answer(**stored)
        starts = 0 if stored else starts
        receipts.put_receipt(connection, key, Receipt(starts + 1, None))
    if starts >= settings.attempts:
        cause = f"The command was interrupted {starts} times, which is the limit of amqp.attempts."
        answer = Answer(error=f"{cause} Read the consumer's log, and send it again.")
    else:
        with receipts.noting_effects(key):
            answer = attempt(work)
    with catalog.write() as connection:
        receipts.put_receipt(connection, key, Receipt(starts + 1, dataclasses.asdict(answer)))
    return answer


def attempt(work: Callable[[], dict[str, Any]]) -> Answer:
    try:
        return Answer(work())
    except PASSING_FAILURES:
        raise
    except LodgwError as error:
        return Answer(error=str(error))


def done_before(context: Context, kind: Effect) -> list[int]:
    """The ids of what the running command has committed."""
    with context.home.catalog.read() as connection:
        return receipts.effects_so_far(connection, kind)


def forget(context: Context, key: str) -> None:
    """The same message is a new command from now on."""
    with context.home.catalog.write() as connection:
        receipts.remove_receipt(connection, key)
