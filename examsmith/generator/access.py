"""Access codes: the secret with which a student hands in answers and reads their results.

A code is drawn from the system's random source when it is first needed, so nothing else in the run predicts it.
The codes last as long as the data that they were issued with.
"""

import re
import secrets
from pathlib import Path
from sqlite3 import Connection

from examsmith.answer_keys.codes import ALPHABET
from examsmith.generator.store import transaction

LENGTH = 12  # 54 bits
LINK_PATH = "a"

_ADDRESS = re.compile(r"https?://([a-z0-9-]+(\.[a-z0-9-]+)*|\[[0-9a-f:]+\])(:\d{1,5})?(/[\w.~-]+)*", re.I | re.ASCII)
_LONGEST_ADDRESS = 120  # beyond it, the squares of the printed QR code get too small to scan


def access_codes(folder: Path) -> dict[str, str]:
    with transaction(folder, write=True) as connection:
        return issue_codes(connection)


def issue_codes(connection: Connection) -> dict[str, str]:
    """Each student's code, old or new. Within a write transaction."""
    connection.execute("CREATE TABLE IF NOT EXISTS access (student TEXT PRIMARY KEY, code TEXT NOT NULL UNIQUE)")
    missing = connection.execute("SELECT student FROM variants EXCEPT SELECT student FROM access").fetchall()
    connection.executemany("INSERT INTO access VALUES (?, ?)", ((student, _new_code()) for [student] in missing))
    return dict(connection.execute("SELECT student, code FROM access"))


def renew_code(connection: Connection, student: str) -> None:
    connection.execute("UPDATE access SET code = ? WHERE student = ?", [_new_code(), student])


def grouped(code: str) -> str:
    """
    >>> grouped("K7PM3XCD9RTW")
    'K7PM-3XCD-9RTW'
    """
    return "-".join(code[start : start + 4] for start in range(0, len(code), 4))


def access_link(address: str, code: str) -> str:
    return f"{address}/{LINK_PATH}/{code}"


def tidy_address(text: str) -> str:
    """
    >>> tidy_address(" https://exams.example.org/mechanics/ ")
    'https://exams.example.org/mechanics'
    """
    address = text.strip().rstrip("/")
    if len(address) > _LONGEST_ADDRESS or not _ADDRESS.fullmatch(address):
        raise ValueError(f"not a web address of up to {_LONGEST_ADDRESS} characters, with no ? or #")
    return address


def _new_code() -> str:
    return "".join(secrets.choice(ALPHABET) for _ in range(LENGTH))
