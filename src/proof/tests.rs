//! Candidates that are wrong in one way each.

use std::sync::Arc;

use num_bigint::BigInt;

use super::claim::Claim;
use super::matrices::Matrices;
use super::prover::{Experience, Room};
use crate::algebra::Polynomial;
use crate::arithmetic::{Scalar, is_prime};
use crate::samples::{SKEW, SL2, WEYL, algebra, first_task, job};
use crate::store::Message;
use crate::{ErrorKind, Job, Options, Result, runtime};

/// So little that each share is tested alone.
const NO_ROOM: Room = Room {
    usual_bytes: 0,
    most_bytes: 0,
};

pub(super) fn claim_of(job: Job) -> Claim {
    first_task(job, |body| {
        if let Message::TestTask { claim, .. } = body {
            Some((*claim).clone())
        } else {
            None
        }
    })
}

/// Each verdict on `shares`, or on all.
fn verdicts(claim: &Claim, room: Room, shares: Option<&[usize]>) -> Result<Vec<(usize, bool)>> {
    runtime::run(&Options::new().threads(2), |context| {
        let matrices = Matrices::new(context, claim)?;
        let all: Vec<usize> = (0..matrices.shares()).collect();
        let mut verdicts = Vec::new();
        let experience = &mut Experience::default();
        matrices.run(
            context,
            room,
            experience,
            shares.unwrap_or(&all),
            |share, holds| {
                verdicts.push((share, holds));
                Ok(())
            },
        )?;
        let is_refuted = verdicts.last().is_some_and(|&(_, holds)| !holds);
        assert!(is_refuted || verdicts.len() == shares.unwrap_or(&all).len());
        Ok(verdicts)
    })
}

/// The answer, which must not depend on the room.
fn holds(claim: &Claim) -> bool {
    let [usually, without_room] = [Room::USUAL, NO_ROOM].map(|room| {
        let verdicts = verdicts(claim, room, None).unwrap();
        verdicts.iter().all(|&(_, holds)| holds)
    });
    assert_eq!(usually, without_room);
    usually
}

#[test]
fn claim_that_is_unfit_for_its_own_characteristic_is_not_proved() {
    let algebra = algebra("field = 'GF(7)'\nvariables = ['x', 'y']");
    let parse = |text| Polynomial::clone(&algebra.parse(text, &Options::new()).unwrap().polynomial);
    let mut terms = parse("x + y").into_terms();
    terms[0].coefficient = Scalar::from(7);
    let basis = vec![Polynomial::from_falling(terms)];
    let claim = Claim::members(&algebra.ring, Arc::new(basis), vec![parse("x")]);
    let error = verdicts(&claim, Room::USUAL, None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Internal);
    assert!(error.message().contains("GF(7)"), "{error}");
}

#[test]
fn each_final_test_rejects_a_candidate_that_is_wrong_in_its_way() {
    let claim = claim_of(job(SL2, &["e^2", "f^2", "h^2 - 1"]));
    assert!(holds(&claim));

    let no_basis = Claim {
        basis: Arc::new(claim.members.clone()),
        ..claim.clone()
    };
    assert!(!holds(&no_basis));
    assert!(holds(&Claim {
        pairs: false,
        ..no_basis
    }));

    let too_small = Claim {
        basis: Arc::new(claim.members[..1].to_vec()),
        ..claim
    };
    assert!(!holds(&too_small));

    let left_only = Claim {
        members: Vec::new(),
        ..too_small
    };
    assert!(holds(&left_only));
    assert!(!holds(&Claim {
        right_products: true,
        ..left_only
    }));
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
    for room in [Room::USUAL, NO_ROOM] {
        let on = |shares: &[usize]| verdicts(&claim, room, Some(shares)).unwrap();
        assert_eq!(on(&[0, 1, 3]), [(0, true), (1, true), (3, true)]);
        assert_eq!(on(&[0, 2, 3]).last(), Some(&(2, false)));
    }
    // Tested together, the shares are refuted before any is proved.
    let on_all = |room| verdicts(&claim, room, None).unwrap();
    assert_eq!(on_all(Room::USUAL), [(2, false)]);
    assert_eq!(on_all(NO_ROOM).first(), Some(&(0, true)));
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
    let weyl = job(WEYL, &["3*x^2*Dy + 2*y*Dx", "2*x*Dx + 3*y*Dy + 5"]);
    for claim in [skew, weyl].map(claim_of) {
        assert!(holds(&claim));
        let test = runtime::run(&Options::new(), |context| Matrices::new(context, &claim)).unwrap();
        for block in &test.blocks {
            if !block.subjects().is_empty() {
                by_forms.push(block.by_forms);
            }
        }
        let terms = claim
            .basis
            .iter()
            .enumerate()
            .flat_map(|(k, g)| (1..g.terms().len()).map(move |term| (k, term)));
        assert!(terms.clone().count() > 2);
        for (element, term) in terms {
            let mut basis = claim.basis.to_vec();
            let mut terms = claim.basis[element].terms().to_vec();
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
