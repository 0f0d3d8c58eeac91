"""Measures what the results lack, and renders them as a page and a chart."""

import argparse
import os
import signal
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from . import ROOT, embedded, page, suites
from .problems import load_rows
from .programs import PROGRAMS
from .programs.base import Setting
from .results import Machine, Results
from .runner import Plan, Runner, matches
from .standings import Standings

SUITES: dict[str, Callable[[Runner], None]] = {
    **{name: partial(suites.contests, suite=name) for name in ("paper", "commutative", "b-functions")},
    "threads": suites.threads,
    "checkpoint": suites.checkpoint,
    "tiny-call": embedded.tiny_call,
    "hosts": embedded.hosts,
}
PROGRAM_NAMES = [*(program.name for program in PROGRAMS), embedded.TINY_CALL, *embedded.HOSTS, embedded.WORKERS]


def parser() -> argparse.ArgumentParser:
    epilog = f"NAMES are shell patterns, separated by commas. The programs are {', '.join(PROGRAM_NAMES)}."
    result = argparse.ArgumentParser("scripts/benchmark", description=__doc__, epilog=epilog)
    add = result.add_argument
    names = partial(add, type=lambda text: text.split(","), action="extend", default=[], metavar="NAMES")
    seconds = partial(add, type=_positive, metavar="SECONDS")
    add("suites", nargs="*", metavar="SUITE", help=f"{', '.join(SUITES)} (default: all)")
    names("--row", help="only these rows")
    names("--skip", help="not these rows")
    names("--program", help="only these programs")
    seconds("--pbw-limit", default=1800.0, help="stop a run of pbw after this time (default: %(default)g)")
    seconds("--peer-limit", default=600.0, help="stop a peer after this time (default: %(default)g)")
    seconds("--repeat-within", default=3.0, help="repeat a run while all fit in this time (default: %(default)g)")
    add("--uncapped", action="store_true", help="let a peer run on past the time of a faster one")
    add("--remeasure", choices=["pbw", "all"], help="replace the selected measurements of pbw, or of all programs")
    add("--fresh", action="store_true", help="discard all earlier results")
    add("--render", action="store_true", help="measure nothing")
    add("--cores", type=int, default=2, help="the cores that every program gets (default: %(default)s)")
    add("--prefix", type=Path, default=os.environ.get("PBW_PREFIX"), help="the installation (default: $PBW_PREFIX)")
    add("--problems", type=Path, default=ROOT / "problems", help="the folder that holds rows.toml")
    add("--results", type=Path, default=ROOT / "benchmark/results.jsonl", help="the data file")
    add("--page", type=Path, help="the page to write (default: docs/benchmarks.md, or beside another data file)")
    return result


def _positive(text: str) -> float:
    if not 0 < float(text) < 1e9:
        raise argparse.ArgumentTypeError("expected a positive number of seconds")
    return float(text)


def _check_names(kind: str, patterns: list[str], names: Sequence[str]) -> None:
    for pattern in patterns:
        if not any(matches(name, [pattern]) for name in names):
            raise ValueError(f"no {kind} is named {pattern!r}; there are {', '.join(names)}")


def _runner(options: argparse.Namespace) -> Runner:
    """Checks the options before anything is discarded, and pins this process and its children."""
    rows = load_rows(options.problems)
    _check_names("suite", options.suites, list(SUITES))
    _check_names("row", options.row + options.skip, [row.name for row in rows])
    _check_names("program", options.program, PROGRAM_NAMES)
    if not (options.prefix and (options.prefix / "bin/pbw").exists()):
        raise ValueError("--prefix or PBW_PREFIX must name an installation that holds bin/pbw")
    available = sorted(os.sched_getaffinity(0))
    if not 1 <= options.cores <= len(available):
        raise ValueError(f"--cores must be from 1 to {len(available)}")
    os.sched_setaffinity(0, available[: options.cores])
    machine = Machine.current(options.cores)
    is_resumed = options.results.exists() and not options.fresh
    results = Results.load(options.results) if is_resumed else Results(options.results, machine)
    if results.machine != machine:
        raise ValueError(f"{results.file} is from {results.machine}, not {machine}: pass --fresh, or other --results")
    results.save()
    plan = Plan(
        rows=options.row,
        skip=options.skip,
        programs=options.program or ["*"],
        pbw_limit=options.pbw_limit,
        peer_limit=options.peer_limit,
        repeat_within=options.repeat_within,
        remeasure=options.remeasure,
        uncapped=options.uncapped,
    )
    return Runner(Standings(rows, results), Setting(options.prefix.resolve(), options.cores), plan)


def main(arguments: Sequence[str] | None = None) -> int:
    reader = parser()
    options = reader.parse_intermixed_args(arguments)
    is_ours = options.results == reader.get_default("results")
    target = options.page or (ROOT / "docs/benchmarks.md" if is_ours else options.results.with_suffix(".md"))
    try:
        if options.render:
            page.write(Standings(load_rows(options.problems), Results.load(options.results)), target)
            return 0
        runner = _runner(options)
        try:
            for name, suite in SUITES.items():
                if matches(name, options.suites or ["*"]):
                    suite(runner)
        finally:
            page.write(runner.standings, target)
    except (OSError, ValueError) as error:
        print(f"{reader.prog}: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 1 if runner.faults else 0


if __name__ == "__main__":
    # Ending by an exception stops the program that is being timed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.exit(main())
