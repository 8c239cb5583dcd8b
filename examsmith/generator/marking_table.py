"""The [marking] table of an exam file, and the shares that it gives to known mistakes."""

from collections.abc import Iterable, Mapping

from examsmith.answer_keys.scheme import FOLLOW_THROUGH_SHARE, Scheme
from examsmith.errors import InputError, suggest
from examsmith.generator.exam_schema import MarkingTable
from examsmith.generator.points import percentage


def read_scheme(table: MarkingTable, total: float) -> Scheme:
    scale, share = table.scale, table.follow_through
    honours = (scale or total) + 1 if table.honours is True else table.honours or None
    if honours is not None and (scale is None or honours <= scale):
        raise InputError("'honours' is what full marks count as, above the scale. Write scale = 30 and honours = 32.")
    if table.pass_mark is not None and table.pass_mark > (scale or total):
        raise InputError(f"'pass_mark' is above the top grade, {scale or total:g}. Lower it, or set 'scale'.")
    return Scheme(
        follow_through=FOLLOW_THROUGH_SHARE if share is None else percentage("follow_through", share),
        # A pass mark needs a fixed top, or a void question would make it harder to reach.
        scale=scale or (None if table.pass_mark is None else total),
        honours=honours,
        pass_mark=table.pass_mark,
        round_to=table.round_to or (scale and (1 if scale >= 20 else 0.1)),
    )


def read_shares(table: Mapping[str, object], known: Iterable[str]) -> dict[str, float]:
    names = list(known)
    for name in table:
        if name not in names:
            raise InputError(f"there is no mistake '{name}'. {suggest(name, names)}")
    return {name: percentage(name, share) for name, share in table.items()}
