//! The chosen commutators, held against all of them and against the pairs.

use super::{Actions, Commutator, pairs, standard_monomials, sufficient_commutators};
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::direct::Checker;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::proof::Claim;
use crate::proof::forms::Forms;
use crate::proof::zeros::Summand;
use crate::runtime::{Context, run};
use crate::samples::algebra;
use crate::{Ideal, Job, Options, Problem};

const DERIVATIONS: &str = "parameters = ['x', 'y', 'z']\nvariables = ['A', 'B', 'C']\n\
                           relations = ['A*x = x*A + 1', 'B*y = y*B + 1', 'C*z = z*C + 1']";
const MIXED: &str = "parameters = ['x', 'y', 'z', 'q']\nvariables = ['A', 'B', 'C']\n\
                     relations = ['A*x = x*A + 1', 'B*y = (y + 1)*B', 'C*z = q*z*C']";
/// Lauricella's F_D, of rank 4.
const LAURICELLA: [&str; 6] = [
    "(x*A + y*B + z*C + 5)*A - (x*A + y*B + z*C + 1/2)*(x*A + 2)",
    "(x*A + y*B + z*C + 5)*B - (x*A + y*B + z*C + 1/2)*(y*B + 3)",
    "(x*A + y*B + z*C + 5)*C - (x*A + y*B + z*C + 1/2)*(z*C + 7)",
    "(x - y)*A*B - 3*A + 2*B",
    "(x - z)*A*C - 7*A + 2*C",
    "(y - z)*B*C - 7*B + 3*C",
];

fn ideal(algebra: &str, generators: &[impl std::fmt::Debug]) -> Ideal {
    let text = format!("{algebra}\ngenerators = {generators:?}");
    let problem = Problem::parse(text.as_bytes(), &Options::new()).unwrap();
    problem.ideal().clone()
}

fn result(job: Job) -> (Ring, Vec<Polynomial>) {
    let basis = job.run(&Options::new()).unwrap();
    let elements = basis.elements().iter();
    let polynomials = elements.map(|element| Polynomial::clone(&element.polynomial));
    (basis.algebra().ring.clone(), polynomials.collect())
}

fn basis(algebra: &str, generators: &[&str]) -> (Ring, Vec<Polynomial>) {
    result(ideal(algebra, generators).groebner())
}

/// The system for `f + g`, where each of the two has the generators `variable - ratio`.
fn sum_of_two(algebra: &str, ratios: [[&str; 3]; 2]) -> (Ring, Vec<Polynomial>) {
    let [first, second] = ratios.map(|[a, b, c]| {
        ideal(
            algebra,
            &[format!("A - {a}"), format!("B - {b}"), format!("C - {c}")],
        )
    });
    result(first.annihilator_of_sum(&second).unwrap())
}

/// All commutators of three variables, in the sequence of their numbers.
fn all_commutators(standard: &[Monomial]) -> Vec<Commutator> {
    let mut commutators = Vec::new();
    for variables in pairs(3) {
        for monomial in standard.iter().cloned() {
            commutators.push(Commutator {
                variables,
                monomial,
            });
        }
    }
    commutators
}

fn forms(ring: &Ring, basis: &[Polynomial]) -> Forms {
    Forms::of(&Claim::basis(
        ring,
        basis.to_vec().into(),
        Vec::new(),
        false,
    ))
    .unwrap()
}

fn chosen(context: &Context, ring: &Ring, basis: &[Polynomial]) -> Result<Option<Vec<Commutator>>> {
    sufficient_commutators(context, ring, basis, &mut forms(ring, basis))
}

/// Whether `basis` is a Gröbner basis. Asserts that its chosen commutators and its pairs agree on that.
fn is_groebner(context: &Context, ring: &Ring, basis: &[Polynomial]) -> Result<bool> {
    let mut forms = forms(ring, basis);
    let mut checker = Checker::new(context, ring, basis)?;
    let commutators = chosen(context, ring, basis)?.unwrap();
    let mut by_commutators = true;
    for commutator in &commutators {
        by_commutators &= forms.commutes(context, commutator)?;
    }
    let mut by_pairs = true;
    for pair in checker.pairs(context)? {
        by_pairs &= checker.settles(context, pair)?;
    }
    assert_eq!(by_commutators, by_pairs);
    Ok(by_pairs)
}

#[test]
fn commutators_and_pairs_agree_if_any_coefficient_is_changed() {
    let mixed = [["y/x", "x", "2"], ["1", "(y + 2)", "z"]];
    let systems = [
        basis(DERIVATIONS, &LAURICELLA),
        basis(&format!("field = 'GF(32003)'\n{DERIVATIONS}"), &LAURICELLA),
        sum_of_two(DERIVATIONS, [["y*z", "x*z", "x*y"], ["1/(x + y + z)"; 3]]),
        sum_of_two(MIXED, mixed),
    ];
    for (ring, basis) in systems {
        let check = |context: &Context| {
            assert!(is_groebner(context, &ring, &basis)?);
            let mut rejected = 0;
            for (place, element) in basis.iter().enumerate() {
                for (monomial, parameter) in element.monomials().skip(1).zip((0..3).cycle()) {
                    let mut wrong = basis.clone();
                    wrong[place] = ring.add(
                        element,
                        &Polynomial::term(monomial.clone(), ring.field().parameter(parameter)),
                    );
                    rejected += usize::from(!is_groebner(context, &ring, &wrong)?);
                }
            }
            Ok(rejected)
        };
        assert!(run(&Options::new(), check).unwrap() >= basis.len());
    }
}

#[test]
fn commutators_that_are_left_out_vanish_too() {
    let generators = [
        "(x*A)^2 - x*(x*A + y*B + z*C + 1)*(x*A + 2)",
        "(y*B)^2 - y*(x*A + y*B + z*C + 1)*(y*B + 3)",
        "(z*C)^2 - z*(x*A + y*B + z*C + 1)*(z*C + 5)",
    ];
    let (ring, basis) = basis(DERIVATIONS, &generators);
    let check = |context: &Context| {
        let mut forms = forms(&ring, &basis);
        let mut needed = 0;
        let standard = standard_monomials(context, &ring, &basis, &[0, 1, 2], 8)?.unwrap();
        for commutator in all_commutators(&standard) {
            assert!(forms.commutes(context, &commutator)?);
            needed += usize::from(!forms.vanishes_by_definition(&commutator)?);
        }
        Ok((chosen(context, &ring, &basis)?.unwrap().len(), needed))
    };
    let (tested, needed) = run(&Options::new(), check).unwrap();
    assert!(tested < needed, "{tested} of {needed}");
}

#[test]
fn an_infinite_rank_or_a_needless_element_leaves_the_test_to_the_pairs() {
    let (ring, basis) = basis(DERIVATIONS, &LAURICELLA);
    let has_choice = |basis: &[Polynomial]| {
        run(&Options::new(), |context| chosen(context, &ring, basis))
            .unwrap()
            .is_some()
    };
    let other = ring.add(&basis[0], &ring.constant(Scalar::ONE));
    assert!(has_choice(&basis));
    assert!(!has_choice(&basis[1..]));
    assert!(!has_choice(&[&basis[..], &[other]].concat()));
}

fn elements(lines: &str, texts: &[&str]) -> (Ring, Vec<Polynomial>) {
    let algebra = algebra(lines);
    let element =
        |text: &&str| Polynomial::clone(&algebra.parse(text, &Options::new()).unwrap().polynomial);
    (algebra.ring.clone(), texts.iter().map(element).collect())
}

/// Without its premises, an identity has a right side: each third variable applied to the commutator of the others.
#[test]
fn identities_hold_for_commutators_that_do_not_vanish() {
    let (ring, basis) = elements(
        MIXED,
        &[
            "C^2 - x*y*z*C - y",
            "B - (x + y*z^2)*C - z",
            "A - (y^2 + x*z)*C - x*y",
        ],
    );
    let check = |context: &Context| {
        let mut forms = forms(&ring, &basis);
        let domain = ring.field().domain();
        let standard = standard_monomials(context, &ring, &basis, &[0, 1, 2], 2)?.unwrap();
        let identities =
            Actions::new(context, &ring, &mut forms, &[0, 1, 2], &standard)?.identities(context)?;
        let mut values = Vec::new();
        for commutator in all_commutators(&standard) {
            let terms = forms.terms_of(context, &commutator)?;
            values.push(forms.reduced(context, &terms)?);
        }
        assert_eq!(identities.len(), 2);
        for identity in identities {
            let mut rest = Polynomial::default();
            for (&premise, (third, sign)) in identity.premises.iter().zip([(2, 1), (1, -1), (0, 1)])
            {
                let product = ring.multiply(context, &ring.variable(third), &values[premise])?;
                let form = forms.reduced(context, product.terms())?;
                rest = ring.add(&rest, &ring.scale(&Scalar::Small(sign), &form));
            }
            assert!(!rest.is_zero());
            for Summand { unknown, value } in identity.terms {
                let multiple = ring.scale(&Scalar::Small(value.into()), &values[unknown]);
                rest = ring.sub(&rest, &multiple);
            }
            assert!(rest.terms().iter().all(|term| {
                term.coefficient
                    .value(domain.image_prime(), &domain.image_point(0))
                    == Some(0)
            }));
        }
        Ok(())
    };
    run(&Options::new(), check).unwrap();
}

#[test]
fn modules_tiny_fields_and_unreduced_elements_are_judged_as_by_their_pairs() {
    let module = |last| {
        vec![
            "[0, A - y*z]",
            "[0, B - x*z]",
            "[0, x*(C - x*y)]",
            "[A, -y*z]",
            "[B, -x*z + A - y*z]",
            last,
        ]
    };
    let cases = [
        ("order = 'c, dp'", module("[C, -x*y]"), true),
        ("order = 'c, dp'", module("[C, -x]"), false),
        (
            "field = 'GF(2)'",
            vec!["A - y*z", "B - x*z", "C - x*y"],
            true,
        ),
        (
            "field = 'GF(3)'\norder = 'lp'",
            vec!["A - y*B", "B - x*C", "C^2 - x*y"],
            false,
        ),
    ];
    for (lines, texts, expected) in cases {
        let (ring, basis) = elements(&format!("{lines}\n{DERIVATIONS}"), &texts);
        let verdict = run(&Options::new(), |context| {
            is_groebner(context, &ring, &basis)
        });
        assert_eq!(verdict.unwrap(), expected, "{texts:?}");
    }
}
