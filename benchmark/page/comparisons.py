"""Our figures beside another's. Each pair is from one machine: the latest that has both."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ..embedded import OURS, PEER
from ..interval import Interval, combine, geometric_mean
from ..problems import Row
from ..programs import Contest
from ..programs.base import Program
from ..results import Machine, Measurement
from ..standings import Standings, time_of

LEAST_NOISE = 0.1
"""Two runs of one program differ by up to this share, even on an idle machine."""

Machines = Sequence[Standings]
"""The latest first."""


@dataclass(frozen=True)
class Source:
    """What one of our figures was measured with."""

    version: str
    machine: Machine


@dataclass(frozen=True)
class Comparison:
    name: str
    machine: Machine
    ours: Measurement
    other_name: str = ""
    other: Measurement | None = None
    other_time: Interval = Interval()  # noqa: RUF009 - it is frozen.

    @property
    def source(self) -> Source:
        return Source(self.ours.version, self.machine)

    @property
    def time(self) -> Interval:
        return time_of(self.ours)

    @property
    def gain(self) -> Interval:
        """How many times faster we are."""
        return self.other_time / self.time

    @property
    def _noise(self) -> float:
        return 1 + max(LEAST_NOISE, self.ours.scatter + (self.other.scatter if self.other else 0))

    @property
    def is_within_noise(self) -> bool:
        return self.gain.is_exact and 1 / self._noise <= self.gain.low <= self._noise

    @property
    def is_lost(self) -> bool:
        return self.gain.high < 1 / self._noise


def mean_gain(comparisons: Iterable[Comparison]) -> Interval:
    """The geometric mean. It is a bound if one of the gains is."""
    return combine(geometric_mean, [each.gain for each in comparisons])


def by_source(comparisons: Iterable[Comparison]) -> list[list[Comparison]]:
    """Those of each build and machine."""
    groups: dict[Source, list[Comparison]] = {}
    for each in comparisons:
        groups.setdefault(each.source, []).append(each)
    return list(groups.values())


def _latest(
    machines: Machines,
    rows: Iterable[Row],
    ours: Program,
    compare: Callable[[Standings, Row, Measurement], Comparison | None],
) -> list[Comparison]:
    found = []
    for row in rows:
        for standings in machines:
            measurement = standings.get(row, ours)
            if measurement and not standings.failed(row, ours) and (comparison := compare(standings, row, measurement)):
                found.append(comparison)
                break
    return found


def alone(machines: Machines, rows: Iterable[Row], ours: Program) -> list[Comparison]:
    """Our latest figure for each row, beside nothing."""
    return _latest(
        machines, rows, ours, lambda standings, row, own: Comparison(row.name, standings.results.machine, own)
    )


def with_peers(machines: Machines, contest: Contest) -> list[Comparison]:
    """Beside the fastest peer."""

    def compare(standings: Standings, row: Row, own: Measurement) -> Comparison | None:
        if (time := standings.fastest_peer(row, contest)) == Interval():
            return None
        measured = [peer for peer in contest.peers if standings.time(row, peer) != Interval()]
        best = min(measured, key=lambda peer: standings.time(row, peer).high)
        routine = best.name.removeprefix("m2-").removesuffix("-untested")
        name = best.system if routine.startswith(best.system) else f"{best.system} `{routine}`"
        label = "none finished" if not standings.time(row, best).is_exact else name
        return Comparison(row.name, standings.results.machine, own, label, standings.get(row, best), time)

    return _latest(machines, machines[0].suite(contest.suite), contest.ours, compare)


def with_program(machines: Machines, ours: Program, other: Program) -> list[Comparison]:
    """Beside a release, or beside a variant of ours, which counts only if the same build ran both."""

    def compare(standings: Standings, row: Row, own: Measurement) -> Comparison | None:
        measurement, time = standings.get(row, other), standings.peer_time(row, other)
        is_variant = other.system == ours.system
        if not time.low or (is_variant and (measurement is None or measurement.version != own.version)):
            return None
        return Comparison(row.name, standings.results.machine, own, other.name, measurement, time)

    return _latest(machines, machines[0].rows, ours, compare)


def in_hosts(machines: Machines, *prefixes: str) -> list[Comparison]:
    """The cases of the scripts whose names start so. A script's cases are all from the latest machine that ran it."""
    found: list[Comparison] = []
    for standings in machines:
        measurements, known = standings.results.measurements, {each.name.partition(": ")[0] for each in found}
        for (name, side), own in sorted(measurements.items()):
            if side == OURS and not own.error and name.startswith(prefixes) and name.partition(": ")[0] not in known:
                other = measurements.get((name, PEER))
                found.append(Comparison(name, standings.results.machine, own, "the host", other, time_of(other)))
    return found
