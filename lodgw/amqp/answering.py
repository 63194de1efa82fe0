"""From a delivered message to its answer, with no broker in it."""

import logging
import traceback
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial

from lodgw.actions.accounts import audit
from lodgw.actions.commands import once, people
from lodgw.actions.commands.once import PASSING_FAILURES, Answer
from lodgw.actions.context import ANONYMOUS, Context
from lodgw.amqp import messages
from lodgw.amqp.handlers import CHANGES, QUESTIONS, Values
from lodgw.amqp.messages import Command
from lodgw.errors import LodgwError, UnavailableError
from lodgw.home import Home
from lodgw.packing import digest
from lodgw.progress import Progress

log = logging.getLogger("lodgw.amqp")


@dataclass(frozen=True)
class Delivery:
    body: bytes = field(repr=False)
    token: str = field(repr=False)
    broker_user: str | None
    message_id: str
    correlation_id: str
    redelivered: bool


@dataclass
class Handled:
    # Empty where the message got no further.
    command: str = ""
    sender: str = ""
    answer: Answer = field(default_factory=Answer)
    # The caller sets this once the broker has the acknowledgement.
    acknowledged: bool = False


class _Notes(Progress):
    def note(self, message: str) -> None:
        log.info("%s", message)


@contextmanager
def answering(
    home: Home, delivery: Delivery, on_wait: Callable[[], None], is_held: Callable[[], bool]
) -> Iterator[Handled]:
    """The effect is committed when the block starts, and a second delivery waits until it ends.
    Raises one of PASSING_FAILURES where the message should come again."""
    handled = Handled()
    with audit.visiting("amqp"), ExitStack() as held:
        try:
            root = messages.parse(delivery.body)
            handled.command = messages.name_of(root)
            command = messages.command_in(root)
            context = people.as_sender(
                Context(home, ANONYMOUS, _Notes()), delivery.token, delivery.broker_user
            )
        except PASSING_FAILURES:
            raise
        except LodgwError as error:
            handled.answer = Answer(error=str(error))
            yield handled
            return
        handled.sender = context.actor.name
        work = partial(_run, context, command)
        if command.name in QUESTIONS:
            handled.answer = once.attempt(work)
            yield handled
            return
        key = _key(context, delivery, command)
        held.enter_context(once.sole_delivery(context, key, on_wait))
        if not is_held():
            raise UnavailableError("RabbitMQ took a message back before its command began.")
        # With no id, only the broker can tell a second delivery from the same command sent anew.
        if not delivery.message_id and not delivery.redelivered:
            once.forget(context, key)
        handled.answer = once.once(context, key, work, retry_failed=not delivery.redelivered)
        yield handled
        if not delivery.message_id and handled.acknowledged:
            once.forget(context, key)


def _key(context: Context, delivery: Delivery, command: Command) -> str:
    """It leaves out the password, which a quick hash would not protect."""
    identity = delivery.message_id or f"correlation {delivery.correlation_id}"
    fields = messages.without_secrets(delivery.body)
    return digest(str(context.actor.user_id), identity, fields, command["source"])


def _run(context: Context, command: Command) -> Values:
    try:
        return (CHANGES | QUESTIONS)[command.name](context, command)
    except (LodgwError, *PASSING_FAILURES):
        raise
    except Exception as error:
        log_fault(error)
        raise LodgwError(
            f"lodgw failed unexpectedly ({type(error).__name__}).", "The consumer's log has the place."
        ) from None


def log_fault(error: BaseException) -> None:
    """Without its text, which may quote a password."""
    log.error("%s at\n%s", type(error).__name__, "".join(traceback.format_tb(error.__traceback__)).rstrip())
