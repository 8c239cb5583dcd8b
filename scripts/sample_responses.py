"""Write the made-up answers that the demo marks: sample_responses.py KEYS.json OUT.csv"""

import csv
import json
import random
import sys
from pathlib import Path

from examsmith.model.units import parse_unit


def typed(value: float | str, unit: str, skill: float, chance: random.Random) -> str:
    """Mostly right, in the many ways that students write; now and then a slip or a blank."""
    right = chance.random() < skill
    if isinstance(value, str):
        return value if right else ""
    number = value if right else value * chance.choice([-1, 1000, 1.3, 0.6])
    digits = f"{float(f'{number / parse_unit(unit).factor:.3g}'):g}"
    return chance.choice([digits, digits, f"{digits} {unit}", f"{digits.replace('.', ',')} {unit}"]).strip()


def main(keys: Path, out: Path) -> None:
    chance = random.Random(1)
    rows = []
    for variant in json.loads(keys.read_text("utf-8"))["variants"][:-1]:  # the last student is absent
        skill = chance.uniform(0.55, 1.1)
        answers = [answer for problem in variant["problems"] for answer in problem["answers"].values()]
        cells = {each["label"]: typed(each["value"], each["unit"], skill, chance) for each in answers}
        rows.append({"student": variant["student"], **cells})
    with out.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(label for row in rows for label in row)))
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
