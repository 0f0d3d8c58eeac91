"""The programs, and who is compared with whom."""

from dataclasses import dataclass

from ..problems import OUTSIDE
from ..release import COMMITS
from .base import Program
from .macaulay2 import Macaulay2
from .msolve import Msolve
from .pbw import Pbw, Release
from .singular import Singular

EXACT = Pbw("pbw-exact", "exact")
MODULAR = Pbw("pbw-modular", "modular")
ON_ONE_THREAD = {ours: Pbw(f"{ours.name}-serial", ours.verify, threads=1) for ours in (MODULAR, EXACT)}
CHECKPOINTED = Pbw("pbw-exact-checkpoint", "exact", checkpoint=True)
ON_AVX2 = {ours: Pbw(f"{ours.name}-avx2", ours.verify, vector_bits=256) for ours in (MODULAR, EXACT)}
LEVELS = (EXACT, MODULAR)


def release_of(ours: Pbw, number: str) -> Release:
    """The release at our level and on our threads. It has no cap on its vectors."""
    ending = "-serial" if ours.threads == 1 else ""
    return Release(f"release-{number}-{ours.verify}{ending}", ours.verify, ours.threads)


_RELEASES = [release_of(ours, number) for number in COMMITS for ours in (*LEVELS, *ON_ONE_THREAD.values())]


NCMODSLIMGB = Singular("ncmodslimgb", "ncmodslimgb(given, 1, cores)", "ncModslimgb.lib")
UNTESTED = Singular("ncmodslimgb-untested", "ncmodslimgb(given, 0, cores)", "ncModslimgb.lib")

SHORTCUTS: dict[Program, Program] = {
    EXACT: MODULAR,
    NCMODSLIMGB: UNTESTED,
    **{release_of(EXACT, number): release_of(MODULAR, number) for number in COMMITS},
}
"""For a program with final tests, the same without them, which cannot take longer."""


@dataclass(frozen=True)
class Contest:
    """One of our levels against the fastest of some peers, on the rows of a suite."""

    suite: str
    ours: Pbw
    peers: tuple[Program, ...]


_SLIMGB, _STD, _M2_GB = Singular("slimgb", "slimgb(given)"), Singular("std", "std(given)"), Macaulay2("m2-gb", ("gb",))
_BASIS_PEERS = (_SLIMGB, NCMODSLIMGB, _STD, _M2_GB)
_B_FUNCTION_PEERS = (
    Singular("bfct", "bfct(given[1])", "bfun.lib", "bernstein-sato"),
    Singular("bfctAnn", "bfctAnn(given[1])", "bfun.lib", "bernstein-sato"),
    Macaulay2("globalBFunction", ("bernstein-sato",)),
)
_HOST_ROUTINES = (
    _STD,
    _SLIMGB,
    _M2_GB,
    *_B_FUNCTION_PEERS,
    Singular("annihilatorMultiFs", "annihilatorMultiFs(given)", "dmodideal.lib", "annihilator"),
    Singular("reduce", "reduce(wanted, std(given))", task="normal-form"),
    Macaulay2("m2-syz", ("syzygies", "kernel")),
    Singular("syz", "syz(given)", task="syzygies"),
    Singular("modulo", "modulo(given, rest)", task="kernel"),
)

PAPER_MODULAR = Contest("paper", MODULAR, (UNTESTED,))
PAPER_EXACT = Contest("paper", EXACT, _BASIS_PEERS)
COMMUTATIVE = Contest("commutative", MODULAR, (Msolve("msolve"), Msolve("msolve-l44", ("-l", "44"))))
B_FUNCTION_MODULAR = Contest("b-functions", MODULAR, _B_FUNCTION_PEERS)
B_FUNCTION_EXACT = Contest("b-functions", EXACT, _B_FUNCTION_PEERS)
OUTSIDE_MODULAR = Contest(OUTSIDE, MODULAR, ())
OUTSIDE_EXACT = Contest(OUTSIDE, EXACT, _HOST_ROUTINES)
CONTESTS = (
    PAPER_MODULAR,
    PAPER_EXACT,
    COMMUTATIVE,
    B_FUNCTION_MODULAR,
    B_FUNCTION_EXACT,
    OUTSIDE_MODULAR,
    OUTSIDE_EXACT,
)

PEERS = tuple(dict.fromkeys(peer for contest in CONTESTS for peer in contest.peers))
PROGRAMS = (MODULAR, EXACT, *ON_ONE_THREAD.values(), *ON_AVX2.values(), CHECKPOINTED, *_RELEASES, *PEERS)
