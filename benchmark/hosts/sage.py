"""Times the binding beside Sage's own routine, and the conversions of Sage and Python. Prints lines of JSON."""

import argparse
import json
import multiprocessing
import os
import random
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SIZES = (1_000, 10_000, 100_000)


def report(host: str, case: str, ours: float, peer: float | None = None, stopped: bool = False) -> None:
    print(json.dumps({"host": host, "case": case, "ours": ours, "peer": peer, "stopped": stopped}), flush=True)


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    started = time.perf_counter()
    result = work()
    return time.perf_counter() - started, result


def sage_ideal(path: Path) -> Any:
    """The left ideal of a problem file over Q with the order dp, in a `g_algebra`."""
    import pbw
    from pbw.sage import Bridge
    from sage.algebras.free_algebra import FreeAlgebra
    from sage.rings.rational_field import QQ

    ideal = pbw.Problem.read(path).ideal
    names = ideal.algebra.variables
    free = FreeAlgebra(QQ, len(names), names)
    relations = {}
    for relation in ideal.algebra.relations:
        left, right = relation.split(" = ")
        later, earlier = (free.gen(names.index(name)) for name in left.split("*"))
        relations[later * earlier] = sum(
            QQ(coefficient) * free.prod(x**e for x, e in zip(free.gens(), exponents, strict=True))
            for exponents, coefficient in ideal.algebra(right).terms().items()
        )
    algebra = free.g_algebra(relations, order="degrevlex")
    return algebra.ideal(list(map(Bridge(algebra).to_sage, ideal.generators)), side="left")


def run_peer(ideal: Any, basis: list[Any], pipe: Connection) -> None:
    seconds, theirs = timed(ideal.std)
    pipe.send(seconds)
    pipe.send({~f.lc() * f for f in theirs.gens()} == set(basis))


def compare(path: Path, limit: float) -> None:
    from pbw.sage import groebner_basis

    ideal = sage_ideal(path)
    ours, basis = timed(lambda: groebner_basis(ideal))
    receiver, sender = multiprocessing.Pipe(duplex=False)
    peer = multiprocessing.get_context("fork").Process(target=run_peer, args=(ideal, basis, sender), daemon=True)
    peer.start()
    sender.close()
    if receiver.poll(limit):
        seconds = receiver.recv()
        if not receiver.recv():
            raise SystemExit(f"the bases of {path.stem} differ")
        report("sage", path.stem, ours, seconds)
    else:
        report("sage", path.stem, ours, limit, stopped=True)
    peer.kill()
    peer.join()


def convert(path: Path) -> None:
    from pbw.sage import Bridge

    bridge, draw = Bridge(sage_ideal(path).ring()), random.Random(0)
    for size in SIZES:
        terms: dict[tuple[int, ...], Fraction] = {}
        while len(terms) < size:
            monomial = tuple(draw.randrange(8) for _ in bridge.algebra.variables)
            terms[monomial] = Fraction(draw.getrandbits(100) + 1, draw.getrandbits(100) + 1)
        python_in, element = timed(partial(bridge.algebra, terms))
        python_out, same_terms = timed(element.terms)
        sage_out, polynomial = timed(partial(bridge.to_sage, element))
        sage_in, same_element = timed(partial(bridge.to_pbw, polynomial))
        if (same_terms, same_element) != (terms, element):
            raise SystemExit("a conversion changed an element")
        report("python", f"{size:,} terms from Python and back", python_in + python_out)
        report("sage", f"{size:,} terms from Sage and back", sage_in + sage_out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", help="an installation of libpbw")
    parser.add_argument("--problem", type=Path, default=ROOT / "problems/paper/skew-katsura-8.toml")
    parser.add_argument("--limit", type=float, default=300, help="the seconds after which Sage's routine is stopped")
    arguments = parser.parse_args()
    os.environ["PBW_PREFIX"] = arguments.prefix
    # This file must not hide the package of its name.
    sys.path = [str(ROOT / "bindings/python"), *(entry for entry in sys.path if Path(entry).resolve() != HERE)]
    compare(arguments.problem, arguments.limit)
    convert(ROOT / "problems/paper/skew-katsura-8.toml")


if __name__ == "__main__":
    main()
