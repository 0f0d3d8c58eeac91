"""For each host, the command that times a case."""

import json
import sys

from .. import ROOT
from ..programs import macaulay2 as macaulay2_program
from ..programs import singular as singular_program
from ..runner import Runner
from .cases import ROUNDS, Case

CALLS = 200
"""The calls in a round, for a basis."""

_SINGULAR = """
LIB "{library}";
int row, column, turn, count, clock;
{ring}
option(redSB); option(redTail);
ideal given = {generators};
ideal ours, theirs;
{preparation}
for (turn = 1; turn <= {rounds}; turn++) {{
  clock = rtimer;
  for (count = 1; count <= {calls}; count++) {{ {ours}; }}
  string(bigint(rtimer - clock) * 100 div {divisor}) + "e-8";
  clock = rtimer;
  for (count = 1; count <= {calls}; count++) {{ {theirs}; }}
  string(bigint(rtimer - clock) * 100 div {divisor}) + "e-8";
}}
if ({agreement}) {{ "agree"; }}
quit;
"""

# Each call gets a new ideal, since Macaulay2 stores a basis with the ideal.
_MACAULAY2 = """
path = prepend({folder}, path);
needsPackage "PBW";
{ring}
operators = {{{generators}}};
timeOf = routine -> print toString(first elapsedTiming(for count to {calls} - 1 do routine ideal operators) / {calls});
for turn to {rounds} - 1 do (timeOf pbwGB; timeOf gb);
if gens pbwGB ideal operators == gens gb ideal operators then print "agree";
"""

_SAGE = """
import os, sys, timeit
os.environ["PBW_PREFIX"] = {prefix!r}
sys.path.insert(0, {package!r})
from sage.algebras.free_algebra import FreeAlgebra
from sage.rings.rational_field import QQ
from pbw.sage import groebner_basis

free = FreeAlgebra(QQ, {count}, "{variables}")
{variables} = free.gens()
algebra = free.g_algebra({{{relations}}})
{variables} = algebra.gens()
generators = [{generators}]

# Each call gets a new ideal, since Sage stores a basis with the ideal.
def ours():
    return groebner_basis(algebra.ideal(generators))

def theirs():
    return algebra.ideal(generators).std()

for routine in [ours, theirs] * {rounds}:
    print(timeit.timeit(routine, number={calls}) / {calls})
if set(ours()) == {{~f.lc() * f for f in theirs().gens()}}:
    print("agree")
"""


def singular(case: Case, runner: Runner) -> list[str]:
    """A basis is timed for each call, and the normal forms for all together."""
    prefix = runner.setting.prefix
    if case.elements:
        calls, divisor = len(case.elements), 1
        preparation = f"given = pbwStd(given); ideal wanted = {', '.join(case.elements)};"
        ours, theirs = "ours[count] = pbwReduce(wanted[count], given)", "theirs[count] = reduce(wanted[count], given)"
        agreement = "matrix(ours) == matrix(theirs)"
    else:
        calls, divisor, preparation = CALLS, CALLS, ""
        ours, theirs = "ours = pbwStd(given)", "theirs = std(given)"
        agreement = "size(ours) == size(theirs) && size(reduce(ours, theirs)) + size(reduce(theirs, ours)) == 0"
    script = _SINGULAR.format(
        library=next(prefix.glob("**/singular/pbw.lib"), prefix / "lib/singular/pbw.lib"),
        ring=singular_program.ring(case.row, "algebra", 0),
        generators=", ".join(case.row.polynomials),
        rounds=ROUNDS,
        preparation=preparation,
        calls=calls,
        divisor=divisor,
        ours=ours,
        theirs=theirs,
        agreement=agreement,
    )
    return _with_file(script, "Singular", "--quiet", "--no-rc", "--no-warn", "--ticks-per-sec=1000000")


def macaulay2(case: Case, runner: Runner) -> list[str]:
    script = _MACAULAY2.format(
        folder=json.dumps(f"{runner.setting.prefix}/share/Macaulay2/"),
        ring=macaulay2_program.ring(case.row),
        generators=", ".join(case.row.polynomials),
        rounds=ROUNDS,
        calls=CALLS,
    )
    return _with_file(script, "M2", "--script")


def sage(case: Case, runner: Runner) -> list[str]:
    row = case.row
    relations = (f"{r.later}*{r.earlier}: {r.factor}*{r.earlier}*{r.later} + {r.tail}" for r in row.relations)
    script = _SAGE.format(
        prefix=str(runner.setting.prefix),
        package=str(ROOT / "bindings/python"),
        count=len(row.variables),
        variables=", ".join(row.variables),
        relations=", ".join(relations),
        generators=", ".join(row.polynomials).replace("^", "**"),
        rounds=ROUNDS,
        calls=CALLS,
    )
    return _with_file(script, sys.executable)


def _with_file(script: str, *command: str) -> list[str]:
    """The command, run on a file with this text in its working directory."""
    return ["sh", "-c", 'printf %s "$0" > script && exec "$@" script', script, *command]
