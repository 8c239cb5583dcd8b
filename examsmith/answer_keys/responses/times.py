"""Reading the time of a submission, as forms, Moodle and spreadsheets write it."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from examsmith.tables import tidy

_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
)
_MONTHS = {
    form: number for names in _MONTH_NAMES for number, name in enumerate(names.split(), 1) for form in (name, name[:3])
}
_DATES = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
    r"(?P<one>\d\d?)[-/.](?P<other>\d\d?)[-/.](?P<year>\d{4}|\d\d)",
    r"(?:\w+, )?(?P<day>\d\d?) (?P<month>[a-z]+),? (?P<year>\d{4})",
    r"(?:\w+, )?(?P<month>[a-z]+) (?P<day>\d\d?),? (?P<year>\d{4})",
)
_CLOCK = (
    r"(?:(?:,? |t)(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:\.\d+)?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\b\.?)? ?(?P<zone>[a-z]{0,5})(?P<offset>[-+]\d\d?(?::?\d\d)?)?)"
)
_FORMS = [re.compile(date + _CLOCK) for date in _DATES]
# A date whose cell has lost its format: days since the end of 1899.
_SERIAL = re.compile(r"[3-7][0-9]{4}[.,][0-9]+")
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3}


class Moment(NamedTuple):
    """Two moments can be compared only if their zones are the same."""

    time: datetime
    zone: str


def read_time(text: str, *, day_first: bool) -> Moment | None:
    """`day_first` says how to take a date such as 03/04/2025."""
    text = tidy(text).casefold()
    if _SERIAL.fullmatch(text):
        return Moment(datetime(1899, 12, 30) + timedelta(days=float(text.replace(",", "."))), "")
    match = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if not match:
        return None
    found = match.groupdict("")
    if "one" in found:
        found["day"], found["month"] = (found["one"], found["other"])[:: 1 if day_first else -1]
    year, hour = int(found["year"]), int(found["hour"])
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"] == "p")
    try:
        month = _MONTHS.get(found["month"]) or int(found["month"])
        time = datetime(
            year + 2000 * (year < 100), month, int(found["day"]), hour, int(found["minute"]), int(found["second"] or 0)
        )
        return _in_utc(time, found["zone"], found["offset"])
    except (ValueError, OverflowError):
        return None


def _in_utc(time: datetime, zone: str, offset: str) -> Moment:
    if offset:
        digits = offset[1:].replace(":", "")
        hours, minutes = divmod(int(digits), 100) if len(digits) > 2 else (int(digits), 0)
        return Moment(time - int(f"{offset[0]}1") * timedelta(hours=hours, minutes=minutes), "utc")
    if zone in _ZONE_HOURS:
        return Moment(time - timedelta(hours=_ZONE_HOURS[zone]), "utc")
    return Moment(time, zone)
