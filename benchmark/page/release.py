"""The engine beside release 1.0."""

from collections.abc import Callable

from ..interval import Interval, duration
from ..programs import RELEASE
from ..results import Measurement
from .comparisons import Comparison, Machines, mean_gain, with_program
from .markdown import Line, gain, memory, other_time, our_time, percent, table, times

MOST_LINES = 6
SHORTEST = 1.0
"""The mean takes the rows on which either side needs this many seconds. Below it, start-up weighs too much."""


def text(machines: Machines) -> str:
    levels = {ours.verify: with_program(machines, ours, earlier) for ours, earlier in RELEASE.items()}
    levels = {level: rows for level, rows in levels.items() if rows}
    if not levels:
        return "Not measured."
    head = ["Level", "Problems", "Proved", "Slower", f"Of {SHORTEST:g} s or more", "Their mean gain"]
    parts = [table(head, [_summary(level, rows) for level, rows in levels.items()])]
    longest = [
        _line(level, each)
        for level, rows in levels.items()
        for each in sorted(rows, key=lambda each: -each.other_time.low)[:MOST_LINES]
    ]
    head = ["Problem", "Level", "Wall time", "libpbw is", "CPU time", "Memory", "Serial share", "Guarantee"]
    parts += ["The problems that took release 1.0 longest:", table(head, longest, 2)]
    rows = [each for rows in levels.values() for each in rows]
    if apart := sum(each.other is not None and each.other.run != each.ours.run for each in rows):
        parts.append(f"For {apart} of the {len(rows)} pairs, the two sides were measured in different runs.")
    return "\n\n".join(parts)


def _is_proved(measurement: Measurement | None) -> bool:
    return bool(measurement and measurement.details and measurement.details.guarantee == "proved")


def _summary(level: str, rows: list[Comparison]) -> Line:
    proved = f"{sum(_is_proved(each.other) for each in rows)} → {sum(_is_proved(each.ours) for each in rows)}"
    known = [each for each in rows if each.gain != Interval()]
    long = [each for each in known if max(each.time.low, each.other_time.low) >= SHORTEST]
    mean = mean_gain(long).show(times) if long else "–"
    return rows, [level, str(len(rows)), proved, str(sum(each.is_lost for each in rows)), str(len(long)), mean]


def _line(level: str, comparison: Comparison) -> Line:
    def both(form: Callable[[Measurement], str | None]) -> str:
        sides = comparison.other, comparison.ours
        return " → ".join((form(side) if side and side.finished else None) or "–" for side in sides)

    return [comparison], [
        comparison.name,
        level,
        f"{other_time(comparison)} → {our_time(comparison)}",
        gain(comparison),
        both(lambda side: duration(side.cpu_seconds) if side.cpu_seconds else None),
        both(lambda side: memory(side.mebibytes)),
        both(lambda side: percent(side.details.serial_share) if side.details else None),
        both(lambda side: side.details.guarantee if side.details else None),
    ]
