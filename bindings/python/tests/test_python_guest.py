"""Interrupts, forks, threads, limits, progress and checkpoints."""

import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

ENDLESS = "reduced-threefold-5"

# The signal comes from a timer, while the computation would take hours. So ending at all shows that it was stopped.
INTERRUPTED = """
import multiprocessing, os, signal, sys, threading
from concurrent.futures import ThreadPoolExecutor
import pbw

signal.signal(signal.SIGINT, signal.default_int_handler)
endless, small = map(pbw.Problem.read, sys.argv[1:])
expected = small.solve()
x, Dx = pbw.Algebra.weyl("x").gens()

def interrupt(work):
    timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
    try:
        timer.start()
        while True:
            work()
    except KeyboardInterrupt:
        timer.join()
        assert small.solve() == expected
        print("stopped", flush=True)

interrupt(endless.solve)
interrupt(lambda: (x + Dx) ** 300)
assert threading.active_count() == 1
with ThreadPoolExecutor(2) as executor:
    interrupt(lambda: endless.solve(executor=executor))
child = multiprocessing.get_context("fork").Process(target=interrupt, args=(endless.solve,))
child.start()
child.join()
"""


def test_ctrl_c_here_on_an_executor_and_in_a_forked_child(python, problem_file):
    assert python(INTERRUPTED, problem_file(ENDLESS), problem_file("skew-cyclic-6")) == "stopped\n" * 4


# The long call waits in its progress function until the others have answered. The alarms only end a deadlock.
HELD_UP = """
import os, signal, sys, threading
import pbw

endless = pbw.Problem.read(sys.argv[1]).ideal
weyl = pbw.Algebra.weyl("x")
started = threading.Event()
answered = threading.Event()

def hold(stage, done, total):
    started.set()
    answered.wait()
    sys.exit()

def long_call():
    with pbw.options(threads=1, progress=hold):
        1 in endless

threading.Thread(target=long_call).start()
started.wait()
child = os.fork()
signal.alarm(120)
print("x^2" in weyl.ideal(["x"]), flush=True)
if not child:
    os._exit(0)
os.waitpid(child, 0)
answered.set()
"""


def test_long_membership_test_holds_up_no_other_thread_and_no_forked_child(python, problem_file):
    assert python(HELD_UP, problem_file(ENDLESS)).count("True") == 2


def test_threads_share_objects(problem):
    shared = problem("skew-cyclic-6")
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda seed: shared.solve(seed=seed), range(8))) == {shared.solve()}


def test_call_that_ends_at_once_starts_no_thread(pbw, weyl, monkeypatch):
    monkeypatch.setattr(pbw._running, "_TRIAL_SECONDS", 60)  # So that a busy machine changes nothing.
    monkeypatch.setattr(pbw._running, "_trial_options", pbw._running._trial_options.__wrapped__)
    monkeypatch.delattr(pbw._running, "supervise")
    assert weyl.ideal(["Dx - 1"]).groebner_basis(threads=2).normal_form("Dx*x") == weyl("x + 1")
    with pytest.raises(pbw.InvalidArgumentError, match="time limit"):
        weyl.ideal(["x"]).groebner_basis(timeout=-1)


def test_limits(pbw, problem, weyl):
    with pytest.raises(TimeoutError, match="time limit"):
        problem(ENDLESS).solve(timeout=0.2)
    with pytest.raises(MemoryError, match="memory"):
        problem(ENDLESS).solve(max_memory=4 << 20)
    with pbw.options(timeout=0.01):
        with pytest.raises(pbw.TimeLimitError):
            weyl("x + Dx") ** 300
        assert len(problem("skew-cyclic-6").solve(timeout=None)) == 43
    assert len(problem("skew-cyclic-6").solve()) == 43


def test_progress_comes_on_the_calling_thread_and_may_stop_the_call(problem):
    def watch(stage, done, total):
        assert threading.current_thread() is threading.main_thread()
        if stage == "learn":
            raise StopIteration

    with pytest.raises(StopIteration):
        problem(ENDLESS).solve(progress=watch)


def test_progress_bar_only_on_request(pbw, problem, capfd):
    problem("skew-cyclic-6").solve()
    assert capfd.readouterr() == ("", "")
    with pytest.raises(pbw.TimeLimitError):
        problem(ENDLESS).solve(progress=True, timeout=2)
    assert "pairs left" in capfd.readouterr().err


def test_checkpoint(pbw, problem, tmp_path):
    cyclic = problem("skew-cyclic-6")
    first, second = (cyclic.solve(checkpoint=tmp_path / "saved") for _ in range(2))
    assert first == second and first.report.images_reused == 0
    assert second.report.images_reused >= len(first.report.primes_used) and second.report.tests_reused > 0

    damaged = max((path for path in tmp_path.rglob("*") if path.is_file()), key=lambda path: path.stat().st_size)
    damaged.write_bytes(damaged.read_bytes()[:-3])
    with pytest.warns(RuntimeWarning, match=damaged.name):
        assert cyclic.solve(checkpoint=tmp_path / "saved") == first
    (tmp_path / "file").touch()
    with pytest.raises(OSError, match="file"):
        cyclic.solve(checkpoint=tmp_path / "file")


def test_a_transformation_warns_of_a_damaged_checkpoint(pbw, tmp_path):
    ideal = pbw.Algebra.exterior("a b c").ideal(["a*b + 3*c", "a*c"])
    ideal.transformation(checkpoint=tmp_path)
    for path in filter(Path.is_file, tmp_path.rglob("*")):
        path.write_bytes(path.read_bytes()[:-3])
    with pytest.warns(RuntimeWarning):
        assert ideal.transformation(checkpoint=tmp_path).basis.report.warnings


def test_handles_are_released_without_the_cycle_collector(python):
    script = """
import gc, pbw
def work():
    ideal = pbw.Algebra.exterior("a b c").ideal(["a*b + 3*c"])
    ideal.lift(ideal.groebner_basis())
    pbw.b_function("x*y").factor()
def handles():
    return sum(isinstance(value, pbw._native.Handle) for value in gc.get_objects())
work()  # The first calls make options that all later ones share.
gc.collect()
gc.disable()
before = handles()
work()
print(handles() - before)
"""
    assert python(script) == "0\n"
