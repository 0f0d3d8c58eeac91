"""Times the Macaulay2 binding: a whole call against `gb`, and the conversions alone at rising sizes.

Usage: macaulay2.py PREFIX. Prints one JSON line for each case, with times in seconds.
"""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

TERM_COUNTS = (1_000, 10_000, 100_000)

# Each run gets a new ideal, since Macaulay2 stores a basis with the ideal.
REIFFEN = """
W = QQ[x, y, Dx, Dy, s, WeylAlgebra => {x => Dx, y => Dy}, MonomialOrder => {4, 1}];
operators = {
    4*x*y^3*Dx + 5*y^4*Dx - y^4*Dy - 4*x^3*Dy,
    4*x^2*Dx + 5*x*y*Dx + 3*x*y*Dy + 4*y^2*Dy - 16*x*s - 20*y*s,
    12*x*y^2*Dx + 3*y^3*Dx + 9*y^3*Dy - 5*x^2*Dx - 100*x*y*Dx - 3*x^2*Dy - 80*y^2*Dy - 48*y^2*s + 20*x*s + 400*y*s,
    48*x*y^2*Dx^2 + 48*y^3*Dx^2 - 5*x^2*Dx^2 - 100*x*y*Dx^2 - 6*x^2*Dx*Dy - 60*x*y*Dx*Dy - 80*y^2*Dx*Dy + 27*x^2*Dy^2
        - 48*y^2*Dy^2 - 576*x*y*Dx*s - 324*x*y*Dx - 192*y^2*Dx*s - 33*y^2*Dx - 432*y^2*Dy*s - 243*y^2*Dy + 4520*x*Dx*s
        + 2405*x*Dx + 400*y*Dx*s - 100*y*Dx - 168*x*Dy*s - 105*x*Dy + 3840*y*Dy*s + 1884*y*Dy + 2304*y*s^2 + 1296*y*s
        - 18000*s^2 - 9640*s,
    x*y^4 + y^5 + x^4};
ours = elapsedTiming pbwGB ideal operators;
peer = elapsedTiming gb ideal operators;
assert(gens last ours == gens last peer);
print(toString first ours | " " | toString first peer);
"""

# A polynomial goes into the library and comes back, by the functions that pbwGB uses.
CONVERSION = """
R = QQ[x, y, z, w];
build = (a, b) -> (
    if b - a == 1 then (10^20 + a)/7 * R_{a % 20, a // 20 % 20, a // 400 % 20, a // 8000}
    else build(a, (a + b) // 2) + build((a + b) // 2, b));
f = build(0, count);
debug PBW;
roundTrip = m -> matrixFromText(target m, allPlaces R,
    withColumns(m, jobOptions, (A, columns, settings) -> listToTermLists(columns, settings)));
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


def report(case: str, ours: float, peer: float | None = None) -> None:
    print(json.dumps({"host": "Macaulay2", "case": case, "ours": ours, "peer": peer}), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path, help="an installation made with -DPBW_MACAULAY2=ON")
    prefix = parser.parse_args().prefix.resolve()
    report("reiffen-4-5", *seconds(prefix, REIFFEN))
    for count in TERM_COUNTS:
        report(f"conversion-{count}", *seconds(prefix, f"count = {count};" + CONVERSION))


if __name__ == "__main__":
    main()
