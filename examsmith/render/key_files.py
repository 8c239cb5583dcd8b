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
                    if key.problem == draw.problem and key.kind != "open"
                },
                "open": {
                    key.answer: {"label": key.label, "points": key.points}
                    for key in keys
                    if key.problem == draw.problem and key.kind == "open"
                },
            }
            for draw in variant.draws
        ]
        entry = {"student": variant.student, "name": variant.name, "code": variant.code, "problems": problems}
        variants.append(json.dumps(entry))
    write_text(path, f'{{"format": {KEYS_FORMAT}, "variants": [\n' + ",\n".join(variants) + "\n]}\n")


def write_key_xlsx(path: Path, run: Run) -> None:
    """One column for each answer and each given of the exam. A pool leaves some cells empty."""
    say = phrases(run.exam.heading.language)
    papers = [{key.column: key for key in run.exam.keys(each) if key.kind != "open"} for each in run.variants]
    labels: dict[str, dict[str, None]] = {
        f"{id}.{name}": {} for id, part in run.exam.parts.items() for name in part.questions
    }
    units = {}
    for key in (key for paper in papers for key in paper.values()):
        labels[key.column][key.label], units[key.column] = None, key.unit.plain
    columns = [column for column in labels if column in units]
    givens = [(id, name, each.unit) for id, part in run.exam.parts.items() for name, each in part.givens.items()]
    who: list[Cell] = [say["id"], say["name"], say["code"]]
    keys = [who + [_title(f"{'/'.join(sorted(labels[x]))} {x}", units[x]) for x in columns]]
    data = [who + [_title(f"{id} {name}", unit) for id, name, unit in givens]]
    for variant, paper in zip(run.variants, papers, strict=True):
        who = [variant.student, variant.name, variant.code]
        keys.append(who + [paper[column].printed if column in paper else "" for column in columns])
        drawn = {(draw.problem, name): text for draw in variant.draws for name, text in draw.data.items()}
        texts = [(drawn.get((id, name), ""), unit) for id, name, unit in givens]
        data.append(who + [text if unit is None or not text else magnitude(text) for text, unit in texts])
    write_xlsx(path, {say["key"]: keys, say["data"]: data})


def blank_responses(run: Run) -> str:
    labels = [
        label
        for label, questions in run.exam.labels().items()
        if any(run.exam.parts[problem].questions[name].kind != "open" for problem, name in questions.items())
    ]
    rows = [[variant.student, variant.name, variant.code, *[""] * len(labels)] for variant in run.variants]
    return csv_text([["student", "name", "code", *labels], *rows], run.exam.heading.language)


def _title(name: str, unit: str | None) -> str:
    return f"{name} [{unit}]" if unit else name
