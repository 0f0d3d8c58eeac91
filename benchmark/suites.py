"""The suites that time whole commands."""

import math

from .problems import Row
from .programs import CHECKPOINTED, CONTESTS, EXACT, LEVELS, ON_ONE_THREAD, Contest, release_of
from .programs.base import Program
from .programs.pbw import Pbw
from .runner import Runner
from .standings import expected_time

SHORTEST_CAP = 1.0
"""A rival gets at least this many seconds, so that quick peers all show their times."""

LONG_RUN = 2.0
"""Threads are judged on runs that take more than this many seconds on one."""

CHECKPOINT_RUN = 20.0
"""Checkpoints and workers are judged on a run of at least this many seconds."""


def contests(runner: Runner, suite: str) -> None:
    for row in runner.standings.suite(suite):
        for contest in CONTESTS:
            if contest.suite == suite:
                runner.ensure(row, contest.ours)
                _race(runner, row, contest)


def _race(runner: Runner, row: Row, contest: Contest) -> None:
    """The likely winner goes first, since its time is the limit of the rest."""
    standings = runner.standings
    smaller = [other for other in standings.rows if other.is_smaller_than(row)]

    def form(peer: Program) -> list[float]:
        return [standings.time(other, peer).high for other in (row, *reversed(smaller))]

    for peer in sorted(contest.peers, key=form):
        best = min((standings.time(row, rival).high for rival in contest.peers if rival != peer), default=math.inf)
        runner.ensure(row, peer, cap=max(best, SHORTEST_CAP))


def release(runner: Runner, variants: dict[Pbw, Pbw] | None = None) -> None:
    """Runs a release right after the engine on each row, so that both meet the same load.

    Short rows go first, and those that nothing has run go last. With `variants`, only the paper's rows are run.
    """
    plan, machines = runner.plan, runner.standings.by_machine()
    rows = runner.standings.suite("paper") if variants else runner.standings.rows
    expected = {(row, ours): expected_time(machines, row, ours, plan.against) for row in rows for ours in LEVELS}
    for row, ours in sorted(expected, key=lambda run: expected[run] or math.inf):
        if plan.longer_than <= expected[row, ours] < plan.shorter_than:
            variant = variants[ours] if variants else ours
            runner.ensure(row, variant)
            runner.ensure(row, release_of(variant, plan.against))


def threads(runner: Runner) -> None:
    """Repeats on one thread those runs of the paper suite that may then be long, and are sure to fit the limit."""
    for row in runner.standings.suite("paper"):
        for ours, serial in ON_ONE_THREAD.items():
            at_worst = runner.standings.time(row, ours).high * runner.setting.cores
            if at_worst <= runner.plan.pbw_limit and (at_worst > LONG_RUN or runner.plan.rows):
                runner.ensure(row, serial)


def checkpoint(runner: Runner) -> None:
    if row := long_row(runner, CHECKPOINT_RUN):
        runner.ensure(row, CHECKPOINTED)


def long_row(runner: Runner, seconds: float) -> Row | None:
    """The selected paper row whose default level took least above `seconds`, or else the one that took longest."""
    times = {row: runner.standings.time(row, EXACT) for row in runner.standings.suite("paper")}
    rows = sorted(
        (row for row in times if times[row].is_exact and runner.plan.has_row(row.name)), key=times.__getitem__
    )
    if not rows:
        print("no selected row has a time for pbw-exact: run the paper suite first")
        return None
    return next((row for row in rows if times[row].low >= seconds), rows[-1])
