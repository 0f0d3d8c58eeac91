"""What the command says beside its answer: warnings about the input, and what is proved."""

import json
from pathlib import Path

import pytest

UNGRADED = ["x*Dx + 2*y*Dy - 3", "Dx^2 - Dy", "Dy^3"]


def reported(pbw, *arguments):
    result = pbw(*arguments, "--report-json", "report.json")
    return result, json.loads(Path("report.json").read_text())


def test_a_warning_is_told_once_and_changes_no_answer(pbw, problem):
    result, report = reported(pbw, "normal-form", problem(["x/2y"]), "x^1/2", "--verify", "exact")
    assert result.stdout == "1/2*x\n"
    in_file, in_argument = report["warnings"]
    assert in_file.startswith("problem.toml: line 3, column 17: only 2 divides")
    assert in_argument.startswith("expression 1: line 1, column 2: ^1/2")
    assert result.stderr == f"pbw: warning: {in_file}\npbw: warning: {in_argument}\n"


def test_a_division_from_the_right_is_told_in_files_and_arguments(pbw):
    Path("bessel.toml").write_text('rational-weyl = ["x", "y"]\ngenerators = ["Dx^2 + Dx/x + 1"]')
    result, report = reported(pbw, "expand", "bessel.toml", "(Dx + Dy)/(x - y)", "Dy/y")
    assert result.stdout == "1/(x - y)*Dx + 1/(x - y)*Dy\n1/y*Dy - 1/y^2\n"
    in_file, in_argument = report["warnings"]
    assert in_file.startswith("bessel.toml: line 2, column 25: /x divides from the right")
    assert in_argument.startswith("expression 2: line 1, column 3: /y divides from the right")


def test_blanks_join_no_digits_in_a_value(pbw, problem):
    file = problem([], parameters=["a", "b"])
    assert pbw("specialize", file, "a*x + b", "--at", "a = - 1 / 2, b = 3").stdout == "-1/2*x + 3\n"
    for arguments in [
        ["specialize", file, "a*x", "--at", "a=1 1/2"],
        ["b-function", "x", "--at", "1 1/2"],
        ["annihilator", "x", "--exponent", "1 1/2"],
    ]:
        assert "expected" in pbw(*arguments, status=2).stderr


@pytest.mark.parametrize(
    ("arguments", "status", "is_told"),
    [
        (["x^2", "-y^3"], 0, True),
        (["x^2", "+y^3"], 0, True),
        (["x^2", "-", "y^3"], 0, True),
        (["x^2", "+", "y^3"], 2, True),
        (["-x^2", "y^3"], 0, False),
        (["x^2", "(-y^3)"], 0, False),
        (["x^2", "-y + 1"], 0, False),
        (["x^2", "-"], 0, False),
    ],
)
def test_an_expression_without_its_quotes_is_noticed(pbw, arguments, status, is_told):
    assert ("put quotes around" in pbw("b-function", *arguments, status=status, input="").stderr) == is_told


def test_exponents_on_a_line_of_standard_input_are_noticed(pbw, problem):
    assert "Macaulay2" in pbw("expand", problem([]), "-", input=" 2\nx  + y\n").stderr
    assert pbw("expand", problem([]), "-", input="2\n-x + y\n1\nx\n").stderr == ""


@pytest.mark.parametrize(
    "arguments", [["gb", "problem.toml"], ["is-holonomic", "problem.toml"], ["b-function", "x^2 - y^3"]]
)
def test_less_than_a_proof_is_noted_unless_the_level_was_chosen(pbw, problem, arguments):
    problem(UNGRADED)
    result, report = reported(pbw, *arguments)
    notes = result.stderr.splitlines()
    assert len(notes) == {"proved": 0, "containing": 1}[report["guarantee"]]
    assert all("--verify certified" in note for note in notes)
    assert all(("a basis of" in note) == (arguments[0] == "gb") for note in notes)
    for level in ["modular", "exact"]:
        assert pbw(*arguments, "--verify", level).stderr == ""


@pytest.mark.parametrize(
    ("arguments", "level", "guarantee"),
    [
        ("lift problem.toml", "exact", "proved"),
        ("lift problem.toml Dy^4", "exact", "proved"),
        ("lift problem.toml Dy^4", "modular", "probable"),
        ("is-groebner problem.toml", "modular", "proved"),
        ("is-holonomic problem.toml", "modular", "probable"),
        ("is-holonomic problem.toml", "certified", "proved"),
    ],
)
def test_answers_that_are_no_basis_have_a_guarantee(pbw, problem, arguments, level, guarantee):
    problem(UNGRADED)
    assert f"guarantee: {guarantee}\n" in pbw(*arguments.split(), "--verify", level, "--report").stderr


def test_the_report_names_each_route_and_proof_once(pbw, problem):
    files = [problem(UNGRADED)] * 3
    result, report = reported(pbw, "intersect", *files, "--verify", "certified", "--report")
    for key, heading in [("routes", "computed by"), ("proofs", "proof by")]:
        assert len(set(report[key])) == len(report[key]) > 0
        assert f"\n{heading}: {'; '.join(report[key])}\n" in result.stderr


@pytest.mark.parametrize(
    ("size", "shown"), [("2", "2 MiB"), ("1.5M", "1536 KiB"), ("0.001953125GiB", "2 MiB"), ("500 b", "500 bytes")]
)
def test_a_memory_limit_is_read_and_named_with_its_unit(pbw, problem, size, shown):
    arguments = ["expand", problem([]), "(x + y + Dx + Dy + 1)^70", "--max-memory", size]
    assert f"the memory limit of {shown} was" in pbw(*arguments, status=3).stderr
