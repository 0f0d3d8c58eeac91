"""Bases over fields with parameters: the command, beside the faster of Singular's `std` and `slimgb`.

The answer of a measurement is the size of the basis.
"""

import tempfile
from dataclasses import replace
from pathlib import Path

from . import process
from .embedded import OURS, PARAMETERS, PEER
from .programs import EXACT
from .programs.singular import Singular
from .results import Measurement
from .runner import Runner, matches


def curve(*exponents: int) -> tuple[str, list[str]]:
    """The GKZ system of a monomial curve, with two symbolic parameters."""
    rows = [",".join("1" for _ in exponents), ",".join(map(str, exponents))]
    return f"GKZ system of the curve {exponents}, over Q(a, b)", ["gkz", *rows, "--beta", "a,b"]


def matrices(power: int) -> tuple[str, list[str]]:
    generators = [*(f"x{i}_{i}^{power}" for i in (1, 2, 3)), "x1_3 + x2_2 + x3_1"]
    return f"Quantum 3 by 3 matrices, powers {power}", ["algebra", "quantum-matrices", "3", "3", *generators]


def sl2(power: int) -> tuple[str, list[str]]:
    return f"U_q(sl2), powers {power}", ["algebra", "quantum-sl", "2", f"E^{power}", f"F^{power}"]


def sl3(power: int) -> tuple[str, list[str]]:
    generators = [f"{name}^{power}" for name in ("E1", "E2", "F1", "F2")]
    return f"U_q(sl3), powers {power}", ["algebra", "quantum-sl", "3", *generators]


CASES = [
    *(curve(*exponents) for exponents in [(0, 1, 3, 4), (0, 1, 4, 5), (0, 1, 5, 6), (0, 1, 2, 4, 5), (0, 2, 5, 7)]),
    *map(sl2, (4, 5, 6, 7, 9)),
    *map(sl3, (2, 3)),
    *map(matrices, (2, 3, 4, 5)),
]


def measure(runner: Runner) -> None:
    plan, known = runner.plan, runner.standings.results.measurements
    if not matches(PARAMETERS, plan.programs):
        return
    for name, arguments in CASES:
        row = f"{PARAMETERS}: {name}"
        ours = known.get((row, OURS))
        if _is_lacking(ours, plan.pbw_limit) or plan.is_stale(True, runner.is_of_other_build(ours)):
            runner.record(row, OURS, _time_ours(runner, arguments))
        if _is_lacking(known.get((row, PEER)), plan.peer_limit) or plan.is_stale(is_ours=False):
            runner.record(row, PEER, _time_singular(runner, arguments))
        ours, peer = known[row, OURS], known[row, PEER]
        if ours.answer and peer.answer and ours.answer != peer.answer:
            runner.record(
                row, OURS, replace(ours, error=f"Singular finds {peer.answer} elements, and pbw {ours.answer}")
            )


def _is_lacking(known: Measurement | None, limit: float) -> bool:
    return known is None or known.error is not None or (known.stopped and known.seconds < limit)


def _time_ours(runner: Runner, arguments: list[str]) -> Measurement:
    pbw = EXACT.binary(runner.setting)
    problem = process.output_of(pbw, *arguments)
    return _time([pbw, "gb", "input"], problem, runner.version(EXACT), runner.plan.pbw_limit, own_clock=False)


def _time_singular(runner: Runner, arguments: list[str]) -> Measurement:
    script = process.output_of(EXACT.binary(runner.setting), *arguments, "--format", "singular")
    command: list[str | Path] = ["Singular", "--quiet", "--no-rc", "--no-warn", "--ticks-per-sec=1000000", "input"]
    best = Measurement(runner.version(Singular("std", "")), runner.plan.peer_limit, stopped=True)
    # slimgb refuses a quotient.
    for routine in ["std"] if "qring" in script else ["slimgb", "std"]:
        text = f"""{script}
            option(redSB); write("{process.STARTED}", ""); int clock = rtimer;
            ideal basis = {routine}(result);
            write("{process.FINISHED}", string(rtimer - clock) + "e-6");
            basis = simplify(basis, 2 + 32);
            for (int row = 1; row <= ncols(basis); row++) {{ string(leadexp(basis[row])); }}
            quit;"""
        found = _time(command, text, best.version, best.seconds, own_clock=True)
        if found.error:
            return found
        if found.finished and found.seconds < best.seconds:
            best = found
    return best


def _time(command: list[str | Path], text: str, version: str, limit: float, *, own_clock: bool) -> Measurement:
    """Runs a command that reads `text` from the file `input`, and prints a line for each element."""
    with tempfile.TemporaryDirectory(prefix="pbw-benchmark-") as name:
        folder = Path(name)
        (folder / "input").write_text(text)
        try:
            usage = process.run(command, folder, limit, own_clock=own_clock)
        except process.RunError as error:
            return Measurement(version, error=str(error))
        if usage is None:
            return Measurement(version, limit, stopped=True)
        size = len((folder / process.STDOUT).read_text().splitlines())
    return Measurement(version, round(usage.seconds, 6) or 1e-6, answer=str(size))
