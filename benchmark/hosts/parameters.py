"""Times bases over fields with parameters: the command, beside the faster of Singular's `std` and `slimgb`.

Usage: parameters.py PREFIX [--limit SECONDS]. Prints one JSON line for each case, with times in seconds.
"""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path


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
    *(curve(*exponents) for exponents in [(0, 1, 3, 4), (0, 1, 4, 5), (0, 1, 5, 6), (0, 1, 2, 4, 5)]),
    matrices(2),
    *map(sl2, (4, 5, 6, 7)),
    sl3(2),
]


def singular(script: str, routine: str, limit: float) -> tuple[float, int] | None:
    """The seconds and the size of the reduced basis, unless the limit is reached."""
    timed = f"option(redSB); int clock = rtimer; ideal basis = {routine}(result); rtimer - clock;"
    command = ["Singular", "--quiet", "--no-rc", "--no-warn", "--ticks-per-sec=1000000"]
    try:
        text = f"{script} {timed} size(simplify(basis, 32)); quit;"
        microseconds, size = subprocess.check_output(command, input=text, text=True, timeout=limit).split()
    except subprocess.TimeoutExpired:
        return None
    return int(microseconds) / 1e6, int(size)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path)
    parser.add_argument("--limit", type=float, default=600)
    options = parser.parse_args()

    def pbw(*arguments: str, text: str = "") -> str:
        return subprocess.check_output([options.prefix / "bin/pbw", *arguments], input=text, text=True)

    for name, arguments in CASES:
        problem, script, start = pbw(*arguments), pbw(*arguments, "--format", "singular"), time.monotonic()
        size = len(pbw("gb", "-", text=problem).splitlines())
        ours, peer, is_stopped = time.monotonic() - start, options.limit, True
        # slimgb refuses a quotient.
        for routine in ["std"] if "qring" in script else ["slimgb", "std"]:
            if found := singular(script, routine, peer + 0.2):
                if found[1] != size:
                    sys.exit(f"{name}: {routine} finds {found[1]} elements, and pbw {size}")
                peer, is_stopped = min(peer, found[0]), False
        print(json.dumps({"case": name, "ours": ours, "peer": peer, "stopped": is_stopped}), flush=True)


if __name__ == "__main__":
    main()
