"""The options that several commands share."""

from typing import Annotated

import typer

import examsmith

Json = Annotated[bool, typer.Option("--json", help="Print JSON alone, with numbers in SI.")]
NoPdf = Annotated[bool, typer.Option("--no-pdf", help="Make no PDF, and so need no TeX.")]
Columns = Annotated[
    list[str] | None, typer.Option("--column", metavar="ROLE=HEADING", help="Say which column holds what.")
]


def read_columns(options: list[str] | None) -> dict[str, str]:
    columns = {}
    for option in options or []:
        role, equals, heading = (part.strip() for part in option.partition("="))
        if not equals or role in columns:
            raise examsmith.InputError(f'--column {option}: write it like --column name="Full name", once a role.')
        columns[role] = heading
    return columns
