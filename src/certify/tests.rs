//! Each route of proof, with primes that yield a wrong candidate.

use std::sync::Arc;

use num_bigint::BigInt;

use super::anchor::AnchorSearch;
use super::module::{Aim, Module};
use super::{basis, grounds, membership, stages};
use crate::algebra::Polynomial;
use crate::arithmetic::is_prime;
use crate::driver::{Session, with_session};
use crate::error::Result;
use crate::modular::{Specialisation, ThoroughRun};
use crate::program::Program;
use crate::samples::{algebra, job, program};
use crate::{
    Algebra, Basis, Element, ErrorKind, Guarantee, Ideal, Job, Options, Side, Verify, annihilator,
};

const SIDES: [Side; 3] = [Side::Left, Side::Right, Side::TwoSided];
const PLANE: &str = "variables = ['x', 'y']";
const BESIDE_WEYL: &str = "variables = ['x', 'y', 'z', 'Dz']\nrelations = ['Dz*z = z*Dz + 1']";

/// Enough for a whole candidate: a learner, a witness and a batch of replays.
fn bad_primes() -> Vec<u32> {
    (1 << 30..)
        .filter(|&number| is_prime(number))
        .take(18)
        .collect()
}

/// `text`, with the product of the bad primes for `N`.
fn trapped(text: &str) -> String {
    text.replace(
        'N',
        &bad_primes().into_iter().product::<BigInt>().to_string(),
    )
}

fn unlucky(level: Verify) -> Options {
    Options {
        first_primes: bad_primes(),
        ..Options::new().verify(level)
    }
}

fn parse(algebra: &Algebra, text: &str) -> Element {
    algebra.parse(&trapped(text), &Options::new()).unwrap()
}

fn ideal(algebra: &Algebra, side: Side, texts: &[&str]) -> Ideal {
    Ideal::new(
        algebra,
        side,
        None,
        texts.iter().map(|text| parse(algebra, text)),
    )
    .unwrap()
}

fn texts(basis: &Basis) -> Vec<String> {
    basis.elements().iter().map(ToString::to_string).collect()
}

/// Modulo the bad primes this ideal is too large: it holds `x`, where the true one holds `N*x^2 - x`.
const TOO_LARGE: [&str; 2] = ["y^2 - N*x", "x*y^2 - x"];
/// Modulo the bad primes this one is too small: its generators are equal.
const TOO_SMALL: [&str; 2] = ["x + y + 1", "x + (1 + N)*y + 1"];

/// Asserts that the bad primes fool `modular`, and that the other levels prove the true result all the same.
#[track_caller]
fn assert_proves_the_truth(job: Result<Job>) {
    let job = job.unwrap();
    let truth = job.run(&Options::new()).unwrap();
    assert_ne!(
        texts(&job.run(&unlucky(Verify::Modular)).unwrap()),
        texts(&truth),
        "the trap must spring"
    );
    for level in [Verify::Exact, Verify::Certified] {
        let basis = job.run(&unlucky(level)).unwrap();
        assert_eq!(
            (texts(&basis), basis.report().guarantee),
            (texts(&truth), Guarantee::Proved),
            "{level:?}"
        );
    }
}

fn basis_program(generators: [&str; 2]) -> Program {
    let [first, second] = generators.map(trapped);
    program(job(PLANE, &[&first, &second]))
}

#[test]
fn final_tests_alone_do_not_call_a_larger_ideal_proved() {
    let evaluate = |session: &mut Session| {
        stages::evaluate(session, Aim::Containing, basis_program(TOO_LARGE))
    };
    let (basis, _) = with_session(&unlucky(Verify::Exact), evaluate).unwrap();
    assert_eq!(
        basis
            .value
            .iter()
            .map(|element| element.terms().len())
            .collect::<Vec<_>>(),
        [1, 1],
        "it is x and y^2"
    );
    assert_eq!(basis.guarantee(), Guarantee::Containing);
}

#[test]
fn graded_route_refuses_a_smaller_ideal() {
    assert_proves_the_truth(Ok(ideal(
        &algebra(PLANE),
        Side::Left,
        &["x + y", "x + (1 + N)*y"],
    )
    .groebner()));
}

#[test]
fn fall_free_route_refuses_a_smaller_ideal_and_is_closed_to_a_larger_one() {
    let is_fall_free = |generators| {
        let at = Specialisation::modulo(bad_primes()[0]);
        let run = |session: &mut Session| {
            ThoroughRun::new(&session.context(), &basis_program(generators), at)
        };
        with_session(&Options::new(), run)
            .unwrap()
            .0
            .unwrap()
            .is_fall_free
    };
    assert!(is_fall_free(TOO_SMALL) && !is_fall_free(TOO_LARGE));
    // No generator leads with `y`, as an element of the wrong candidate does.
    let too_small = ["x + y + 1", "x + 2*y", "x + 2*y + N"];
    assert_proves_the_truth(Ok(ideal(&algebra(PLANE), Side::Left, &too_small).groebner()));
}

#[test]
fn given_leads_spare_the_anchor_and_refuse_a_smaller_ideal() {
    let lex = algebra(&format!("{PLANE}\norder = 'lp'"));
    let given = ideal(&lex, Side::Left, &["x - y^3 + 1", "2*y^2 - 3"]).groebner();
    let basis = given.run(&Options::new().always_modular()).unwrap();
    assert_eq!(basis.report().proofs, [grounds::GIVEN_LEADS.name]);
    assert_proves_the_truth(Ok(ideal(&lex, Side::Left, &TOO_SMALL).groebner()));
}

#[test]
fn preimage_refuses_a_wrong_submodule_and_a_wrong_map() {
    let weyl = algebra(BESIDE_WEYL);
    for side in [Side::Left, Side::Right] {
        for (submodule, image) in [
            (&TOO_LARGE[..], "y + 1"),
            (&TOO_SMALL[..], "Dz"),
            // Modulo the bad primes the image is a member, so that the preimage is too large.
            (&["y + 1"][..], "y + 1 + N*z"),
            // Here it is right but for a multiple of them.
            (&["x + N*y"][..], "Dz"),
            (&["z*Dz + 2"][..], "Dz + N"),
        ] {
            let colon = ideal(&weyl, side, submodule).colon(&parse(&weyl, image));
            assert_proves_the_truth(colon);
        }
    }
}

#[test]
fn preimage_needs_no_anchor_of_its_graph() {
    let weyl = algebra(BESIDE_WEYL);
    let quotient = weyl.quotient(&[parse(&weyl, "x^2 - y")]).unwrap();
    let large = Options::new().always_modular();
    for ring in [&weyl, &quotient] {
        for side in [Side::Left, Side::Right] {
            let map = ideal(ring, side, &["z + x", "Dz", "z*Dz^2 + x*Dz - 1"]);
            let kernel = map.kernel(Some(2), &large).unwrap();
            let unproved = map.kernel(Some(2), &large.clone().verify(Verify::Modular));
            assert_eq!(kernel.generators, unproved.unwrap().generators);
            assert_eq!(kernel.report.guarantee, Guarantee::Proved);
            let proofs = kernel.report.proofs;
            assert!(proofs.contains(&grounds::CONFIRMED.name), "{proofs:?}");
            assert!(!proofs.iter().any(|proof| proof.contains("anchor")));
        }
    }
}

#[test]
fn preimage_takes_up_the_work_on_its_whole_graph() {
    let weyl = algebra(BESIDE_WEYL);
    let job = ideal(&weyl, Side::Left, &["z*Dz + 2"])
        .colon(&parse(&weyl, "Dz + 1"))
        .unwrap();
    // The level `modular` leaves images of the graph, and `exact` leaves those of the submodule.
    for (level, is_confirmed) in [(Verify::Modular, false), (Verify::Exact, true)] {
        let name = format!("pbw-preimage-{}-{level:?}", std::process::id());
        let folder = std::env::temp_dir().join(name);
        let options = Options::new().checkpoint(&folder);
        let first = job.run(&options.clone().verify(level)).unwrap();
        let resumed = job.run(&options).unwrap();
        std::fs::remove_dir_all(&folder).unwrap();
        let report = resumed.report();
        assert_eq!(resumed.elements(), first.elements());
        assert_eq!(report.guarantee, Guarantee::Proved);
        assert_eq!(report.warnings, [""; 0]);
        assert_eq!(
            report.proofs.contains(&grounds::CONFIRMED.name),
            is_confirmed
        );
    }
}

#[test]
fn anchor_refuses_a_larger_ideal_that_passes_the_final_tests() {
    let algebra = algebra(BESIDE_WEYL);
    for side in SIDES {
        let trap = ideal(&algebra, side, &TOO_LARGE);
        assert_proves_the_truth(Ok(trap.groebner()));
        assert_proves_the_truth(trap.intersect(&ideal(&algebra, side, &["x"])));
    }
}

/// The basis by the route of membership, whatever that costs.
fn by_membership(session: &mut Session, program: &Program) -> Result<Vec<Polynomial>> {
    let context = session.context();
    let module = Module::new(
        &context,
        &program.ring,
        &program.inputs,
        false,
        Aim::Unbounded,
    )?;
    let mut anchors = AnchorSearch::default();
    let result = session.solve(Arc::new(program.clone()), |session, mut offer| {
        let run = session.thorough_run(program, &mut offer)?.unwrap();
        let candidate = &offer.candidate.elements;
        let anchor = anchors.anchor(session, &module, candidate, &run)?.unwrap();
        let claim = membership::claim(session, anchor, candidate)?;
        session.test_by_plan(&claim, |session| {
            basis::by_membership(session, anchor, claim.clone(), &run)
        })
    })?;
    Ok(result.value)
}

#[test]
fn membership_route_refuses_a_larger_and_a_smaller_ideal() {
    for program in [TOO_LARGE, TOO_SMALL].map(basis_program) {
        let run = |options: &Options| {
            with_session(options, |session| by_membership(session, &program)).unwrap()
        };
        let (truth, _) =
            with_session(&Options::new(), |session| session.evaluate(program.clone())).unwrap();
        let (basis, report) = run(&unlucky(Verify::Exact));
        assert_eq!(basis, truth);
        assert!(
            report.primes_rejected.contains(&bad_primes()[0]),
            "the trap must spring"
        );
    }
}

#[test]
fn excerpts_refuse_a_larger_and_a_smaller_ideal() {
    let algebra = algebra(BESIDE_WEYL);
    for side in SIDES {
        let large = ideal(&algebra, side, &TOO_LARGE);
        assert_proves_the_truth(large.eliminate(&["y"]));
        assert_proves_the_truth(large.minimal_polynomial(&parse(&algebra, "x"), 9));
        let small = ideal(&algebra, side, &[TOO_SMALL[0], TOO_SMALL[1], "y^2"]);
        assert_proves_the_truth(small.eliminate(&["x"]));
        assert_proves_the_truth(small.minimal_polynomial(&parse(&algebra, "y"), 9));
    }
}

#[test]
fn complete_checkpoint_spares_the_search_for_an_anchor() {
    let trap = ideal(&algebra(BESIDE_WEYL), Side::Left, &TOO_LARGE);
    let jobs = [trap.groebner(), trap.eliminate(&["y"]).unwrap()];
    for (number, job) in jobs.into_iter().enumerate() {
        let name = format!("pbw-conclusion-{}-{number}", std::process::id());
        let folder = std::env::temp_dir().join(name);
        let options = Options::new().checkpoint(&folder);
        let first = job.run(&options).unwrap();
        assert!(
            first
                .report()
                .proofs
                .iter()
                .any(|proof| proof.contains("anchor"))
        );
        let resume = |session: &mut Session| session.run_within(0, &*job.0);
        let (resumed, report) = with_session(&options, resume).unwrap();
        std::fs::remove_dir_all(&folder).unwrap();
        assert_eq!(
            resumed.expect("no work is left").elements(),
            first.elements()
        );
        assert_eq!(report.proofs, first.report().proofs);
        assert_eq!(report.warnings, [""; 0]);
    }
}

#[test]
fn proved_powers_refuse_a_wrong_minimal_polynomial() {
    let plane = algebra(PLANE);
    let high = ideal(&plane, Side::Left, &["x^4 - N*y - 1", "y^2 - x - 1"]);
    assert_proves_the_truth(high.minimal_polynomial(&parse(&plane, "x"), 20));
    let nilpotent = ideal(&plane, Side::Left, &["x^7", "y"]);
    assert_proves_the_truth(nilpotent.minimal_polynomial(&parse(&plane, "N*x"), 9));
}

#[test]
fn generators_of_a_graph_refuse_a_wrong_image() {
    // Modulo the bad primes, the image of this curve is a line.
    let space = algebra("variables = ['u', 'v', 't']");
    assert_proves_the_truth(
        ideal(&space, Side::Left, &["u - t^2 - t", "v - t^2 - (N + 1)*t"]).eliminate(&["t"]),
    );
}

#[test]
fn quotient_that_is_too_large_makes_no_true_element_drop_out() {
    let plane = algebra(PLANE);
    let quotient = plane
        .quotient(&TOO_LARGE.map(|text| parse(&plane, text)))
        .unwrap();
    assert_proves_the_truth(Ok(ideal(&quotient, Side::Left, &["x"]).groebner()));
}

#[test]
fn syzygies_and_annihilators_are_proved_by_multiplying_out() {
    // Modulo the bad primes the generators are equal, and the polynomial has a double root.
    let weyl = algebra(BESIDE_WEYL);
    for side in [Side::Left, Side::Right] {
        assert_proves_the_truth(ideal(&weyl, side, &["z*Dz + 1", "z*Dz + 1 + N*z"]).syzygies());
    }
    assert_proves_the_truth(annihilator(&[parse(&algebra(PLANE), "x^2 + N*x")]));
}

#[test]
fn reductions_cannot_be_fooled() {
    let plane = algebra(PLANE);
    let basis = ideal(&plane, Side::Left, &["x - y"])
        .groebner()
        .run(&Options::new())
        .unwrap();
    let almost = parse(&plane, "x + (N - 1)*y");
    let forms = basis.normal_forms(std::slice::from_ref(&almost), &unlucky(Verify::Exact));
    assert_eq!(forms.unwrap(), [parse(&plane, "N*y")]);
    for options in [Verify::Modular, Verify::Exact].map(unlucky) {
        assert_eq!(basis.contains(&almost, &options), Ok(false));
        assert_eq!(
            ideal(&plane, Side::Left, &["x - y", "x + (N - 1)*y"]).is_groebner(&options),
            Ok(false)
        );
    }
}

#[test]
fn cofactors_are_never_found_for_a_stranger() {
    let plane = algebra(PLANE);
    for level in [Verify::Exact, Verify::Certified] {
        let cofactors =
            ideal(&plane, Side::Left, &TOO_LARGE).lift(&[parse(&plane, "x")], &unlucky(level));
        assert_eq!(cofactors.unwrap_err().kind(), ErrorKind::NoSolution);
    }
}

#[test]
fn one_bad_prime_neither_hangs_nor_stops_a_minimal_polynomial() {
    // Modulo a bad prime the ideal is that of x + y + 1, which holds no polynomial in y.
    let plane = algebra(PLANE);
    let job = ideal(&plane, Side::Left, &TOO_SMALL)
        .minimal_polynomial(&parse(&plane, "y"), 1000)
        .unwrap();
    let bad = bad_primes()[0];
    let good = 2_147_483_647;
    for first_primes in [vec![bad], vec![good, bad]] {
        for level in [Verify::Modular, Verify::Exact] {
            let options = Options {
                first_primes: first_primes.clone(),
                ..Options::new().verify(level)
            };
            assert_eq!(texts(&job.run(&options).unwrap()), ["s"]);
        }
    }
}
