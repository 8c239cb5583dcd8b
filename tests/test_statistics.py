import math

import numpy as np
import pytest

from examsmith.answer_keys.statistics import difficulty, discrimination, histogram

# Five students, and three questions worth 1, 2 and 2 points.
SCORES = np.array([[1, 2, 2], [1, 2, 1], [1, 0, 2], [0, 1, 0], [0, 0, 0]], float)
MAXIMA = np.tile([1.0, 2.0, 2.0], (5, 1))


def test_difficulty_is_the_share_of_the_points_earned():
    assert difficulty(SCORES, MAXIMA) == [3 / 5, 5 / 10, 5 / 10]


def test_discrimination_leaves_the_question_out_of_the_total():
    # Sums of products about the means. The rests are (4, 3, 2, 1, 0), (3, 2, 3, 0, 0) and (3, 3, 1, 1, 0).
    by_hand = [3 / math.sqrt(1.2 * 10), 2 / math.sqrt(4 * 9.2), 3 / math.sqrt(4 * 7.2)]
    assert discrimination(SCORES, MAXIMA) == pytest.approx(by_hand)


def test_a_question_that_weak_students_get_right_discriminates_negatively():
    scores = np.array([[0, 2], [0, 2], [0, 2], [1, 0], [1, 0]], float)
    assert discrimination(scores, MAXIMA[:, :2]) == pytest.approx([-1, -1])


def test_a_question_counts_only_those_who_had_it():
    scores, maxima = np.vstack([SCORES, [0, 2, 2]]), np.vstack([MAXIMA, [0, 2, 2]])
    assert difficulty(scores, maxima)[0] == 3 / 5
    assert discrimination(scores, maxima)[0] == pytest.approx(3 / math.sqrt(12))


def test_a_shorter_paper_is_not_a_weaker_student():
    scores, maxima = SCORES.copy(), MAXIMA.copy()
    scores[0, 2] = maxima[0, 2] = 0  # the first student still has all of the rest
    assert discrimination(scores, maxima)[0] == pytest.approx(3 / math.sqrt(12))


def test_no_figure_is_given_where_it_means_nothing():
    assert difficulty(0 * SCORES, 0 * MAXIMA) == discrimination(0 * SCORES, 0 * MAXIMA) == [None] * 3
    assert discrimination(MAXIMA, MAXIMA) == discrimination(SCORES[:4], MAXIMA[:4]) == [None] * 3
    assert discrimination(SCORES[:, :1], MAXIMA[:, :1]) == [None]
    constant_rest = np.array([[0.1 * k, 0.7] for k in range(6)])
    assert discrimination(constant_rest, np.ones((6, 2))) == [None, None]


def test_a_grade_on_an_edge_is_in_the_bin_above_and_the_top_is_in_the_last():
    counts = histogram([0, 17.9, 18, 28, 30], 30)
    assert {index: count for index, count in enumerate(counts) if count} == {0: 1, 8: 1, 9: 1, 14: 2}
    assert histogram([0.3], 2).index(1) == 3
