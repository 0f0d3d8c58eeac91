"""C programs that treat the library as a long-lived host would. Each scenario runs in a process of its own."""

import re
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
HOST_OF = {
    name: host for host in sorted(HERE.glob("*.c")) for name in re.findall(r"SCENARIO\((\w+)\)", host.read_text())
}
FLAGS = ["-std=gnu11", "-D_GNU_SOURCE", "-g", "-pthread", str(HERE / "host.c"), "-ldl"]


def run(program, *arguments):
    """The library prints nothing, so any output is a fault too."""
    command = [*program.wrapper, program.path, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert (done.returncode, done.stdout + done.stderr) == (0, "")


@pytest.fixture(scope="module")
def built():
    return {}


@pytest.fixture
def run_scenario(build_program, built, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def build_and_run(scenario, mode):
        key = HOST_OF[scenario], mode
        if key not in built:
            built[key] = build_program(*key, FLAGS)
        run(built[key], scenario)

    return build_and_run


@pytest.mark.parametrize("scenario", HOST_OF)
def test_scenario(run_scenario, scenario):
    run_scenario(scenario, "shared")


@pytest.mark.parametrize("scenario", ["time_limit", "memory_limit", "memory_limit_at_any_point"])
def test_stopped_calls_under_address_sanitizer(run_scenario, scenario):
    run_scenario(scenario, "asan")


def test_stopped_calls_under_valgrind(run_scenario):
    run_scenario("stop_in_each_way", "valgrind")


@pytest.mark.parametrize(("mode", "flags"), [("shared", []), ("static", ["-Wl,-z,nodelete"])], ids=["shared", "static"])
def test_unload_and_reload(build_program, mode, flags):
    plugin = build_program(HERE / "limits.c", mode, [*FLAGS, "-shared", "-fPIC", *flags])
    run(build_program(HERE / "reload.c", flags=["-pthread", "-ldl", "-Wl,--as-needed"]), plugin.path)
