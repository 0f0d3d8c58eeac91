//! The route by order, held against the elimination.

use super::Derivatives;
use crate::dmodules::Powers;
use crate::dmodules::completeness::is_whole_annihilator;
use crate::driver::with_session;
use crate::program::Step;
use crate::samples::algebra;
use crate::{Options, Verify};

fn powers(variables: &str, texts: &[&str]) -> Powers {
    let algebra = algebra(&format!(
        "variables = {:?}",
        variables.split(',').collect::<Vec<_>>()
    ));
    let polynomials = texts
        .iter()
        .map(|text| (*algebra.parse(text, &Options::new()).unwrap().polynomial).clone());
    Powers::new(&algebra.ring, polynomials.collect()).unwrap()
}

/// Asserts that the test of completeness is right at each order, and passes at the `last` one.
#[track_caller]
fn assert_complete_from(last: u16, variables: &str, texts: &[&str]) {
    let powers = powers(variables, texts);
    let check = with_session(&Options::new(), |session| {
        let context = session.context();
        let mut derivatives = Derivatives::new(&context, &powers)?;
        let mut elimination = powers.annihilator_generators(&derivatives.ring)?;
        elimination.steps.push(Step::Basis { two_sided: false });
        let truth = session.evaluate(elimination)?;
        for order in 1..=last {
            derivatives.raise_order(&context)?;
            let run = session.run_at_one_prime(&derivatives.program()?)?;
            let ring = &derivatives.ring;
            let pairs = powers.ring.variables();
            let is_whole = is_whole_annihilator(&context, ring, pairs, &derivatives.f, &run)?;
            assert_eq!(
                (is_whole, run.is_image_of(&truth)),
                (order == last, order == last),
                "order {order}"
            );
        }
        assert_eq!(powers.by_order(session, None)?, Some(truth));
        Ok(())
    });
    check.unwrap();
}

#[test]
fn operators_of_order_one_suffice_for_weighted_homogeneous_curves_and_free_arrangements() {
    assert_complete_from(1, "x,y", &["x^2 - y^3"]);
    assert_complete_from(1, "x,y", &["x^2*y^3*(x + y)"]);
    assert_complete_from(1, "x,y,z", &["x", "y", "x + y", "z/3"]);
    assert_complete_from(1, "x,y", &["x^2 + y^2 - 1", "5"]);
}

#[test]
fn a_missing_operator_of_higher_order_is_noticed() {
    assert_complete_from(2, "x,y", &["x^4 + y^5 + x*y^4"]);
    assert_complete_from(2, "x,y,z", &["x*y*(x + y)*(x + y*z)"]);
}

#[test]
fn a_wrong_candidate_from_bad_primes_is_not_taken() {
    let primes: Vec<u32> = (1 << 30..)
        .filter(|&number| crate::arithmetic::is_prime(number))
        .take(18)
        .collect();
    let product: num_bigint::BigInt = primes.iter().product();
    let powers = powers("x,y", &[&format!("x^2 + y^3 + {product}*y")]);
    let race = |options: &Options| {
        with_session(options, |session| powers.by_order(session, None))
            .unwrap()
            .0
    };
    let unlucky = |level| Options {
        first_primes: primes.clone(),
        ..Options::new().verify(level)
    };
    let truth = race(&Options::new());
    assert!(truth.is_some());
    assert_eq!(race(&unlucky(Verify::Exact)), truth);
    assert_eq!(race(&unlucky(Verify::Modular)), None);
}

#[test]
fn the_product_of_many_polynomials_counts_as_work() {
    let variables: Vec<String> = (0..30).map(|index| format!("x{index}")).collect();
    let texts: Vec<String> = variables
        .iter()
        .map(|x| format!("{x}^2 + {x} + 1"))
        .collect();
    let powers = powers(
        &variables.join(","),
        &texts.iter().map(String::as_str).collect::<Vec<_>>(),
    );
    let begin = with_session(&Options::new(), |session| {
        Ok(session
            .context()
            .within(1 << 18, |context| Derivatives::new(context, &powers))?
            .is_some())
    });
    assert!(!begin.unwrap().0);
}
