//! Candidates that are wrong in one way each.

use std::sync::Arc;

use num_bigint::BigInt;

use super::claim::Claim;
use super::matrices::Matrices;
use crate::algebra::Polynomial;
use crate::arithmetic::{Scalar, is_prime};
use crate::samples::{SKEW, SL2, WEYL, first_task, job};
use crate::store::Message;
use crate::{Job, Options, runtime};

fn claim_of(job: Job) -> Claim {
    first_task(job, |body| {
        if let Message::TestTask { claim, .. } = body {
            Some((*claim).clone())
        } else {
            None
        }
    })
}

fn holds(claim: &Claim) -> bool {
    let decide = |context: &runtime::Context| {
        let test = Matrices::new(context, claim)?;
        let (shares, mut passed): (Vec<usize>, _) = ((0..test.shares()).collect(), 0);
        test.run(context, &shares, |_, holds| {
            passed += usize::from(holds);
            Ok(())
        })?;
        Ok(passed == shares.len())
    };
    runtime::run(&Options::new(), decide).unwrap()
}

#[test]
fn each_final_test_rejects_a_candidate_that_is_wrong_in_its_way() {
    let claim = claim_of(job(SL2, &["e^2", "f^2", "h^2 - 1"]));
    assert!(holds(&claim));

    let no_basis = Claim {
        basis: Arc::new(claim.members.clone()),
        ..claim.clone()
    };
    assert!(
        !holds(&no_basis)
            && holds(&Claim {
                pairs: false,
                ..no_basis
            })
    );

    let too_small = Claim {
        basis: Arc::new(claim.members[..1].to_vec()),
        ..claim
    };
    assert!(!holds(&too_small));

    let left_only = Claim {
        members: Vec::new(),
        ..too_small
    };
    assert!(
        holds(&left_only)
            && !holds(&Claim {
                right_products: true,
                ..left_only
            })
    );
}

#[test]
fn only_a_share_with_a_false_subject_is_refuted() {
    // Members of different degrees are blocks of one subject each, so the false one is in the third share.
    let members: Vec<String> = (0..50)
        .map(|power| format!("z^{power}*(x^2 - y*z)"))
        .collect();
    let mut claim = claim_of(job(
        SKEW,
        &members.iter().map(String::as_str).collect::<Vec<_>>(),
    ));
    claim.members[37] = Polynomial::from_falling(claim.members[37].terms()[..1].to_vec());
    let verdicts = |shares: &[usize]| {
        let decide = |context: &runtime::Context| {
            let mut verdicts = Vec::new();
            Matrices::new(context, &claim)?.run(context, shares, |share, holds| {
                verdicts.push((share, holds));
                Ok(())
            })?;
            Ok(verdicts)
        };
        runtime::run(&Options::new(), decide).unwrap()
    };
    assert_eq!(verdicts(&[0, 1, 3]), [(0, true), (1, true), (3, true)]);
    assert_eq!(verdicts(&[0, 2, 3]).last(), Some(&(2, false)));
}

#[test]
fn error_that_the_first_hundred_test_primes_all_divide_is_found() {
    let error: BigInt = (0..1 << 31)
        .rev()
        .filter(|&n| is_prime(n))
        .take(100)
        .map(BigInt::from)
        .product();
    let mut by_forms = Vec::new();
    let skew = job(SKEW, &["x^3 + 2*y^3 + 3*x*y*z", "x*y^2 - 5*z^3 + y*z^2"]);
    for claim in [
        skew,
        job(WEYL, &["3*x^2*Dy + 2*y*Dx", "2*x*Dx + 3*y*Dy + 5"]),
    ]
    .map(claim_of)
    {
        assert!(holds(&claim));
        let test = runtime::run(&Options::new(), |context| Matrices::new(context, &claim)).unwrap();
        by_forms.extend(
            test.blocks
                .iter()
                .filter(|block| !block.subjects().is_empty())
                .map(|block| block.by_forms),
        );
        let terms = claim
            .basis
            .iter()
            .enumerate()
            .flat_map(|(k, g)| (1..g.terms().len()).map(move |term| (k, term)));
        assert!(terms.clone().count() > 2);
        for (element, term) in terms {
            let (mut basis, mut terms) =
                (claim.basis.to_vec(), claim.basis[element].terms().to_vec());
            terms[term].coefficient = claim
                .ring
                .field()
                .add(&terms[term].coefficient, &Scalar::from(error.clone()));
            basis[element] = Polynomial::from_falling(terms);
            assert!(
                !holds(&Claim {
                    basis: Arc::new(basis),
                    ..claim.clone()
                }),
                "term {term} of element {element}"
            );
        }
    }
    assert!(
        by_forms.contains(&true) && by_forms.contains(&false),
        "both kinds of proof must be tried"
    );
}
