//! Slices against the whole claim, and beside the verdicts of workers.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Slicing, is_about_a_part};
use crate::algebra::Polynomial;
use crate::arithmetic::Scalar;
use crate::proof::tests::claim_of;
use crate::proof::{Claim, Tally, Verdict};
use crate::samples::{SKEW, WEYL, algebra, job};
use crate::{Basis, Job, Lifter, Options, Worker, runtime};

fn graded_job() -> Job {
    let algebra = "variables = ['x', 'y', 'z', 'w']\nrelations = ['y*x = -x*y']";
    let generators = [
        "x^2 + 2*y^2 + 3*z*w",
        "x*y - 5*z^2 + y*w",
        "x*z*w + 7*y^3 - w^3",
    ];
    job(algebra, &generators)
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
    let weyl = job(
        WEYL,
        &["3*x^2*Dy + 2*y*Dx", "2*x*Dx + 3*y*Dy + 6", "(x^3 - y^2)^2"],
    );
    for claim in [graded_job(), weyl].map(claim_of) {
        let claim = Claim {
            pairs: true,
            ..claim
        };
        let (is_sliced, on_truth) = answers(&claim, Tally::new);
        assert!(is_sliced && on_truth.len() > 1);
        assert!(!on_truth.contains(&false));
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

#[test]
fn verdict_on_a_slice_that_does_not_exist_decides_nothing() {
    let claim = Arc::new(claim_of(graded_job()));
    let tally = runtime::run(&Options::new(), |context| {
        Tally::new(context, claim.clone())
    })
    .unwrap();
    let failure = |share| Verdict {
        plan: tally.plan(),
        share,
        passed: false,
    };
    assert!(tally.is_decided_by(&[failure(0)]));
    assert!(!tally.is_decided_by(&[failure(tally.shares())]));
}

#[test]
fn heavy_slice_goes_alone_and_light_ones_at_most_double() {
    let slicing = Slicing {
        slice_of: Vec::new(),
        weights: vec![10, 10, 10, 10, 10, 10, 10, 5000],
    };
    let count = |waiting: &[usize], room| slicing.next_count(&[0, 1], 200, waiting, room);
    assert_eq!(count(&[2, 3, 4, 5, 6], 10_000), 4);
    assert_eq!(count(&[2, 3, 4, 5, 6], 300), 3);
    assert_eq!(count(&[5, 6, 7], 10_000), 2);
    assert_eq!(count(&[7], 10_000), 1);
}

#[test]
fn only_parts_that_were_proved_for_the_same_matrices_are_skipped() {
    let ring = "variables = ['x', 'y', 'z']";
    let mut claim = claim_of(job(ring, &["x^2 - y*z"]));
    // The last member leaves only the total degree. The others share no monomial, so each is a block of its own.
    let monomial = |k| format!("y^{k}*z^{}*(x^2 - y*z)", 60 - k);
    let algebra = algebra(ring);
    let options = Options::new();
    let parse =
        |text: String| Polynomial::clone(&algebra.parse(&text, &options).unwrap().polynomial);
    claim.members = (0..50).map(monomial).map(parse).collect();
    claim.members.push(parse("(x + y + z)*(x^2 - y*z)".into()));

    let parts_tested_after = |known: &[Verdict]| {
        let test = |context: &runtime::Context| {
            let mut tally = Tally::new(context, Arc::new(claim.clone()))?;
            for &verdict in known {
                assert!(tally.accept(verdict));
            }
            let mut parts = Vec::new();
            let verdicts = tally.run(context, &[0], |verdict| {
                parts.extend(is_about_a_part(verdict).then_some(verdict));
                Ok(())
            })?;
            assert!(matches!(
                verdicts[..],
                [Verdict {
                    share: 0,
                    passed: true,
                    ..
                }]
            ));
            Ok(parts)
        };
        runtime::run(&Options::new(), test).unwrap()
    };
    let parts = parts_tested_after(&[]);
    assert!(parts.len() > 2);
    assert_eq!(parts_tested_after(&parts[2..]).len(), 2);
    let of_other_matrices = Verdict {
        plan: parts[0].plan ^ 1,
        ..parts[0]
    };
    assert_eq!(parts_tested_after(&[of_other_matrices]).len(), parts.len());
}

fn verdict_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|file| file.unwrap().path());
    let mut paths: Vec<PathBuf> = paths
        .filter(|path| path.to_string_lossy().contains("-test-"))
        .collect();
    paths.sort();
    paths
}

fn by_workers(options: &Options) -> Basis {
    let mut lifter = Lifter::new(graded_job(), options);
    let mut worker = Worker::new(&Options::new());
    while let Some(task) = lifter.tasks(1).unwrap().pop() {
        lifter.feed(&worker.run(&task).unwrap()).unwrap();
    }
    lifter.result().unwrap()
}

fn by_call(options: &Options) -> Basis {
    graded_job().run(options).unwrap()
}

#[test]
fn verdicts_on_slices_and_those_of_workers_are_resumed() {
    for (number, first_run) in [by_call, by_workers].into_iter().enumerate() {
        let name = format!("pbw-slices-{number}-{}", std::process::id());
        let folder = std::env::temp_dir().join(name);
        let options = Options::new().checkpoint(&folder);
        let first = first_run(&options);
        let saved = verdict_files(&folder);
        assert!(saved.len() > 1);
        let by_lifter = Lifter::new(graded_job(), &options).result().unwrap();
        assert_eq!(by_lifter.report().tests_reused, saved.len());

        fs::remove_file(&saved[0]).unwrap();
        let resumed = by_call(&options);
        assert_eq!(resumed.elements(), first.elements());
        assert_eq!(resumed.report().tests_reused, saved.len() - 1);
        assert_eq!(resumed.report().warnings, [""; 0]);
        assert_eq!(verdict_files(&folder), saved);

        // Workers cannot go on with slices, and leave a folder with verdicts of both kinds.
        fs::remove_file(&saved[0]).unwrap();
        for run in [by_workers, by_call] {
            let resumed = run(&options);
            assert_eq!(resumed.elements(), first.elements());
            assert_eq!(resumed.report().guarantee, first.report().guarantee);
        }
        fs::remove_dir_all(folder).unwrap();
    }
}
