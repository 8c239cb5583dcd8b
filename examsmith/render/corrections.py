"""Bringing a run's keys and solutions up to date after a regrading. The papers never change."""

from collections.abc import Collection
from pathlib import Path

from examsmith.generator.store import Run
from examsmith.render.key_files import write_key_xlsx, write_keys_json
from examsmith.render.run_folder import feedback_path, pdf_paths, remove


def correct_files(folder: Path, run: Run, corrected: Collection[str]) -> None:
    """Remove the documents that show the old working of the `corrected` problems, and write the keys again."""
    for variant in run.variants:
        if any(draw.problem in corrected for draw in variant.draws):
            solution = pdf_paths(folder, variant)[1]
            remove(solution, feedback_path(folder, variant), folder / "tex" / f"{solution.stem}-solution.tex")
    if corrected:
        remove(folder / "key.pdf", folder / "tex" / "key.tex")
    as_marked = Run(run.rules, run.variants)
    write_keys_json(folder / "keys.json", as_marked)
    write_key_xlsx(folder / "key.xlsx", as_marked)
