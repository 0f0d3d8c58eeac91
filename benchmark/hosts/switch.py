"""Times procedures of the hosts' own libraries, unedited, with the switch on and with it off.

Usage: switch.py PREFIX [--limit SECONDS]. Prints one JSON line for each case, with times in seconds.
"""

import argparse
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Case:
    host: str
    setup: str
    call: str
    answer: str
    """Prints the same for any right `result`."""


PLANE = "ring r = 0, (x, y), dp;"
ROOTS = "ideal b = result[1]; poly cubes; for (int i = 1; i <= ncols(b); i++) { cubes = cubes + b[i]^3; } cubes;"
LEADS = "setring result; string(sort(simplify(lead(std({})), 1 + 2 + 32))[1]);"
WEYL = "W = QQ[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}];"
SPACE = """W = QQ[x, y, z, u, Dx, Dy, Dz, Du, WeylAlgebra => {x => Dx, y => Dy, z => Dz, u => Du}];
    theta = x*Dx + y*Dy + z*Dz + u*Du;
    lauricella = ideal apply({(x, Dx, 5), (y, Dy, 7), (z, Dz, 11), (u, Du, 13)},
        (v, D, c) -> D*(v*D + 1/c - 1) - (theta + 1/2)*(theta + 1/3));"""
BASIS = "toString gens gb result"

CASES = [
    Case("Singular", PLANE, "annfs(x4 + y5 + xy4 + x2y3)", LEADS.format("LD")),
    Case("Singular", PLANE, "annfs(x5 + y6 + xy5)", LEADS.format("LD")),
    Case("Singular", PLANE, "Sannfs(x5 + y6 + xy5 + x2y4)", LEADS.format("LD")),
    Case("Singular", PLANE, "annRat(x, x4 + y5 + xy4 + x2y3)", LEADS.format("LD")),
    Case("Singular", PLANE, "bfct(x6 + y7 + xy6)", ROOTS),
    Case("Singular", PLANE, "bfctAnn(x5 + y6 + xy5)", ROOTS),
    Case("Singular", PLANE, "bfctAnn(x6 + y7 + xy6)", ROOTS),
    Case("Singular", PLANE, "bernsteinBM(x5 + y6 + xy5)", ROOTS),
    Case("Macaulay2", WEYL, "globalBFunction(x^5 + y^6 + x*y^5)", "toString result"),
    Case("Macaulay2", WEYL, "RatAnn(1_W, x^4 + y^5 + x*y^4)", BASIS),
    Case("Macaulay2", WEYL, "RatAnn(1_W, x^5 + y^6 + x*y^5)", BASIS),
    Case("Macaulay2", WEYL, "AnnFs(x^5 + y^6 + x*y^5)", BASIS),
    Case("Macaulay2", SPACE, "holonomicRank lauricella", "result"),
    Case("Macaulay2", SPACE, "charIdeal lauricella", BASIS),
]


def command(case: Case, prefix: Path, is_on: bool) -> list[str]:
    """It prints the microseconds of the call, and then the answer."""
    if case.host == "Singular":
        script = f"""LIB "pbw.lib"; option(noloadLib); LIB "dmodapp.lib"; LIB "bfun.lib"; pbwAccelerate({int(is_on)});
            {case.setup} int clock = rtimer; def result = {case.call}; rtimer - clock; {case.answer} quit;"""
        return ["Singular", "--quiet", "--no-rc", "--no-warn", "--ticks-per-sec=1000000", "--execute", script]
    script = f"""path = prepend({json.dumps(f"{prefix}/share/Macaulay2/")}, path); needsPackage "PBW";
        needsPackage "Dmodules"; pbwAccelerate {str(is_on).lower()}; {case.setup} timed = elapsedTiming {case.call};
        result = timed#1; print round(10^6 * timed#0); print({case.answer}); exit 0"""
    return ["M2", "-q", "--silent", "--stop", "-e", script]


def run(case: Case, prefix: Path, is_on: bool, limit: float) -> tuple[float, str] | None:
    """The seconds and the answer, unless the limit is reached."""
    [library] = prefix.glob("**/singular/pbw.lib")
    environment = {**os.environ, "SINGULARPATH": str(library.parent)}
    try:
        words = ["timeout", "--signal=KILL", str(limit), *command(case, prefix, is_on)]
        output = subprocess.check_output(words, stdin=subprocess.DEVNULL, env=environment, text=True)
    except subprocess.CalledProcessError as error:
        if error.returncode in (-9, 137):
            return None
        raise
    clock, _, answer = output.partition("\n")
    return int(clock) / 1e6, answer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path)
    parser.add_argument("--limit", type=float, default=600)
    options = parser.parse_args()
    for case in CASES:
        # The limit is on the whole process, and loading a host's libraries takes up to two seconds.
        ours, peer = (run(case, options.prefix, is_on, options.limit + 2) for is_on in (True, False))
        if ours is None or "?" in ours[1] or (peer and peer[1] != ours[1]):
            sys.exit(f"{case.call} in {case.host} gives {ours} with the switch, and {peer} without")
        line = {"case": f"{case.host}, `{case.call}`", "ours": ours[0], "peer": peer[0] if peer else options.limit}
        print(json.dumps({**line, "stopped": peer is None}), flush=True)


if __name__ == "__main__":
    main()
