"""The suite of small calls: our procedure and the host's own, in turns, within one session of the host.

Each host has a script that runs ROUNDS rounds of many calls for either side. It prints the seconds of one call for each
round, ours first, and then `agree` if both sides gave the same result.
"""

from collections.abc import Callable
from statistics import median

from ..embedded import OURS, PEER, is_wanted, lines_of
from ..programs import EXACT
from ..results import Measurement, scatter
from ..runner import Runner
from . import scripts
from .cases import ROUNDS, Case, cases

NAMES = {"singular": "Singular", "macaulay2": "Macaulay2", "sage": "Sage"}
PREFIX = "small call in "
"""A row is named `small call in HOST, CASE: beside ROUTINE`."""

_COMMANDS: dict[str, Callable[[Case, Runner], list[str]]] = {
    "singular": scripts.singular,
    "macaulay2": scripts.macaulay2,
    "sage": scripts.sage,
}


def measure(runner: Runner) -> None:
    for case in cases():
        for host, routine in case.routines.items():
            name = f"{PREFIX}{NAMES[host]}, {case.name}"
            if is_wanted(runner, name, host):
                _record(runner, name, routine, lines_of(runner, name, _COMMANDS[host](case, runner)))


def _record(runner: Runner, name: str, routine: str, lines: list[str]) -> None:
    version = runner.version(EXACT)
    if (name, OURS) in runner.standings.results.measurements:  # The script failed, and that is recorded.
        return
    if len(lines) != 2 * ROUNDS + 1 or lines[-1] != "agree":
        runner.record(name, OURS, Measurement(version, error=" ".join(lines)[-400:] or "no output"))
        return
    for side, printed in (OURS, lines[:-1:2]), (PEER, lines[1:-1:2]):
        times = list(map(float, printed))
        measurement = Measurement(version, round(median(times), 8), scatter=scatter(times))
        runner.record(f"{name}: beside {routine}", side, measurement)
