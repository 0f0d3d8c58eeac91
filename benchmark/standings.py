"""What the measurements imply: times, bounds, winners and ratios."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from .interval import Interval, combine, exactly
from .problems import OUTSIDE, Row
from .programs import PROGRAMS, SHORTCUTS, Contest, release_of
from .programs.base import Program
from .programs.pbw import Pbw
from .release import COMMITS
from .results import Measurement, Results


def time_of(measurement: Measurement | None) -> Interval:
    if measurement is None or measurement.error:
        return Interval()
    return Interval(measurement.seconds) if measurement.stopped else exactly(measurement.seconds)


@dataclass(frozen=True)
class Standings:
    rows: list[Row]
    results: Results

    def by_machine(self) -> list["Standings"]:
        """The latest first. The rows include those from other folders, of which the results know only the names."""
        machines = self.results.by_machine()
        names = {name for results in machines for name, _ in results.measurements if "/" in name and ": " not in name}
        rows = [*(row for row in self.rows if row.suite != OUTSIDE), *(Row(name, OUTSIDE) for name in sorted(names))]
        return [Standings(rows, results) for results in machines]

    def suite(self, name: str) -> list[Row]:
        return [row for row in self.rows if row.suite == name]

    def get(self, row: Row, program: Program) -> Measurement | None:
        return self.results.measurements.get((row.name, program.name))

    def disagrees(self, row: Row, program: Program) -> bool:
        """Whether the answer differs from the known one or, if none is known, from any other program's."""
        measurement = self.get(row, program)
        if measurement is None or measurement.answer is None:
            return False
        others = {each.answer for (name, _), each in self.results.measurements.items() if name == row.name}
        return ({row.answer} if row.answer else others - {None}) != {measurement.answer}

    def failed(self, row: Row, program: Program) -> bool:
        measurement = self.get(row, program)
        return measurement is not None and (measurement.error is not None or self.disagrees(row, program))

    def faults(self) -> Iterator[tuple[str, str, str]]:
        """The row, the program, and what went wrong."""
        for (name, program), measurement in sorted(self.results.measurements.items()):
            if measurement.error:
                yield name, program, "failed"
        for row, each in product(self.rows, PROGRAMS):
            if self.disagrees(row, each):
                yield row.name, each.name, "gave an answer that differs"

    def time(self, row: Row, program: Program) -> Interval:
        """The measured time to the right answer."""
        return Interval() if self.failed(row, program) else time_of(self.get(row, program))

    def presumed_minimum(self, row: Row, program: Program, among: set[tuple[str, str]] | None = None) -> float:
        """The longest limit that the program hit on an easier task: a smaller row, or without its final tests."""
        rows = [row, *(other for other in self.rows if other.is_smaller_than(row))]
        easier = {(other.name, each.name) for other in rows for each in (program, SHORTCUTS.get(program, program))}
        easier = easier.intersection(self.results.measurements if among is None else among)
        measurements = [self.results.measurements[key] for key in easier - {(row.name, program.name)}]
        return max((each.seconds for each in measurements if each.stopped), default=0.0)

    def peer_time(self, row: Row, peer: Program) -> Interval:
        """As measured, or else as presumed."""
        return self.time(row, peer) if self.get(row, peer) else Interval(self.presumed_minimum(row, peer))

    def fastest_peer(self, row: Row, contest: Contest) -> Interval:
        """Unknown unless some peer was run on the row."""
        # Which peers take a row from another folder is not recorded, so there only those count that were run.
        able = [peer for peer in contest.peers if (self.get(row, peer) if row.suite == OUTSIDE else peer.accepts(row))]
        peers = [peer for peer in able if not self.failed(row, peer)]
        if not any(self.get(row, peer) for peer in peers):
            return Interval()
        return combine(min, [self.peer_time(row, peer) for peer in peers])


def expected_time(machines: Sequence[Standings], row: Row, ours: Pbw, number: str) -> float:
    """What a release took at our level. Until it has run: the longest of any build, or 0 if none has run."""
    for standings in machines:
        if seconds := standings.time(row, release_of(ours, number)).low:
            return seconds
    known = (ours, SHORTCUTS.get(ours, ours), *(release_of(ours, other) for other in COMMITS))
    return max(standings.time(row, each).low for standings in machines for each in known)
