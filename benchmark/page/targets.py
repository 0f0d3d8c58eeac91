"""The project's targets, each beside what was measured."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import inf

from .. import programs
from ..embedded import HOSTS, TINY_CALL, WORKERS
from ..interval import Interval, combine, duration, exactly, geometric_mean
from ..programs import EXACT, MODULAR, NCMODSLIMGB, Contest
from ..runner import matches
from ..standings import Standings
from ..suites import CHECKPOINT_RUN
from . import figures
from .markdown import mebibytes, percent, table, times

_EXACT_ROWS = ["reiffen-6-7", "surface-[fh]", "skew-cyclic-8", "skew-reimer-5", "skew-katsura-11", "*cusp-*"]
_SMALL_ROWS = ["reiffen-4-5", "cusp-9-8", "skew-cyclic-7", "skew-katsura-8"]
_TYPICAL = (2.0, 600.0)
"""The peer's times, in seconds, on the paper's rows that count towards the means."""


@dataclass(frozen=True)
class Target:
    """A goal for a summary of some figures, one for each row. Missing figures can leave it open, but never meet it."""

    what: str
    figures: list[Interval]
    summary: Callable[[list[float]], float]
    goal: float
    form: Callable[[float], str] = times
    is_ceiling: bool = False

    def cells(self) -> list[str]:
        known = [figure for figure in self.figures if figure != Interval()]
        whole = combine(self.summary, self.figures)
        met = whole.at_most(self.goal) if self.is_ceiling else whole.at_least(self.goal)
        return [
            self.what,
            {True: "met", False: "**missed**", None: "open"}[met],
            f"{'≤' if self.is_ceiling else '≥'} {self.form(self.goal)}",
            combine(self.summary, known).show(self.form) if known else "not measured",
            f"{len(known)}" if len(known) == len(self.figures) else f"{len(known)} of {len(self.figures)}",
        ]


def targets_table(standings: Standings) -> str:
    targets = [*_against_peers(standings), *_budgets(standings), *_parallel(standings), *_embedded(standings)]
    return table(["What", "Verdict", "Target", "Measured", "Rows"], (each.cells() for each in targets), 2)


def _ratios(standings: Standings, contest: Contest, span: tuple[float, float], *, stopped: bool) -> list[Interval]:
    """Of the rows where the fastest peer finished within `span`, and on request those where its bound lies there."""
    peers = {row: standings.fastest_peer(row, contest) for row in standings.suite(contest.suite)}
    inside = [row for row, peer in peers.items() if span[0] <= (peer.low or peer.high) < span[1]]
    rows = [row for row in inside if stopped or peers[row].is_exact]
    return [standings.ratio(row, contest) for row in rows]


def _against_peers(standings: Standings) -> Iterator[Target]:
    for what, contest, span, goal in (
        ("Paper, `exact` against the fastest peer", programs.PAPER_EXACT, _TYPICAL, 100),
        ("Paper, `modular` against `ncmodslimgb` without final tests", programs.PAPER_MODULAR, _TYPICAL, 500),
        ("b-functions, `modular` against the fastest peer", programs.B_FUNCTION_MODULAR, (1.0, inf), 50),
        ("b-functions, `exact` against the fastest peer", programs.B_FUNCTION_EXACT, (1.0, inf), 10),
    ):
        finished, every = (_ratios(standings, contest, span, stopped=stopped) for stopped in (False, True))
        yield Target(f"{what}: geometric mean", finished, geometric_mean, goal)
        if len(every) > len(finished):
            yield Target("— with the rows where the peers have only a bound", every, geometric_mean, goal)
        if contest == programs.PAPER_EXACT:
            yield Target("— the worst row", every, min, 10)
    commutative = [standings.ratio(row, programs.COMMUTATIVE) for row in standings.suite("commutative")]
    yield Target("Commutative, `modular` against msolve: the worst row", commutative, min, 1)
    small = [row for row in standings.rows if row.name in _SMALL_ROWS]
    gains = [standings.peer_time(row, NCMODSLIMGB) / standings.time(row, EXACT) for row in small]
    yield Target(f"{', '.join(_SMALL_ROWS)}, `exact` against `ncmodslimgb`: the worst row", gains, min, 30)
    yield Target("— most memory", [figures.memory(standings, row, EXACT) for row in small], max, 500, mebibytes, True)


def _budgets(standings: Standings) -> Iterator[Target]:
    paper = [row for row in standings.suite("paper") if "threefold" not in row.name]
    named = [row for row in paper if matches(row.name, _EXACT_ROWS)]
    for what, rows, ours, each, total, memory in (
        ("Paper but for the threefolds, `modular`", paper, MODULAR, 300, 1200, 8192),
        (
            "Every cusp, reiffen-6-7, surface-f and -h, skew-cyclic-8, -reimer-5 and -katsura-11, `exact`",
            *(named, EXACT, 300, None, 8192),
        ),
        ("Every b-function, `modular`", standings.suite("b-functions"), MODULAR, 120, None, 4096),
    ):
        seconds = [standings.time(row, ours) for row in rows]
        yield Target(f"{what}: the longest", seconds, max, each, duration, True)
        if total:
            yield Target("— all together", seconds, sum, total, duration, True)
        peaks = [figures.memory(standings, row, ours) for row in rows]
        yield Target("— most memory", peaks, max, memory, mebibytes, True)


def _parallel(standings: Standings) -> Iterator[Target]:
    runs, cores = list(figures.long_runs(standings)), standings.results.machine.cores
    gains = [alone / standings.time(row, ours) for row, ours, alone, _ in runs]
    yield Target(f"{cores} threads against one, on long runs: geometric mean", gains, geometric_mean, 0.9 * cores)
    yield Target("— the worst row", gains, min, 0.9 * cores)
    yield Target("— the largest serial share", [exactly(share) for *_, share in runs], max, 0.05, percent, True)
    ratios = figures.checkpoint_ratios(standings)
    costs = [ratio for row, ratio in ratios.items() if standings.time(row, EXACT).low >= CHECKPOINT_RUN]
    yield Target(
        "The cost of checkpoints, on a run of 20 s or more", costs, max, 1.05, lambda ratio: percent(ratio - 1), True
    )


def _embedded(standings: Standings) -> Iterator[Target]:
    cases = {name: pair for name, pair in figures.host_cases(standings, WORKERS).items() if pair[1].low}
    long = {f"{WORKERS}: {row.name}" for row in standings.rows if standings.time(row, EXACT).low >= CHECKPOINT_RUN}
    workers = [one / two for name, (two, one) in cases.items() if name in long]
    yield Target("Two one-thread workers against one, where a plain run takes 20 s or more", workers, min, 1.6)
    if shorter := [one / two for name, (two, one) in cases.items() if name not in long]:
        yield Target("— on a shorter run", shorter, min, 1.6)
    for host in HOSTS:
        gains = [peer / ours for ours, peer in figures.host_cases(standings, host).values() if peer.low]
        yield Target(f"Inside {host.capitalize()}, against its own routine", gains, min, 10)
    calls = [ours for ours, _ in figures.host_cases(standings, TINY_CALL).values()]
    yield Target("A tiny problem through the C API", calls, max, 0.001, duration, True)
