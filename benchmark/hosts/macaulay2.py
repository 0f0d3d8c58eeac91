"""Times the Macaulay2 binding: a whole call against `gb`, and the conversions alone at rising sizes.

Usage: macaulay2.py PREFIX [--limit SECONDS]. Prints one JSON line for each case, with times in seconds.
"""

import argparse
import json
import math
import subprocess
import tempfile
from pathlib import Path

import tomllib

REIFFEN = Path(__file__).resolve().parents[2] / "problems" / "paper" / "reiffen-4-5.toml"
REIFFEN_RING = "QQ[x, y, Dx, Dy, s, WeylAlgebra => {x => Dx, y => Dy}, MonomialOrder => {4, 1}]"
TERM_COUNTS = (1_000, 10_000, 100_000)

# Each run gets a new ideal, since Macaulay2 stores a basis with the ideal.
AGAINST_GB = """
ours = elapsedTiming pbwGB ideal operators;
print first ours;
peer = try (alarm limit; elapsedTiming gb ideal operators);
alarm 0;
if peer =!= null then (assert(gens last ours == gens last peer); print first peer);
"""

# A polynomial goes into the library and comes back, by the functions that pbwGB uses.
CONVERSION = """
R = QQ[x_0 .. x_4];
f = (10^20 + 1)/7 * product gens R;
for v in gens R do if size f < count then f = f * sum(10, i -> (i + 1) * v^i);
debug PBW;
roundTrip = m -> matrixFromText(target m, allPlaces R,
    withColumns(m, jobOptions, (A, columns, settings) -> contentsOf(columns, settings)));
roundTrip vars R;
collectGarbage();
ours = elapsedTiming roundTrip matrix {{f}};
assert(size f == count and last ours == matrix {{f}});
print first ours;
"""


def seconds(prefix: Path, code: str) -> list[float]:
    """The numbers that `code` prints in a new session with the package loaded."""
    head = f'path = prepend({json.dumps(f"{prefix}/share/Macaulay2/")}, path);\nneedsPackage "PBW";\n'
    with tempfile.NamedTemporaryFile("w", suffix=".m2") as script:
        script.write(head + code)
        script.flush()
        output = subprocess.check_output(["M2", "--script", script.name], text=True)
    return [float(word) for word in output.split()]


def report(case: str, ours: float, peer: float | None = None, **more: bool) -> None:
    print(json.dumps({"host": "Macaulay2", "case": case, "ours": ours, "peer": peer, **more}), flush=True)


def compare_with_gb(prefix: Path, limit: int) -> None:
    operators = ", ".join(tomllib.loads(REIFFEN.read_text())["generators"])
    ours, *peer = seconds(prefix, f"W = {REIFFEN_RING}; operators = {{{operators}}}; limit = {limit};" + AGAINST_GB)
    if peer:
        report(REIFFEN.stem, ours, peer[0])
    else:
        report(REIFFEN.stem, ours, limit, stopped=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path, help="an installation made with -DPBW_MACAULAY2=ON")
    parser.add_argument("--limit", type=float, default=600, help="seconds after which gb is stopped")
    arguments = parser.parse_args()
    prefix = arguments.prefix.resolve()
    compare_with_gb(prefix, math.ceil(arguments.limit))
    for count in TERM_COUNTS:
        [ours] = seconds(prefix, f"count = {count};" + CONVERSION)
        report(f"conversion-{count}", ours)


if __name__ == "__main__":
    main()
