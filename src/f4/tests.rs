//! Replays against fresh runs, and random combinations against every row.

use super::{BasisSearch, Method, RowId, Trace, Workspace};
use crate::Options;
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::{LANES, LaneMask, Moduli, is_prime};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::runtime::{Context, run};
use crate::samples::algebra;

/// An algebra, and the generators of a left ideal.
type Problem = (String, Vec<String>);

/// The monomials and the residues of a reduced basis.
type Image = (Vec<Vec<Monomial>>, Vec<u32>);

fn basis(
    context: &Context,
    ring: &Ring,
    inputs: &[Polynomial],
    prime: u32,
    method: Method,
) -> Result<(Workspace, Vec<RowId>)> {
    let mut workspace = Workspace::new(ring, Moduli::new(&[prime]), method);
    let inputs = workspace.inputs(inputs);
    let mut search = BasisSearch::new(&workspace, &inputs, false);
    loop {
        if let Some(basis) = search.step(context, &mut workspace)? {
            return Ok((workspace, basis));
        }
    }
}

fn image(
    context: &Context,
    ring: &Ring,
    inputs: &[Polynomial],
    prime: u32,
    method: Method,
) -> Result<Image> {
    let (mut workspace, rows) = basis(context, ring, inputs, prime, method)?;
    let supports = workspace.supports(context, &rows)?;
    Ok((supports, workspace.residues(&rows).unwrap()))
}

fn trace(context: &Context, ring: &Ring, inputs: &[Polynomial], prime: u32) -> Result<Trace> {
    let (workspace, rows) = basis(context, ring, inputs, prime, Method::Learn)?;
    Ok(workspace.into_trace(context, rows)?.unwrap())
}

/// Runs `test` on one thread and on three.
fn with(problem: &Problem, test: impl Fn(&Context, &Ring, &[Polynomial]) -> Result<()> + Sync) {
    let algebra = algebra(&problem.0);
    let parse = |text: &String| {
        Polynomial::clone(&algebra.parse(text, &Options::new()).unwrap().polynomial)
    };
    let inputs: Vec<Polynomial> = problem.1.iter().map(parse).collect();
    for threads in [1, 3] {
        let task = |context: &Context| test(context, &algebra.ring, &inputs);
        run(&Options::new().threads(threads), task).unwrap();
    }
}

/// Katsura's system in `count` variables, which commute or else have `xj*xi = 2*xi*xj`. Its matrices are wide.
fn katsura(count: i32, is_skew: bool) -> Problem {
    let mut names: Vec<String> = (0..count).map(|i| format!("'x{i}'")).collect();
    names.push("'h'".into());
    let mut relations = Vec::new();
    for later in (0..count).filter(|_| is_skew) {
        relations.extend((0..later).map(|i| format!("'x{later}*x{i} = 2*x{i}*x{later}'")));
    }
    let indices = || 1 - count..count;
    let linear: Vec<String> = indices().map(|i| format!("x{}", i.abs())).collect();
    let mut generators = vec![format!("{} - h", linear.join(" + "))];
    for sum in 0..count - 1 {
        let fitting = indices().filter(|i| (sum - i).abs() < count);
        let terms: Vec<String> = fitting
            .map(|i| format!("x{}*x{}", i.abs(), (sum - i).abs()))
            .collect();
        generators.push(format!("{} - x{sum}*h", terms.join(" + ")));
    }
    let header = format!(
        "variables = [{}]\nrelations = [{}]",
        names.join(", "),
        relations.join(", ")
    );
    (header, generators)
}

/// Ideals in `D[s]`. Their matrices are thin, and their multiples come from long chains of derivations.
fn annihilator(generators: &[&str]) -> Problem {
    let header = "variables = ['x', 'y', 'Dx', 'Dy', 's']\norder = 'dp(4), dp(1)'\n\
                  relations = ['Dx*x = x*Dx + 1', 'Dy*y = y*Dy + 1']";
    (
        header.into(),
        generators.iter().map(ToString::to_string).collect(),
    )
}

fn problems() -> [Problem; 4] {
    [
        katsura(7, false),
        katsura(7, true),
        annihilator(&["7*x^6*Dy + 6*y^5*Dx", "6*x*Dx + 7*y*Dy - 42*s", "x^7 - y^6"]),
        annihilator(&[
            "4*x^2*Dx + 5*x*y*Dx + 3*x*y*Dy + 4*y^2*Dy - 16*x*s - 20*y*s",
            "4*x*y^3*Dx + 5*y^4*Dx - y^4*Dy - 4*x^3*Dy",
            "x^4 + y^5 + x*y^4",
        ]),
    ]
}

/// Sixteen primes, from the smallest that are drawn to the largest that are allowed.
fn primes() -> Vec<u32> {
    let low = (1 << 30..).filter(|&number| is_prime(number));
    let high = (0..1 << 31).rev().filter(|&number| is_prime(number));
    low.take(LANES / 2).chain(high.take(LANES / 2)).collect()
}

#[test]
fn replays_give_what_fresh_runs_give() {
    let primes = primes();
    for problem in problems() {
        with(&problem, |context, ring, inputs| {
            let trace = trace(context, ring, inputs, 1_000_000_007)?;
            // The second replay finds the memory of the first.
            for primes in [&primes[..], &primes[..3]] {
                let (values, valid) = trace.replay(context, Moduli::new(primes))?;
                assert_eq!(valid, LaneMask::MAX);
                let lane = primes.len() - 1;
                let replayed: Vec<u32> = values.iter().map(|value| value.get(lane)).collect();
                assert_eq!(
                    replayed,
                    image(context, ring, inputs, primes[lane], Method::Plain)?.1
                );
            }
            Ok(())
        });
    }
}

#[test]
fn random_combinations_give_what_all_rows_give() {
    for problem in [katsura(7, false), katsura(7, true)] {
        with(&problem, |context, ring, inputs| {
            for prime in [32003, 2_147_483_647] {
                let by = |method| image(context, ring, inputs, prime, method);
                assert_eq!(by(Method::Random(5))?, by(Method::Plain)?);
            }
            Ok(())
        });
    }
}

#[test]
fn lanes_that_stay_valid_among_small_primes_are_right() {
    // At these primes, leading coefficients vanish all the time.
    let primes: Vec<u32> = (11..)
        .filter(|&number| is_prime(number))
        .take(LANES)
        .collect();
    with(&katsura(6, false), |context, ring, inputs| {
        let learned = image(context, ring, inputs, 1_000_000_007, Method::Plain)?.0;
        let trace = trace(context, ring, inputs, 1_000_000_007)?;
        let (values, valid) = trace.replay(context, Moduli::new(&primes))?;
        assert!(valid != 0 && valid != LaneMask::MAX, "{valid:b}");
        for lane in crate::arithmetic::lanes_of(valid) {
            let (supports, residues) = image(context, ring, inputs, primes[lane], Method::Plain)?;
            let replayed = learned
                .iter()
                .flatten()
                .zip(values.iter().map(|value| value.get(lane)));
            let fresh = supports.iter().flatten().zip(residues);
            assert!(replayed.filter(|&(_, value)| value != 0).eq(fresh));
        }
        Ok(())
    });
}

#[test]
fn a_term_that_the_learning_prime_hid_fails_every_lane() {
    let header = "variables = ['x', 'y', 'z']".to_string();
    let problem = (header, vec!["x + y + z".into(), "x + 65522*y + 2*z".into()]);
    with(&problem, |context, ring, inputs| {
        let trace = trace(context, ring, inputs, 65521)?;
        assert_eq!(trace.replay(context, Moduli::new(&primes()))?.1, 0);
        Ok(())
    });
}
