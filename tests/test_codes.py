import hashlib
import re
from itertools import combinations
from string import ascii_uppercase, digits

import pytest
from hypothesis import given
from hypothesis import strategies as st

from examsmith.answer_keys.codes import is_valid_code, make_code, tidy_code

codes = st.binary(min_size=32, max_size=32).map(make_code)


def test_the_format_is_pinned():
    made = [make_code(hashlib.sha256(bytes([i])).digest()) for i in range(4)]
    assert made == ["N75Y28", "NK2T5P", "MK7P28", "X55FW5"]


@given(codes)
def test_a_code_is_no_word_number_or_date(code):
    assert re.fullmatch(r"[A-Z].\d[A-Z]..", code)
    assert set(code).isdisjoint("AEIOU01BGLQSZ")
    assert is_valid_code(code)


@given(codes)
def test_every_wrong_character_is_caught(code):
    typos = {code[:i] + char + code[i + 1 :] for i in range(6) for char in ascii_uppercase + digits}
    assert set(filter(is_valid_code, typos)) == {code}


@given(codes)
def test_every_swap_is_caught(code):
    swaps = {code[:i] + code[j] + code[i + 1 : j] + code[i] + code[j + 1 :] for i, j in combinations(range(6), 2)}
    assert not any(map(is_valid_code, swaps - {code}))


@pytest.mark.parametrize("typed", ["n75y28", " N75 Y28 ", "N75-Y28", "N75–y28", "Ｎ７５Ｙ２８", "N75\u200bY28"])
def test_typing_is_tidied(typed):
    assert tidy_code(typed) == "N75Y28"


@pytest.mark.parametrize("code", ["", "N75Y2", "N75Y288"])
def test_the_wrong_length_is_invalid(code):
    assert not is_valid_code(code)
