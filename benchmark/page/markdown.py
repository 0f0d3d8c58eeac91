"""Tables that say where their figures come from, and the forms of their cells."""

from collections.abc import Callable, Iterable, Sequence

from ..interval import Interval, duration, number
from .comparisons import Comparison

Line = tuple[Sequence[Comparison], Sequence[str]]
"""The comparisons that a line of a table rests on, and its cells."""


def table(head: Sequence[str], lines: Iterable[Line], text_columns: int = 1) -> str:
    """The columns after the first `text_columns` are set to the right. Lines of different sources get marks."""
    body = list(lines)
    if not body:
        return "Not measured."
    sources = list(dict.fromkeys(each.source for comparisons, _ in body for each in comparisons))
    rows = [head, ["---" if column < text_columns else "--:" for column in range(len(head))]]
    for comparisons, (name, *cells) in body:
        marks = ",".join(map(str, sorted({sources.index(each.source) + 1 for each in comparisons})))
        rows.append([name if len(sources) == 1 else f"{name}<sup>{marks}</sup>", *cells])
    notes = [
        f"{'Measured with' if len(sources) == 1 else f'<sup>{mark}</sup>'} {source.version} on {source.machine.brief}."
        for mark, source in enumerate(sources, 1)
    ]
    return "\n".join([*(f"| {' | '.join(cells)} |" for cells in rows), "", *notes])


def table_of(
    head: Sequence[str],
    comparisons: Iterable[Comparison],
    cells: Callable[[Comparison], list[str]],
    text_columns: int = 1,
) -> str:
    """A table with a line for each comparison."""
    return table(head, (([each], cells(each)) for each in comparisons), text_columns)


def times(value: float) -> str:
    return f"{number(value)}×"


def percent(share: float) -> str:
    return f"{share:.1%}" if share < 0.1 else f"{share:.0%}"


def memory(mebibytes: float | None) -> str:
    if mebibytes is None:
        return "–"
    return f"{mebibytes:.0f} MiB" if mebibytes < 1000 else f"{mebibytes / 1024:.1f} GiB"


def our_time(comparison: Comparison) -> str:
    return "out of memory" if comparison.ours.out_of_memory else comparison.time.show(duration)


def other_time(comparison: Comparison) -> str:
    if comparison.other and comparison.other.out_of_memory:
        return "out of memory"
    return "–" if comparison.other_time == Interval() else comparison.other_time.show(duration)


def gain(comparison: Comparison) -> str:
    if comparison.is_within_noise:
        return "within the noise"
    if comparison.is_lost:
        return f"{(comparison.time / comparison.other_time).show(times)} slower"
    return f"{comparison.gain.show(times)} faster" if comparison.gain.low > 1 else "undecided"
