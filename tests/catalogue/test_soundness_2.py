import pytest
from soundness import THIRDS, assert_sound


@pytest.mark.parametrize("id", THIRDS[1])
def test_it_passes_check_in_both_languages(id):
    assert_sound(id)
