"""The programs, and who is compared with whom."""

from dataclasses import dataclass

from .base import Program
from .macaulay2 import Macaulay2
from .msolve import Msolve
from .pbw import Pbw
from .singular import Singular

EXACT = Pbw("pbw-exact", "exact")
MODULAR = Pbw("pbw-modular", "modular")
ON_ONE_THREAD = {ours: Pbw(f"{ours.name}-serial", ours.verify, threads=1) for ours in (MODULAR, EXACT)}
CHECKPOINTED = Pbw("pbw-exact-checkpoint", "exact", checkpoint=True)

NCMODSLIMGB = Singular("ncmodslimgb", "ncmodslimgb(given, 1, cores)", "ncModslimgb.lib")
UNTESTED = Singular("ncmodslimgb-untested", "ncmodslimgb(given, 0, cores)", "ncModslimgb.lib")

SHORTCUTS: dict[Program, Program] = {EXACT: MODULAR, NCMODSLIMGB: UNTESTED}
"""For a program with final tests, the same without them, which cannot take longer."""


@dataclass(frozen=True)
class Contest:
    """One of our levels against the fastest of some peers, on the rows of a suite."""

    suite: str
    ours: Program
    peers: tuple[Program, ...]


_BASIS_PEERS = (Singular("slimgb", "slimgb(given)"), NCMODSLIMGB, Singular("std", "std(given)"), Macaulay2("m2-gb"))
_B_FUNCTION_PEERS = (
    Singular("bfct", "bfct(given[1])", "bfun.lib"),
    Singular("bfctAnn", "bfctAnn(given[1])", "bfun.lib"),
    Macaulay2("globalBFunction"),
)

PAPER_MODULAR = Contest("paper", MODULAR, (UNTESTED,))
PAPER_EXACT = Contest("paper", EXACT, _BASIS_PEERS)
COMMUTATIVE = Contest("commutative", MODULAR, (Msolve("msolve"), Msolve("msolve-l44", ("-l", "44"))))
B_FUNCTION_MODULAR = Contest("b-functions", MODULAR, _B_FUNCTION_PEERS)
B_FUNCTION_EXACT = Contest("b-functions", EXACT, _B_FUNCTION_PEERS)
CONTESTS = (PAPER_MODULAR, PAPER_EXACT, COMMUTATIVE, B_FUNCTION_MODULAR, B_FUNCTION_EXACT)

PROGRAMS = (MODULAR, EXACT, *ON_ONE_THREAD.values(), CHECKPOINTED, *{p: 0 for c in CONTESTS for p in c.peers})
