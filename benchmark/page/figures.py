"""Figures that both the targets and the tables show."""

from collections.abc import Iterator

from ..embedded import OURS, PEER
from ..interval import Interval, exactly
from ..problems import Row
from ..programs import CHECKPOINTED, EXACT, ON_ONE_THREAD
from ..programs.base import Program
from ..standings import Standings, time_of
from ..suites import LONG_RUN


def memory(standings: Standings, row: Row, program: Program) -> Interval:
    measurement = standings.get(row, program)
    return exactly(measurement.mebibytes) if measurement and measurement.mebibytes else Interval()


def _variant_time(standings: Standings, row: Row, variant: Program, ours: Program) -> Interval:
    """Unknown unless the same build ran both, since the ratio would mean nothing."""
    versions = {each and each.version for each in (standings.get(row, variant), standings.get(row, ours))}
    return standings.time(row, variant) if len(versions) == 1 else Interval()


def long_runs(standings: Standings) -> Iterator[tuple[Row, Program, Interval, float]]:
    """Our runs that are long on one thread, or have that much work, with the time there and the serial share."""
    for row in standings.suite("paper"):
        for ours, serial in ON_ONE_THREAD.items():
            measurement, alone = standings.get(row, ours), _variant_time(standings, row, serial, ours)
            if not (measurement and measurement.details and standings.time(row, ours).is_exact):
                continue
            if (alone.low or measurement.details.work) > LONG_RUN:
                yield row, ours, alone, measurement.details.span / measurement.details.work


def checkpoint_ratios(standings: Standings) -> dict[Row, Interval]:
    """The time with checkpoints over the time without."""
    times = {row: _variant_time(standings, row, CHECKPOINTED, EXACT) for row in standings.rows}
    return {row: time / standings.time(row, EXACT) for row, time in times.items() if time.low}


def host_cases(standings: Standings, *scripts: str) -> dict[str, tuple[Interval, Interval]]:
    """Our time and the other side's, by the name of the case."""
    found = standings.results.measurements
    names = [name for name, side in found if side == OURS and name.partition(": ")[0] in scripts]
    return {name: (time_of(found[name, OURS]), time_of(found.get((name, PEER)))) for name in sorted(names)}
