"""Settings of accounts, of the mail that they send, and of jobs."""

from dataclasses import dataclass

from lodgw.errors import InputError
from lodgw.settings.loading import Section, setting


@dataclass(frozen=True)
class Accounts(Section):
    table = "accounts"

    registration: bool = setting(True, "Visitors may register.")
    min_password_characters: int = setting(10, "The shortest password.", least=1)
    session_days: int = setting(30, "A sign-in ends after this time.", least=1)
    idle_hours: int = setting(72, "A sign-in ends when it is not used for this time.", least=1)
    sign_in_attempts: int = setting(
        5,
        "Wrong passwords in 15 minutes for one name from one address; ten times as many for either alone.",
        least=1,
    )
    requests_per_hour: int = setting(
        20, "Registrations and reset mails from one address, and new accounts by one administrator.", least=1
    )
    audit_days: int = setting(0, "Entries of the audit log are removed after this time; never if 0.")


@dataclass(frozen=True)
class Smtp(Section):
    table = "smtp"

    host: str = setting("", "The mail server; no mail is sent if unset.")
    port: int = setting(0, "Its port; 587, 465 or 25 by `security` if 0.")
    security: str = setting("starttls", "`starttls`, `tls` or `none`.")
    user: str = setting("", "The name to sign in to the mail server with.")
    password: str = setting("", "The password for that name.")
    sender: str = setting("", "The address that mail comes from.")

    def __post_init__(self) -> None:
        if self.security not in ("starttls", "tls", "none"):
            raise InputError(
                f"The setting smtp.security is '{self.security}'.", "Give starttls, tls or none."
            )
        if self.host and "@" not in self.sender:
            raise InputError(
                "The setting smtp.host needs smtp.sender.", "Give the address that mail comes from."
            )


@dataclass(frozen=True)
class Jobs(Section):
    table = "jobs"

    at_once: int = setting(2, "Jobs that this server runs at a time; it leaves them to other servers if 0.")
    attempts: int = setting(3, "How often a job is started before interruptions make it fail.", least=1)
    waiting_per_user: int = setting(100, "The most unfinished jobs of one user.", least=1)
    max_upload_megabytes: int = setting(4096, "The most that may be uploaded for one job.", least=1)
    cancel_seconds: float = setting(10.0, "A cancelled job that has not stopped by then is ended by force.")
    silence_seconds: int = setting(
        120, "Another server's job is taken over after this time without news.", least=1
    )
    file_days: int = setting(7, "How long the file that a job made can be downloaded.")
    kept_days: int = setting(90, "How long a finished job and its log are kept.")
