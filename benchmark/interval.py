"""Figures that may be known only from one side, as when a program was stopped at its limit."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from statistics import fmean


def number(value: float) -> str:
    """Three significant digits, or all that stand before the point."""
    return f"{value:,.{max(0, 2 - math.floor(math.log10(value)))}f}" if value > 0 else "0"


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{number(seconds)} s"
    return f"{number(seconds * 1e3)} ms" if seconds >= 1e-3 else f"{number(seconds * 1e6)} µs"


@dataclass(frozen=True, order=True)
class Interval:
    """A positive figure between `low` and `high`. By default nothing is known of it."""

    low: float = 0.0
    high: float = math.inf

    @property
    def is_exact(self) -> bool:
        return self.low == self.high

    def __truediv__(self, other: "Interval") -> "Interval":
        return Interval(self.low / other.high, self.high / other.low if other.low else math.inf)

    def show(self, form: Callable[[float], str] = number) -> str:
        if self.is_exact:
            return form(self.low)
        if self.high == math.inf:
            return f"> {form(self.low)}" if self.low else "unknown"
        return f"{form(self.low)} to {form(self.high)}" if self.low else f"< {form(self.high)}"


def exactly(value: float) -> Interval:
    return Interval(value, value)


def combine(function: Callable[[list[float]], float], figures: Collection[Interval]) -> Interval:
    """Applies a function that rises in each argument, such as `min` or `sum`. Of no figures, nothing is known."""
    if not figures:
        return Interval()
    return Interval(function([each.low for each in figures]), function([each.high for each in figures]))


def geometric_mean(values: list[float]) -> float:
    return math.exp(fmean(map(math.log, values))) if all(values) else 0.0
