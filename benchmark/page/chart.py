"""A chart of our times and the fastest peer's, on a logarithmic scale."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .comparisons import Comparison

_OURS = ("#005a9c", "#56b4e9", "#009e73", "#cc79a7")
_PEER = "#d55e00"


def draw(comparisons: Sequence[Comparison], file: Path) -> None:
    """A line for each comparison. Our points have a colour for each build and machine."""
    rows = sorted(comparisons, key=lambda each: each.other_time.low)
    sources = dict.fromkeys(each.source for each in rows)
    colours = {source: _OURS[place % len(_OURS)] for place, source in enumerate(sources)}
    figure = Figure(figsize=(8, 1.2 + 0.22 * (len(rows) + len(sources))), layout="constrained")
    axes = figure.subplots()
    for height, each in enumerate(rows):
        axes.plot([each.time.low, each.other_time.low], [height, height], color="#c8c8c8")
        for time, colour in (each.time, colours[each.source]), (each.other_time, _PEER):
            axes.plot(time.low, height, color=colour, marker="o" if time.is_exact else ">")
    axes.set(xscale="log", xlabel="seconds", ylim=(len(rows), -1))
    axes.set_yticks(range(len(rows)), [each.name for each in rows])
    axes.xaxis.set_major_formatter("{x:g}")
    axes.tick_params(which="minor", labelbottom=False)
    axes.grid(axis="x", color="#e5e5e5")
    axes.spines[["top", "right"]].set_visible(False)
    keys = [_key(f"{source.version}, {source.machine.vectors}", colour, "o") for source, colour in colours.items()]
    keys += [_key("fastest peer", _PEER, "o"), _key("stopped: takes longer", _PEER, ">")]
    figure.legend(handles=keys, loc="outside upper center", ncols=3 if len(keys) <= 3 else 2, frameon=False)
    # The same results give the same file.
    with rc_context({"svg.hashsalt": "pbw", "svg.fonttype": "none"}):
        figure.savefig(file, metadata={"Date": None, "Creator": None})


def _key(label: str, colour: str, marker: str) -> Line2D:
    return Line2D([], [], color=colour, marker=marker, linestyle="", label=label)
