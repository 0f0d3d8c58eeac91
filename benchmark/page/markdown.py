"""Tables, and the forms of their cells."""

from collections.abc import Iterable, Sequence

from ..interval import Interval, number

NOT_RUN = "not run"


def table(head: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    """The columns after the first `text_columns` hold figures, and are set to the right."""
    body = list(rows)
    if not body:
        return "Not measured."
    rule = ["---" if column < text_columns else "--:" for column in range(len(head))]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (head, rule, *body))


def times(value: float) -> str:
    return f"{number(value)}×"


def percent(share: float) -> str:
    return f"{share:.1%}"


def mebibytes(value: float) -> str:
    return f"{value:,.0f} MiB"


def ratio(figure: Interval) -> str:
    return "" if figure == Interval() else figure.show(times)
