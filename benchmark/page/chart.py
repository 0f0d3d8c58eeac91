"""The chart: our times and the fastest peer's, on a logarithmic scale."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..interval import Interval
from ..programs import B_FUNCTION_EXACT, COMMUTATIVE, EXACT, MODULAR, PAPER_EXACT
from ..standings import Standings

_COLOURS = {"libpbw, modular": "#56b4e9", "libpbw, exact": "#005a9c", "fastest peer": "#d55e00"}


def draw(standings: Standings, file: Path) -> None:
    """A line for each row on which a peer was run."""
    lines = {
        row.name: [standings.time(row, MODULAR), standings.time(row, EXACT), peer]
        for contest in (PAPER_EXACT, B_FUNCTION_EXACT, COMMUTATIVE)
        for row in standings.suite(contest.suite)
        if (peer := standings.fastest_peer(row, contest)).low
    }
    figure = Figure(figsize=(8, 1.4 + 0.24 * len(lines)), layout="constrained")
    axes = figure.subplots()
    for height, times in enumerate(lines.values()):
        _draw_line(axes, height, times)
    axes.set(xscale="log", xlabel="seconds", ylim=(len(lines), -1))
    axes.set_yticks(range(len(lines)), list(lines))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.tick_params(which="minor", labelbottom=False)
    axes.grid(axis="x", color="#e5e5e5")
    axes.spines[["top", "right"]].set_visible(False)
    keys = [Line2D([], [], color=colour, marker="o", linestyle="", label=name) for name, colour in _COLOURS.items()]
    keys.append(Line2D([], [], color="grey", marker=">", linestyle="", label="stopped: takes longer"))
    figure.legend(handles=keys, loc="outside upper center", ncols=len(keys), frameon=False)
    # The same results give the same file.
    with rc_context({"svg.hashsalt": "pbw", "svg.fonttype": "none"}):
        figure.savefig(file, metadata={"Date": None, "Creator": None})


def _draw_line(axes: Axes, height: int, times: list[Interval]) -> None:
    known = [time.low for time in times if time.low]
    axes.plot([min(known), max(known)], [height, height], color="#c8c8c8")
    for time, colour in zip(times, _COLOURS.values(), strict=True):
        if time.low:
            axes.plot(time.low, height, color=colour, marker="o" if time.is_exact else ">")
