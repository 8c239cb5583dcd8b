import re

import pytest

from examsmith.model import between
from scripts.catalogue_page import DOCS, IMAGES, page, ranges


def test_the_page_is_up_to_date_and_has_its_figures():
    text = (DOCS / "catalogue.md").read_text(encoding="utf-8")
    assert text.splitlines() == page().splitlines(), "Run scripts/catalogue."
    assert {DOCS / name for name in re.findall(r"!\[.*\]\((.+)\)", text)} == set((DOCS / IMAGES).iterdir())


@pytest.mark.parametrize(
    ("values", "text"),
    [
        (between(0.1, 0.7, step=0.1), "0.1 to 0.7 by 0.1"),
        (between(-40, 0, step=10) + between(25, 45, step=5), "-40 to 0 by 10, 25 to 45 by 5"),
        (("1", "4", "6", "8", "10", "12", "20"), "1, 4 to 12 by 2, 20"),
        (("1", "2", "3"), "1, 2, 3"),
        (("1/20", "1/30"), "1/20, 1/30"),
    ],
)
def test_values_are_summed_up_as_ranges(values, text):
    assert ranges(values) == text
