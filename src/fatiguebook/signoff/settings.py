"""A firm's sign-off settings, from the environment. An argument always wins over its setting."""

import os
from pathlib import Path

from fatiguebook.record.problems import FatiguebookError

PASSPHRASE = "FATIGUEBOOK_PASSPHRASE"
AUTHORITY_PASSPHRASE = "FATIGUEBOOK_AUTHORITY_PASSPHRASE"
TRUST = "FATIGUEBOOK_TRUST"
TRUST_SIGNOFF = "FATIGUEBOOK_TRUST_SIGNOFF"
TRUST_SEAL = "FATIGUEBOOK_TRUST_SEAL"
TRUST_TIMESTAMP = "FATIGUEBOOK_TRUST_TIMESTAMP"
CRL = "FATIGUEBOOK_CRL"
TIMESTAMP_URL = "FATIGUEBOOK_TIMESTAMP_URL"
THREE_PEOPLE = "FATIGUEBOOK_THREE_PEOPLE"


def files(setting: str) -> list[Path]:
    return [Path(name) for name in os.environ.get(setting, "").split(os.pathsep) if name]


def timestamp_url() -> str:
    return os.environ.get(TIMESTAMP_URL, "")


def is_on(name: str) -> bool:
    setting = os.environ.get(name, "").strip().lower()
    if setting not in ("", "0", "false", "no", "1", "true", "yes"):
        raise FatiguebookError(f'{name} is "{setting}". Set it to true or false.')
    return setting in ("1", "true", "yes")


def three_people() -> bool:
    return is_on(THREE_PEOPLE)
