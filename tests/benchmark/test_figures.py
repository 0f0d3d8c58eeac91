"""What the benchmark concludes from its measurements: fingerprints, bounds, means, and what need not be run."""

import re
import shlex
from dataclasses import replace

import pytest

from benchmark import ROOT, page, process, suites
from benchmark.__main__ import parser
from benchmark.answers import CHECK_PRIME, fingerprint
from benchmark.interval import Interval, exactly
from benchmark.problems import load_rows
from benchmark.programs import PAPER_EXACT
from benchmark.programs.base import Setting
from benchmark.results import Details, Machine, Measurement, Results
from benchmark.runner import Plan, Runner
from benchmark.standings import Standings

ROWS = load_rows(ROOT / "problems")
BY_NAME = {row.name: row for row in ROWS}


@pytest.fixture
def standings(tmp_path):
    return Standings(ROWS, Results(tmp_path / "results.jsonl", Machine("any", "AVX2", 2, 8, "Linux")))


def enter(standings, row, times):
    """A negative time is a limit that was hit."""
    for program, seconds in times.items():
        answer = BY_NAME[row].answer if seconds > 0 else None
        standings.results.record(row, program, Measurement("1", abs(seconds), stopped=seconds < 0, answer=answer))


def line_of(standings, start):
    return next(line for line in page.text(standings, "chart.svg").splitlines() if line.startswith(f"| {start}"))


def test_fingerprint_sees_the_basis_and_not_its_spelling():
    def mark(*lines):
        return fingerprint(lines, ["x", "y"], CHECK_PRIME)

    assert mark("x^2 - 3/4*y + 1", "y") == mark("# note", "[-2*y^1,", "4*x^2-3*y^1+4]:") == mark("y", "x^2-(3/4)*y+1")
    assert len({mark("x - y"), mark("x + y"), mark("x - y^2"), mark("x - 1"), mark("x - y", "y")}) == 5
    for big in (7**473, 7**1000):
        assert mark(f"x + {big}") == mark(f"x + {big % CHECK_PRIME}")


def test_every_problem_is_a_row_and_follows_its_smaller_relatives():
    assert {row.file for row in ROWS} - {None} == set((ROOT / "problems").resolve().glob("*/*.toml"))
    assert not any(later.is_smaller_than(row) for at, row in enumerate(ROWS) for later in ROWS[at:])
    assert [row.name for row in ROWS if row.is_smaller_than(BY_NAME["cusp-11-8"])] == ["cusp-9-8", "cusp-11-7"]


def test_means_keep_bounds_apart(standings):
    enter(standings, "skew-cyclic-6", {"pbw-exact": 0.1, "ncmodslimgb": 4, "slimgb": -4, "std": -4})
    enter(standings, "skew-cyclic-7", {"pbw-exact": 0.1, "ncmodslimgb": -100, "slimgb": -100, "std": -100})
    enter(standings, "skew-eco-10", {"pbw-exact": 1, "ncmodslimgb": 0.5, "slimgb": -1, "std": -1})
    assert line_of(standings, "Paper, `exact`").endswith("| **missed** | ≥ 100× | 40.0× | 1 |")
    assert line_of(standings, "— with the rows").endswith("| met | ≥ 100× | > 200× | 2 |")
    assert "- skew-eco-10: pbw-exact takes 1.00 s, and the fastest peer 500 ms." in page.text(standings, "")
    assert "| open |" in line_of(standings, "Paper but for the threefolds")


def test_no_gain_while_a_peer_is_unknown_or_our_answer_wrong(standings):
    row = BY_NAME["skew-cyclic-7"]
    enter(standings, row.name, {"pbw-exact": 1, "ncmodslimgb": 50, "slimgb": -50})
    assert standings.ratio(row, PAPER_EXACT).low == 0
    enter(standings, "skew-cyclic-6", {"std": -20})
    assert standings.ratio(row, PAPER_EXACT) == Interval(20, 50)
    enter(standings, row.name, {"std": 30})
    assert standings.ratio(row, PAPER_EXACT) == exactly(30)
    standings.results.record(row.name, "pbw-exact", Measurement("1", 1, answer="1/1/0"))
    assert standings.ratio(row, PAPER_EXACT) == Interval()


def test_serial_share_gives_amdahls_speed_up(standings):
    enter(standings, "skew-cyclic-8", {"pbw-exact": 0.9, "pbw-exact-serial": 6})
    run = replace(standings.results.measurements["skew-cyclic-8", "pbw-exact"], details=Details({}, 10, 1, 5))
    standings.results.record("skew-cyclic-8", "pbw-exact", run)
    assert Results.load(standings.results.file) == standings.results
    assert line_of(standings, "skew-cyclic-8 | pbw-exact |").endswith(
        "| 6.67× | 10.0% | 6.40× | 7.80× | 8.77× | 9.34× |"
    )
    standings.results.record("skew-cyclic-8", "pbw-exact", replace(run, version="2"))
    assert "| not run | 900 ms |  | 10.0% |" in line_of(standings, "skew-cyclic-8 | pbw-exact |")


def test_peers_get_no_more_time_than_can_matter(standings, monkeypatch):
    limits = []
    monkeypatch.setattr(process, "run", lambda command, folder, limit, own_clock: limits.append(limit))
    enter(standings, "skew-cyclic-6", {"slimgb": 7})
    plan = Plan(["skew-cyclic-*"], [], ["ncmod*", "slimgb", "std"], 60, 60, 0, remeasure=None, uncapped=False)
    for _ in range(2):
        suites.contests(Runner(standings, Setting(ROOT, 2), plan), "paper")
    stopped = {key: each.seconds for key, each in standings.results.measurements.items() if each.stopped}
    assert len(limits) == len(stopped)
    assert stopped == {
        ("skew-cyclic-6", "ncmodslimgb-untested"): 60,
        ("skew-cyclic-6", "std"): 7,
        ("skew-cyclic-7", "slimgb"): 60,
        ("skew-cyclic-7", "std"): 60,
    }


def test_committed_page_shows_the_committed_results():
    text = (ROOT / "docs/benchmarks.md").read_text()
    committed = Standings(ROWS, Results.load(ROOT / "benchmark/results.jsonl"))
    assert text == page.text(committed, "benchmarks.svg"), "run scripts/benchmark --render"
    assert not list(committed.faults())
    examples = re.findall(r"^scripts/benchmark (.*)", text, re.MULTILINE)
    assert examples and all(parser().parse_args(shlex.split(line, comments=True)) for line in examples)
