"""The command as a process: its files, pipes, terminal, limits, signals and reports."""

import json
import os
import pty
import re
import signal
import subprocess
import termios
from pathlib import Path

import pytest

# Its expansion is far longer than any pipe's buffer.
LONG = "(x + y + 10^100)^30"
# No machine finishes it within the tests' time limits.
ENDLESS = ["bernstein-sato", "x^19 + y^23 + z^17 + x^7*y^9*z^5 + x^11*y^3*z^8 + x^2*y^13*z^7"]


def test_standard_input_takes_a_file_or_expressions_in_any_encoding(pbw, problem):
    text = Path(problem(["∂x·x"])).read_text("utf-8").replace("\n", "\r\n")
    for encoding in ["utf-8-sig", "utf-16"]:
        assert pbw("gb", "-", input=text.encode(encoding), encoding=None).stdout == b"x*Dx + 1\n"
        lines = "∂x·x\r\n\r\ny\r1".encode(encoding)
        assert pbw("expand", "problem.toml", "-", input=lines, encoding=None).stdout == b"x*Dx + 1\ny\n1\n"
    assert "only one argument" in pbw("intersect", "-", "-", input=text, status=2).stderr


def test_an_error_marks_its_place_in_a_long_line(pbw, problem):
    message, line, mark = pbw("gb", problem(["x + " * 100 + "q" + " + y" * 100]), status=2).stderr.splitlines()
    assert message.startswith("pbw: problem.toml: line 3, column 416: unknown variable q")
    assert line[mark.index("^")] == "q"
    assert len(line) < 100


def test_files_that_cannot_be_used_are_named(pbw, problem):
    assert "cannot read absent.toml" in pbw("gb", "absent.toml", status=2).stderr
    assert "cannot read ." in pbw("gb", ".", status=2).stderr
    assert "absent/report.json" in pbw(*ENDLESS, "--report-json", "absent/report.json", status=2).stderr
    with Path("/dev/full").open("w") as full:
        for subcommand in ["gb", "dimension"]:
            assert "cannot write the result" in pbw(subcommand, problem(["x"]), stdout=full, status=2).stderr


@pytest.mark.parametrize(("subcommand", "expression"), [("expand", LONG), ("contains", "x")])
def test_a_closed_pipe_is_no_error(pbw, problem, subcommand, expression):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        assert pbw(subcommand, problem([]), expression, "--verify", "exact", stdout=pipe).stderr == ""


def test_the_time_limit_ends_computing_and_waiting(pbw, problem):
    reader, writer = os.pipe()
    with os.fdopen(reader) as silent, os.fdopen(writer, "w") as unread:
        for arguments, streams in [
            (ENDLESS, {}),
            (["gb", "-"], {"stdin": silent}),
            (["expand", problem([]), LONG], {"stdout": unread}),
        ]:
            assert "--timeout" in pbw(*arguments, "--timeout", "0.01m", status=3, **streams).stderr


def test_the_memory_limit_ends_reading_expanding_and_computing(pbw, problem):
    for arguments in [["gb", "/dev/zero"], ["expand", problem([]), "(x + y + Dx + Dy + 1)^70"], ENDLESS]:
        assert "memory limit" in pbw(*arguments, "--max-memory", "4", status=3).stderr


@pytest.mark.parametrize(
    "option", ["--timeout=0", "--timeout=nan", "--max-memory=0", "--max-memory=4X", "--threads=-1", "--verify=all"]
)
def test_senseless_options_are_bad_input(pbw, option):
    assert option.split("=")[0] in pbw("roots", "s", option, status=2).stderr


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize(
    ("arguments", "step"),
    [
        (["b-function", ENDLESS[1], "--method", "initial-ideal"], rb"step \d of \d: "),
        (ENDLESS, b""),  # It begins with a race for the annihilator, which is a single step.
    ],
)
def test_a_terminal_shows_progress_until_the_interrupt(arguments, step):
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(["pbw", *arguments, "--timeout", "60"], stderr=terminal, env=environment) as process:
        os.close(terminal)
        shown = b""
        while not re.search(rb"\ds " + step + rb"first prime, degree [1-9]\d*, [1-9]\d* pairs left", shown):
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
    os.close(screen)


def waiting(script):
    """Runs a script in a process group, up to the warning that `pbw` gives before it waits for standard input."""
    script = script.replace("WAIT", "pbw b-function x - y")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = subprocess.Popen(["bash", "-c", script], text=True, start_new_session=True, **pipes)
    assert "standard input" in process.stderr.readline()
    return process


@pytest.fixture
def interruptible():
    """Children inherit an ignored SIGINT, as from a test run in the background, but not a handler."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("interruptible")
def test_an_interrupt_ends_a_shell_loop():
    with waiting("for round in 1 2; do WAIT; echo went on; done") as process:
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60) == ("", "\npbw: interrupted\n")
        assert process.returncode == -signal.SIGINT


def test_an_ignored_interrupt_stays_ignored():
    with waiting("trap '' INT; WAIT") as process:
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60)[0] == "s1*s2 + s1 + s2 + 1\n"
        assert process.returncode == 0


def test_the_reports_agree_with_the_run(pbw, problem):
    file = problem(["x*Dx - 10^200/7", "Dy"])
    for level, guarantee in [("modular", "probable"), ("certified", "proved")]:
        result = pbw("gb", file, "--verify", level, "--report", "--report-json", "report.json")
        report = json.loads(Path("report.json").read_text())
        assert report["guarantee"] == guarantee
        assert f"guarantee: {guarantee}\n" in result.stderr
        assert f"primes used: {len(report['primes_used'])}" in result.stderr
        assert report["output_bytes"] == len(result.stdout)
        seconds = report["seconds"]
        assert seconds.pop("total") >= sum(seconds.values())
        assert seconds["printing"] >= report["writing_seconds"] > 0
        assert report["serial_share"] == pytest.approx(report["span_seconds"] / report["work_seconds"])


def test_a_failed_run_keeps_the_earlier_report(pbw):
    Path("report.json").write_text("earlier")
    pbw("gb", "absent.toml", "--report-json", "report.json", status=2)
    assert Path("report.json").read_text() == "earlier"


def test_a_resumed_run_says_how_much_it_reused(pbw, problem):
    arguments = ["gb", problem(["x*Dx + 10^200*y*Dy - 3", "Dx^2 - 7^200*Dy"]), "--checkpoint", "saved"]
    first, second = pbw(*arguments), pbw(*arguments, "--report-json", "report.json")
    reused = json.loads(Path("report.json").read_text())["images_reused"]
    assert "reused" not in first.stderr
    assert reused > 0
    assert f"reused {reused} images" in second.stderr
    assert second.stdout == first.stdout


def test_a_cap_on_the_vectors_changes_neither_the_result_nor_the_products(pbw, problem, monkeypatch):
    file = problem(["x*Dx + 10^200*y*Dy - 3", "Dx^2 - 7^200*Dy"])
    outcomes = []
    for bits in ["", "256", "64"]:
        monkeypatch.setenv("PBW_MAX_VECTOR_BITS", bits)
        result = pbw("gb", file, "--threads=1", "--checkpoint", f"saved{bits}", "--report-json", "report.json")
        outcomes.append((result.stdout, json.loads(Path("report.json").read_text())["products"]))
    assert outcomes == [outcomes[0]] * 3 and outcomes[0][1] > 0
    monkeypatch.setenv("PBW_MAX_VECTOR_BITS", "avx2")
    assert "PBW_MAX_VECTOR_BITS must be a number" in pbw("gb", file, status=2).stderr
