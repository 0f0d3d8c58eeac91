//! Slices against the whole claim, and beside the verdicts of workers.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use crate::algebra::Polynomial;
use crate::arithmetic::Scalar;
use crate::proof::tests::claim_of;
use crate::proof::{Claim, Tally};
use crate::samples::{SKEW, WEYL, job};
use crate::{Job, Lifter, Options, Worker, runtime};

fn graded_job() -> Job {
    job(SKEW, &["x^3 + 2*y^3 + 3*x*y*z", "x*y^2 - 5*z^3 + y*z^2"])
}

/// Whether the claim has slices, and the answer on each share that was tested.
fn answers(
    claim: &Claim,
    make: fn(&runtime::Context, Arc<Claim>) -> crate::Result<Tally>,
) -> (bool, Vec<bool>) {
    let test = |context: &runtime::Context| {
        let mut tally = make(context, Arc::new(claim.clone()))?;
        let is_sliced = tally.is_sliced();
        let all: Vec<usize> = (0..tally.shares()).collect();
        let verdicts = tally.run(context, &all, |_| Ok(()))?;
        let answers: Vec<bool> = verdicts.iter().map(|verdict| verdict.passed).collect();
        assert!(answers.last() == Some(&false) || answers.len() == all.len());
        Ok((is_sliced, answers))
    };
    runtime::run(&Options::new().threads(2), test).unwrap()
}

#[test]
fn every_wrong_coefficient_is_refuted_in_slices_as_in_the_whole_claim() {
    // Only weights of both signs leave the second one homogeneous.
    let weyl = job(
        WEYL,
        &["3*x^2*Dy + 2*y*Dx", "2*x*Dx + 3*y*Dy + 5", "x^3*y^2 - y^4"],
    );
    for claim in [graded_job(), weyl].map(claim_of) {
        let (is_sliced, on_truth) = answers(&claim, Tally::new);
        assert!(is_sliced && on_truth.len() > 1 && !on_truth.contains(&false));
        let mut refuted = 0;
        for (element, polynomial) in claim.basis.iter().enumerate() {
            for term in 1..polynomial.terms().len() {
                let mut terms = polynomial.terms().to_vec();
                let field = claim.ring.field();
                terms[term].coefficient = field.mul(&terms[term].coefficient, &Scalar::from(2));
                let mut basis = claim.basis.to_vec();
                basis[element] = Polynomial::from_falling(terms);
                let wrong = Claim {
                    basis: Arc::new(basis),
                    ..claim.clone()
                };
                let fails = |make| answers(&wrong, make).1.contains(&false);
                assert_eq!(fails(Tally::new), fails(Tally::whole));
                refuted += usize::from(fails(Tally::new));
            }
        }
        assert!(refuted > 2);
    }
}

#[test]
fn only_the_slice_of_a_false_member_is_refuted() {
    let members: Vec<String> = (0..20)
        .map(|power| format!("z^{power}*(x^2 - y*z)"))
        .collect();
    let members: Vec<&str> = members.iter().map(String::as_str).collect();
    for false_one in [0, 5, 19] {
        let mut claim = claim_of(job(SKEW, &members));
        let lead = claim.members[false_one].terms()[..1].to_vec();
        claim.members[false_one] = Polynomial::from_falling(lead);
        let mut expected = vec![true; false_one];
        expected.push(false);
        assert_eq!(answers(&claim, Tally::new), (true, expected));
    }
}

#[test]
fn claim_without_a_grading_has_no_slices() {
    let generators = ["x^3 + 2*y^3 + 3*x*y + z", "x*y^2 - 5*z^3 + y + x^2"];
    let claim = claim_of(job("variables = ['x', 'y', 'z']", &generators));
    let (is_sliced, answers) = answers(&claim, Tally::new);
    assert!(!is_sliced && !answers.contains(&false));
}

fn verdict_files(folder: &Path) -> Vec<std::path::PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|file| file.unwrap().path());
    paths
        .filter(|path| path.to_string_lossy().contains("-test-"))
        .collect()
}

#[test]
fn verdicts_on_slices_and_those_of_workers_are_resumed() {
    for by_workers in [false, true] {
        let name = format!("pbw-slices-{by_workers}-{}", std::process::id());
        let folder = std::env::temp_dir().join(name);
        let options = Options::new().checkpoint(&folder);
        let first = if by_workers {
            let (mut lifter, mut worker) = (
                Lifter::new(graded_job(), &options),
                Worker::new(&Options::new()),
            );
            while let Some(task) = lifter.tasks(1).unwrap().pop() {
                lifter.feed(&worker.run(&task).unwrap()).unwrap();
            }
            lifter.result().unwrap()
        } else {
            graded_job().run(&options).unwrap()
        };
        let saved = verdict_files(&folder);
        assert!(saved.len() > 1);

        let by_lifter = Lifter::new(graded_job(), &options).result().unwrap();
        assert_eq!(by_lifter.report().tests_reused, saved.len());
        fs::remove_file(&saved[0]).unwrap();
        let resumed = graded_job().run(&options).unwrap();
        assert_eq!(resumed.elements(), first.elements());
        assert_eq!(resumed.report().tests_reused, saved.len() - 1);
        assert_eq!(resumed.report().warnings, [""; 0]);
        assert_eq!(verdict_files(&folder).len(), saved.len());
        fs::remove_dir_all(folder).unwrap();
    }
}
