"""Settings of the broker, and of the two things that use it."""

import re
from dataclasses import dataclass

from lodgw.errors import InputError
from lodgw.settings.loading import Section, setting

LEAST_SILENCE_SECONDS = 3


@dataclass(frozen=True)
class RabbitMq(Section):
    table = "rabbitmq"

    url: str = setting("", "The broker, as `amqp://USER:PASSWORD@HOST/VHOST`, or `amqps://…` for TLS.")
    ca_file: str = setting("", "The certificates that vouch for the broker; the system's if unset.")
    prefix: str = setting("lodgw", "The start of every queue's name.")
    heartbeat_seconds: int = setting(
        60, "A connection that is silent for about this time counts as broken.", least=1
    )

    def __post_init__(self) -> None:
        if not re.fullmatch(r"(?!amq(?:\.|$))[A-Za-z0-9._-]{1,100}", self.prefix):
            raise InputError(
                f"The setting rabbitmq.prefix is '{self.prefix}'.",
                "Use up to 100 ASCII letters, digits, '.', '-' and '_', not starting with 'amq.'.",
            )

    def queue(self, name: str) -> str:
        return f"{self.prefix}.{name}"


@dataclass(frozen=True)
class Workers(Section):
    table = "workers"

    enabled: bool = setting(False, "Transform records on `lodgw worker`s, and not on this machine.")
    wait_seconds: int = setting(
        300, "A run fails after this time without the broker or a usable worker.", least=1
    )
    silence_seconds: int = setting(60, "A worker that is silent for this time loses its batch to another.")
    attempts: int = setting(3, "How many workers a batch may lose before its items are refused.", least=1)

    def __post_init__(self) -> None:
        if self.silence_seconds < LEAST_SILENCE_SECONDS:
            raise InputError(
                f"The setting workers.silence_seconds is {self.silence_seconds}.",
                f"Give at least {LEAST_SILENCE_SECONDS}.",
            )


@dataclass(frozen=True)
class Amqp(Section):
    table = "amqp"

    senders: tuple[str, ...] = setting(
        (), "Whose rights a message without a token has, as `BROKER_USER=LOGIN`; `*=LOGIN` is for all others."
    )
    database: str = setting("", "The name, in `sources.databases`, of the database behind `repoxTableName`.")
    attempts: int = setting(3, "How often a command is started before interruptions make it fail.", least=1)
    receipt_days: int = setting(30, "How long a command is recognised when it comes again.", least=1)

    def __post_init__(self) -> None:
        for entry in self.senders:
            if not re.fullmatch(r".*\S\s*=\s*[^=\s]+", entry):
                raise InputError(f"The setting amqp.senders holds '{entry}'.", "Write BROKER_USER=LOGIN.")

    def login_of(self, broker_user: str | None) -> str | None:
        pairs = (entry.rpartition("=") for entry in self.senders)
        logins = {sender.strip(): login.strip() for sender, _, login in pairs}
        return logins.get(broker_user or "*") or logins.get("*")
