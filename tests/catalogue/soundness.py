"""Every problem of the catalogue passes `check`. The problems are shared among three files, to run side by side."""

import examsmith
from examsmith.templates import catalogue

THIRDS = [catalogue()[start::3] for start in range(3)]


def assert_sound(id):
    findings = {each.check: each for each in examsmith.check(id).findings}
    # Some answers are constant by their physics, such as the direction of the power when a load is lowered.
    assert findings.pop("variety").status in ("ok", "warning")
    assert [each for each in findings.values() if each.status != "ok"] == []
    assert findings["texts"].summary.startswith("en, it,") and findings["labels"].summary.startswith("placed")
