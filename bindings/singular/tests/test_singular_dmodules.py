"""Annihilators and b-functions, against dmod.lib, dmodideal.lib and bfun.lib."""

import runpy
from pathlib import Path

import pytest
import tomllib

ROOT = Path(__file__).parents[3]


def twice(singular, setup, ours, theirs):
    """What two calls print, which must be the same."""
    lines = singular.lines(f'{setup} {ours}; "then"; {theirs};')
    middle = lines.index("then")
    assert lines[:middle] == lines[middle + 1 :]
    return lines[:middle]


@pytest.mark.parametrize("f", ["x^2 + y^3", "x*y*(x + y)", "x", "x^2*y^3", "x^2 - number(10)^30 / 7*y^2*z"])
def test_b_function_prints_as_from_bfct(singular, f):
    setup = 'LIB "bfun.lib"; ring r = 0, (x, y, z), lp;'
    assert "   _[1]=" in twice(singular, setup, f"pbwBfct({f}, 1, 0)", f"bfct({f}, 1, 0)")[1]


@pytest.mark.parametrize(
    ("generators", "weights"),
    [
        ("(x*Dx - 1/2)*((x*Dx)^2 - 2), Dy", "1, 0"),
        ("(x*Dx)^2 - 2, Dy", "1, 1"),
        ("x - 1, Dy", "1, 0"),
        ("x*Dx*(x*Dx + 3)^2 - x, y*Dy - 1", "1, 2"),
    ],
)
def test_b_function_for_a_weight_prints_as_from_bfctIdeal(singular, generators, weights):
    setup = f"""
        LIB "bfun.lib"; ring r = 0, (x, y, Dx, Dy), dp; def W = weyl(); setring W;
        ideal I = {generators}; intvec w = {weights};
    """
    assert twice(singular, setup, "pbwBfctIdeal(I, w)", "bfctIdeal(I, w)")


def test_every_spelling_of_a_method_reaches_the_library(singular, spy):
    numbers = {"automatic": 0, "elimination": 1, "annihilator": 2}
    numbers |= dict.fromkeys(["initial-ideal", "initial ideal", "initial_ideal", "InitialIdeal"], 3)
    calls = "".join(f'string(pbwBfct(x^2 + y^3, "method", "{method}"));' for method in numbers)
    lines = singular.lines("ring r = 0, (x, y), dp;" + calls, preload=spy)
    assert [line for line in lines if line.startswith("method")] == [f"method {n}" for n in numbers.values()]
    assert lines.count("-5/6,-1,-7/6,1,1,1") == len(numbers)


def test_reiffen_5_6_gives_its_known_basis(singular):
    answers = runpy.run_path(str(ROOT / "benchmark/answers.py"))
    problem = tomllib.loads((ROOT / "problems/paper/reiffen-5-6.toml").read_text())
    known = tomllib.loads((ROOT / "problems/rows.toml").read_text())["paper"]["reiffen-5-6"]["answer"]
    script = f"""
        ring r = 0, ({", ".join(problem["variables"])}), ({problem["order"]}); def W = weyl(); setring W; short = 0;
        ideal G = pbwStd(ideal({", ".join(problem["generators"])}));
        for (int i = 1; i <= ncols(G); i++) {{ string(G[i]); }}
    """
    assert answers["fingerprint"](singular.lines(script), problem["variables"], answers["CHECK_PRIME"]) == known


def test_a_constant_has_no_roots(singular):
    assert singular.lines("ring r = 0, x, dp; string(pbwBfct(3));") == ["0,0,1"]


@pytest.mark.parametrize(
    ("polynomials", "peer", "name"),
    [
        ("poly F = x^3 + 2/3*y^4", "Sannfs", "LD"),
        ("poly F = x*y*(x + y)", "Sannfs", "LD"),
        ("ideal F = x, x + y^2", "annihilatorMultiFs", "annFs"),
    ],
)
def test_annihilators(singular, polynomials, peer, name):
    script = f"""
        option(noredefine); LIB "dmodideal.lib"; ring r = 0, (x, y), dp; {polynomials};
        def B = {peer}(F); def A = pbwSannfs(F); setring A; ours(LD); theirs(imap(B, {name}));
    """
    assert len(singular.agreed(script)) > 1


def test_bernstein_sato_ideal(singular):
    script = """
        option(noredefine); LIB "dmodideal.lib"; ring r = 0, (x, y), dp; ideal F = x, x + y^2;
        def B = BernsteinSatoIdeal(F); def S = pbwBernsteinSato(F);
        setring S; ours(BS); theirs(imap(B, BS));
    """
    assert singular.agreed(script)


def test_the_new_ring_avoids_taken_names_and_is_the_users_to_kill(singular):
    script = """
        ring r = 0, (s, Ds), dp; def A = pbwSannfs(s*Ds); nameof(basering); varstr(A);
        setring A; var(3)*var(1); string(LD);
        setring r; kill A; string(pbwBfct(s*Ds));
    """
    assert singular.lines(script) == ["r", "s,Ds,@Ds,DDs,@s", "s*@Ds+1", "Ds*DDs-@s,s*@Ds-@s", "-1,2"]
    assert singular.lines("ring r = (0, s), x, dp; def A = pbwSannfs(x^2 + s); varstr(A);") == ["x,Dx,@s"]
