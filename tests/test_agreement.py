import random

import pytest

from examsmith.answer_keys.agreement import find_agreement
from examsmith.answer_keys.marking import Mark

KEYS = [10 * 1.07**k for k in range(20)]


def mark(value, key, status=None, **fields):
    value = float(f"{value:.3g}")
    status = status or ("correct" if abs(value - key) <= 0.02 * abs(key) else "wrong")
    return Mark("1a", str(value), status, 0, 1, "", value, **fields)


def found(answer, count, keys=KEYS, kind="number", **fields):
    """The first `count` students give `answer(key)`, and the others are right."""
    marks = [mark(answer(key), key, **fields) if row < count else mark(key, key) for row, key in enumerate(keys)]
    return find_agreement(marks, keys, kind, 0.02)


@pytest.mark.parametrize("ratio", [2, -0.5, 1.05, 9.81])
def test_the_same_ratio_to_different_keys(ratio):
    agreement = found(lambda key: ratio * key, 8)
    assert (agreement.on, agreement.count, agreement.answered) == ("ratio", 8, 20)
    assert agreement.value == pytest.approx(ratio, rel=0.005)


@pytest.mark.parametrize("keys", [KEYS, [0.0] * 20])
def test_the_same_number(keys):
    agreement = found(lambda key: 981, 8, keys)
    assert (agreement.on, agreement.count, agreement.value) == ("number", 8, 981)


def test_a_known_mistake_is_named():
    agreement = found(lambda key: -key, 8, status="known-mistake", mistake="sign", feedback="Check the sign.")
    assert (agreement.on, agreement.mistake) == ("mistake", "sign")


def test_a_key_that_almost_everyone_misses_in_their_own_way():
    assert found(lambda key: key + 50, 19).on == "miss"
    assert found(lambda key: key + 50, 14) is None


def test_a_few_are_not_many():
    assert found(lambda key: 2 * key, 6) is None
    assert found(lambda key: 2 * key, 3, KEYS[:3]) is None


@pytest.mark.parametrize(
    "fields",
    [
        {"status": "follow-through"},
        {"status": "known-mistake", "mistake": "sign"},
        {"status": "review"},
        {"decision": "void"},
    ],
)
def test_carried_errors_and_settled_or_waiting_answers_do_not_count(fields):
    assert found(lambda key: 2 * key, 20, **fields) is None


def test_guesses_must_far_outnumber_the_right_answers():
    assert found(lambda key: 0, 10) is None
    assert found(lambda key: 0, 15).on == "number"
    assert found(lambda key: 2, 10, [1.0] * 20, "integer") is None
    assert found(lambda key: 2, 15, [1.0] * 20, "integer").count == 15


@pytest.mark.parametrize("size", [6, 12, 30, 300])
def test_false_alarms_are_rare(size):
    """Half of the answers are wrong: a tenth of those by a sign, a tenth by a half, and the rest at random."""
    chance, questions, alarms = random.Random(size), 6000 // size, 0
    for _ in range(questions):
        keys = [chance.uniform(10, 30) for _ in range(size)]
        factors = [chance.choices([1, -1, 0.5, chance.uniform(0.2, 3)], [10, 1, 1, 8])[0] for _ in keys]
        marks = [mark(factor * key, key) for factor, key in zip(factors, keys, strict=True)]
        alarms += find_agreement(marks, keys, "number", 0.02) is not None
    assert alarms <= 0.005 * questions
