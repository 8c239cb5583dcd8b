"""The six-character code that names a paper.

Codes are printed and stored in run folders, so a digest must always give the same one.
"""

import re
import unicodedata

# No vowels, so no words; no 0, 1, B, G, L, Q, S or Z, which pass for other characters.
_DIGITS = "23456789"
_LETTERS = "CDFHJKMNPRTVWXY"
ALPHABET = _DIGITS + _LETTERS
# A digit between two letters: no spreadsheet reads that as a number, a date or an amount of money.
_PATTERN = (_LETTERS, ALPHABET, _DIGITS, _LETTERS, ALPHABET)


def make_code(digest: bytes) -> str:
    """One of 952,200 codes. Two digests can give the same one, so the caller checks for repeats."""
    number = int.from_bytes(digest, "big")
    body = ""
    for choices in _PATTERN:
        number, index = divmod(number, len(choices))
        body += choices[index]
    return body + _check_character(body)


def tidy_code(typed: str) -> str:
    """A typed code in capitals, without spaces, hyphens or other punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", typed)).upper()


def is_valid_code(code: str) -> bool:
    """Whether a tidy code agrees with its check character."""
    return len(code) == 6 and set(code) <= set(ALPHABET) and code[-1] == _check_character(code[:-1])


def _check_character(body: str) -> str:
    # The weights (2 to 6, and -1 for this character) differ and the modulus is prime,
    # so any one wrong character and any swap of two breaks the sum.
    total = sum(weight * ALPHABET.index(char) for weight, char in enumerate(body, 2))
    return ALPHABET[total % len(ALPHABET)]
