"""The teacher's files that need no TeX: the key as JSON and as a spreadsheet, and the responses sheet."""

import json
from pathlib import Path

from examsmith.files import write_text
from examsmith.generator.store import Run
from examsmith.model.values import magnitude
from examsmith.render.phrases import phrases
from examsmith.render.spreadsheets import Cell, csv_text, write_xlsx

KEYS_FORMAT = 1


def write_keys_json(path: Path, run: Run) -> None:
    variants = []
    for variant in run.variants:
        keys = run.exam.keys(variant)
        problems = [
            {
                "use": run.exam.parts[draw.problem].use,
                "id": draw.problem,
                "givens": run.exam.givens(draw),
                "answers": {
                    key.answer: {
                        "value": key.value,
                        "unit": key.unit.text,
                        "label": key.label,
                        "points": key.points,
                        "tolerance": float(f"{key.allowed:.12g}"),
                    }
                    for key in keys
                    if key.problem == draw.problem
                },
            }
            for draw in variant.draws
        ]
        entry = {"student": variant.student, "name": variant.name, "code": variant.code, "problems": problems}
        variants.append(json.dumps(entry))
    write_text(path, f'{{"format": {KEYS_FORMAT}, "variants": [\n' + ",\n".join(variants) + "\n]}\n")


def write_key_xlsx(path: Path, run: Run) -> None:
    say = phrases(run.exam.heading.language)
    who: list[Cell] = [say["id"], say["name"], say["code"]]
    keys = [who + [_title(f"{k.label} {k.answer}", k.unit.plain) for k in run.exam.keys(run.variants[0])]]
    givens = [
        (id, name, each.unit) for id, part in run.exam.parts.items() for name, each in part.givens.items()
    ]
    data = [who + [_title(f"{id} {name}", unit) for id, name, unit in givens]]
    for variant in run.variants:
        who = [variant.student, variant.name, variant.code]
        keys.append(who + [key.printed for key in run.exam.keys(variant)])
        drawn = {draw.problem: draw.data for draw in variant.draws}
        data.append(who + [magnitude(drawn[id][name]) for id, name, _ in givens])
    write_xlsx(path, {say["key"]: keys, say["data"]: data})


def blank_responses(run: Run) -> str:
    labels = [key.label for key in run.exam.keys(run.variants[0])]
    rows = [[variant.student, variant.name, variant.code, *[""] * len(labels)] for variant in run.variants]
    return csv_text([["student", "name", "code", *labels], *rows], run.exam.heading.language)


def _title(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name
