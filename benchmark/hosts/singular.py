"""Times pbwStd inside Singular, with all its conversions, and prints one JSON line a case."""

import argparse
import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import tomllib

PROBLEM = Path(__file__).resolve().parents[2] / "problems/paper/skew-katsura-8.toml"
TERM_COUNTS = (1_000, 10_000, 100_000)
TICKS_PER_SECOND = 1000
PEERS = ("std", "slimgb")
"""The faster of these counts."""


def run(library: Path, script: str, limit: float | None = None) -> list[str]:
    """The lines that a script prints. It must give no error."""
    output = subprocess.run(
        ["Singular", "--quiet", "--no-rc", f"--ticks-per-sec={TICKS_PER_SECOND}"],
        input=f'LIB "pbw.lib";\n{script}\nquit;\n',
        env={**os.environ, "SINGULARPATH": str(library.parent)},
        stdout=subprocess.PIPE,
        text=True,
        check=True,
        timeout=limit,
    ).stdout
    if "   ? " in output:
        raise RuntimeError(output)
    return output.splitlines()


def skew_problem() -> str:
    """Defines the problem's algebra, whose relations read xj*xi = c*xi*xj, and its ideal I."""
    problem = tomllib.loads(PROBLEM.read_text())
    names = problem["variables"]
    scales = [["1"] * len(names) for _ in names]
    for relation in problem["relations"]:
        scale, earlier, later = relation.partition("=")[2].strip().split("*")
        scales[names.index(earlier)][names.index(later)] = scale
    return f"""
        ring r = 0, ({", ".join(names)}), {problem["order"]};
        matrix C[{len(names)}][{len(names)}] = {", ".join(scale for row in scales for scale in row)};
        def A = nc_algebra(C, 0); setring A; option(redSB); option(redTail);
        ideal I = {", ".join(problem["generators"])};
    """


def time_basis(library: Path, routine: str, limit: float | None = None) -> tuple[float, set[str]]:
    """The seconds that `routine` takes for the reduced basis, and its leading monomials."""
    script = f"int start = rtimer; ideal G = {routine}(I); rtimer - start; string(simplify(lead(G), 3));"
    ticks, leads = run(library, skew_problem() + script, limit)
    return int(ticks) / TICKS_PER_SECOND, set(leads.split(","))


def time_peers(library: Path, leads: set[str], limit: float) -> float | None:
    """The time of the fastest peer, if one finishes. They run side by side, since each takes one core."""

    def attempt(routine: str) -> float | None:
        try:
            seconds, peer_leads = time_basis(library, routine, limit)
        except subprocess.TimeoutExpired:
            return None
        if peer_leads != leads:
            raise RuntimeError(f"pbwStd and {routine} disagree")
        return seconds

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return min((seconds for seconds in pool.map(attempt, PEERS) if seconds is not None), default=None)


def time_conversion(library: Path, terms: int) -> float:
    """The seconds for a polynomial with 30-digit fractions to go into the library and come back."""
    digits, repeats = len(str(terms)) - 1, max(TERM_COUNTS) // terms
    script = f"""
        ring r = 0, x(1..{digits}), lp;
        poly p = number(123456789012345678901234567891) / 987654321098765432109876543211;
        int i, j; poly factor;
        for (i = 1; i <= {digits}; i++)
        {{
          factor = 0;
          for (j = 0; j < 10; j++) {{ factor = factor + (j + 2) * x(i)^j; }}
          p = p * factor;
        }}
        ideal G; int start = rtimer;
        for (i = 1; i <= {repeats}; i++) {{ G = Pbw_module::roundTrip(p); }}
        rtimer - start; G[1] == p && size(p) == {terms};
    """
    ticks, is_intact = run(library, script)
    if is_intact != "1":
        raise RuntimeError(f"a polynomial of {terms} terms came back changed")
    return int(ticks) / TICKS_PER_SECOND / repeats


def report(case: str, ours: float, peer: float | None, is_stopped: bool = False) -> None:
    line = {"host": "singular", "case": case, "ours": ours, "peer": peer}
    print(json.dumps({**line, "stopped": True} if is_stopped else line), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path, help="an installation made with PBW_SINGULAR=ON")
    parser.add_argument("--limit", type=float, default=120, help="seconds after which Singular's routines are stopped")
    arguments = parser.parse_args()
    library = next(arguments.prefix.resolve().glob("**/singular/pbw.lib"), None)
    if library is None:
        parser.error(f"there is no pbw.lib under {arguments.prefix}")
    for terms in TERM_COUNTS:
        report(f"conversion-{terms}", time_conversion(library, terms), None)
    ours, leads = time_basis(library, "pbwStd")
    peer = time_peers(library, leads, arguments.limit)
    report(PROBLEM.stem, ours, arguments.limit if peer is None else peer, is_stopped=peer is None)


if __name__ == "__main__":
    main()
