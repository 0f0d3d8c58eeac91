//! Bad luck by chosen primes, candidates that are wrong in one way each, and replays against fresh runs.

use std::sync::Arc;

use num_bigint::BigInt;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::format::{Body, Record, decode};
use super::run::{Kind, Request, Runner};
use super::zero_test::{Claim, ZeroTest};
use crate::algebra::Polynomial;
use crate::arithmetic::{Scalar, is_prime};
use crate::{Job, Lifter, Options, Problem, Verify, Worker, runtime};

const P: u32 = 1_073_741_827;
const Q: u32 = 1_073_741_831;
const R: u32 = 1_073_741_833;

const PLANE: &str = r#"variables = ["y", "x"]"#;
const SKEW: &str = "variables = ['x', 'y', 'z']\nrelations = ['y*x = 2*x*y', 'z*x = -x*z', 'z*y = 1/3*y*z']";
const WEYL: &str = "variables = ['x', 'y', 'Dx', 'Dy']\nrelations = ['Dx*x = x*Dx + 1', 'Dy*y = y*Dy + 1']";
const SL2: &str = "variables = ['e', 'f', 'h']\nrelations = ['f*e = e*f - h', 'h*e = e*h + 2*e', 'h*f = f*h - 2*f']";

fn job(algebra: &str, generators: &[&str]) -> Job {
    let text = format!("{algebra}\ngenerators = {generators:?}");
    Problem::parse(text.as_bytes(), &Options::new()).unwrap().job().unwrap()
}

/// The basis when `primes` come first, and the primes that were rejected. The first one learns, the second is the
/// witness, and the others are replayed.
fn with_primes(job: &Job, verify: Verify, primes: &[u32]) -> (Vec<String>, Vec<u32>) {
    let basis = job.run(&Options { first_primes: primes.to_vec(), ..Options::new().verify(verify) }).unwrap();
    (basis.elements().iter().map(ToString::to_string).collect(), basis.report().primes_rejected.clone())
}

/// Asserts the basis with `P` in each role, and returns in how many of them it was rejected.
#[track_caller]
fn survives(job: &Job, expected: &[&str]) -> usize {
    let rejects = |primes: &&[u32]| {
        let runs = [Verify::Modular, Verify::Exact].map(|verify| with_primes(job, verify, primes));
        runs.iter().for_each(|(basis, _)| assert_eq!(basis, expected, "{primes:?}"));
        runs.iter().all(|(_, rejected)| rejected.contains(&P))
    };
    [&[P][..], &[Q, P], &[Q, R, P]].into_iter().filter(rejects).count()
}

#[test]
fn prime_with_wrong_leading_monomials_is_rejected() {
    assert_eq!(survives(&job(SKEW, &["x + y", &format!("x + (1 + {P})*y")]), &["y", "x"]), 3);
}

#[test]
fn unlucky_majority_is_overturned_by_the_final_tests() {
    let job = job(SKEW, &["x + y", &format!("x + (1 + {P}*{Q})*y")]);
    assert_eq!(with_primes(&job, Verify::Modular, &[P, Q]).0, ["x + y"], "both votes must be unlucky");
    let (basis, rejected) = with_primes(&job, Verify::Exact, &[P, Q]);
    assert_eq!(basis, ["y", "x"]);
    assert!(rejected.contains(&P) && rejected.contains(&Q));
}

#[test]
fn prime_with_right_leading_monomials_and_wrong_coefficients_is_rejected() {
    let generators = [&format!("y - {P}*x"), "(y - 1)*(x - 1)", &format!("(y - 1)*(x - 1 + {P})")];
    let modulo_p = job(&format!("field = 'GF({P})'\n{PLANE}"), &generators);
    assert_eq!(with_primes(&modulo_p, Verify::Exact, &[]).0, ["x + 1073741826", "y"]);
    assert_eq!(survives(&job(PLANE, &generators), &[&format!("x - 1/{P}"), "y - 1"]), 3);
}

#[test]
fn coefficient_that_vanishes_at_a_prime_is_recovered() {
    survives(&job(WEYL, &[&format!("x + y + {P}*Dy"), "y"]), &["1"]);
    survives(&job(WEYL, &[&format!("x + y + {P}"), "y"]), &["y", &format!("x + {P}")]);
    assert_eq!(survives(&job(WEYL, &[&format!("Dx + {P}*x")]), &[&format!("x + 1/{P}*Dx")]), 3);
}

#[test]
fn prime_that_divides_a_constant_of_the_relations_is_rejected() {
    for factor in [format!("{P}"), format!("1/{P}")] {
        let algebra = format!("variables = ['x', 'y']\nrelations = ['y*x = {factor}*x*y']");
        assert_eq!(survives(&job(&algebra, &["x - 1", "y - 1"]), &["1"]), 3);
    }
}

#[test]
fn coefficients_with_one_denominator_need_little_more_than_its_bits() {
    // Each coefficient alone would need 195 primes. The first three are multiples of each other.
    let numerators = ["5^1290", "2*5^1290", "3*5^1290", "7^1060", "11^860", "13^810", "17^730"];
    let terms = numerators.iter().zip((0..7).rev()).map(|(numerator, power)| format!(" + {numerator}*x^{power}"));
    let tail: String = terms.collect();
    let lifted = job(PLANE, &[&format!("19^706*x^7{tail}")]);
    let basis = lifted.run(&Options::new().threads(1).verify(Verify::Modular)).unwrap();
    assert!(basis.report().primes_used.len() < 150, "{} primes", basis.report().primes_used.len());
    let expected = basis.algebra().parse(&format!("x^7 + (0{tail})/19^706"), &Options::new()).unwrap();
    assert_eq!(basis.elements(), [expected]);
}

/// The first task of `job` from which `pick` gets something.
fn first_task<T>(job: Job, pick: impl Fn(Body) -> Option<T>) -> T {
    let (mut lifter, mut worker) = (Lifter::new(job, &Options::new()), Worker::new(&Options::new()));
    loop {
        let task = lifter.tasks(1).unwrap().remove(0);
        match pick(decode(&task).unwrap().1) {
            Some(picked) => return picked,
            None => lifter.feed(&worker.run(&task).unwrap()).unwrap(),
        }
    }
}

fn claim_of(job: Job) -> Claim {
    first_task(job, |body| if let Body::TestTask { claim, .. } = body { Some((*claim).clone()) } else { None })
}

fn holds(claim: &Claim) -> bool {
    let decide = |context: &runtime::Context| {
        let test = ZeroTest::new(context, claim)?;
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

    let no_basis = Claim { basis: Arc::new(claim.members.clone()), ..claim.clone() };
    assert!(!holds(&no_basis) && holds(&Claim { pairs: false, ..no_basis }));

    let too_small = Claim { basis: Arc::new(claim.members[..1].to_vec()), ..claim };
    assert!(!holds(&too_small));

    let left_only = Claim { members: Vec::new(), ..too_small };
    assert!(holds(&left_only) && !holds(&Claim { right_products: true, ..left_only }));
}

#[test]
fn only_a_share_with_a_false_subject_is_refuted() {
    // Members of different degrees are blocks of one subject each, so the false one is in the third share.
    let members: Vec<String> = (0..50).map(|power| format!("z^{power}*(x^2 - y*z)")).collect();
    let mut claim = claim_of(job(SKEW, &members.iter().map(String::as_str).collect::<Vec<_>>()));
    claim.members[37] = Polynomial::from_falling(claim.members[37].terms()[..1].to_vec());
    let verdicts = |shares: &[usize]| {
        let decide = |context: &runtime::Context| {
            let mut verdicts = Vec::new();
            ZeroTest::new(context, &claim)?.run(context, shares, |share, holds| {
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
    let error: BigInt = (0..1 << 31).rev().filter(|&n| is_prime(n)).take(100).map(BigInt::from).product();
    let mut by_forms = Vec::new();
    let skew = job(SKEW, &["x^3 + 2*y^3 + 3*x*y*z", "x*y^2 - 5*z^3 + y*z^2"]);
    for claim in [skew, job(WEYL, &["3*x^2*Dy + 2*y*Dx", "2*x*Dx + 3*y*Dy + 5"])].map(claim_of) {
        assert!(holds(&claim));
        let test = runtime::run(&Options::new(), |context| ZeroTest::new(context, &claim)).unwrap();
        by_forms.extend(test.blocks.iter().filter(|block| !block.subjects().is_empty()).map(|block| block.by_forms));
        let terms = claim.basis.iter().enumerate().flat_map(|(k, g)| (1..g.terms().len()).map(move |term| (k, term)));
        assert!(terms.clone().count() > 2);
        for (element, term) in terms {
            let (mut basis, mut terms) = (claim.basis.to_vec(), claim.basis[element].terms().to_vec());
            terms[term].coefficient = claim.ring.field().add(&terms[term].coefficient, &Scalar::from(error.clone()));
            basis[element] = Polynomial::from_falling(terms);
            assert!(!holds(&Claim { basis: Arc::new(basis), ..claim.clone() }), "term {term} of element {element}");
        }
    }
    assert!(by_forms.contains(&true) && by_forms.contains(&false), "both kinds of proof must be tried");
}

#[test]
fn replay_agrees_with_fresh_runs() {
    let algebras = [(SKEW, &["x", "y", "z"][..]), (WEYL, &["x", "y", "Dx", "Dy"]), (SL2, &["e", "f", "h"])];
    let primes: Vec<u32> = (P..).filter(|&n| is_prime(n)).take(4).collect();
    for seed in 0..45 {
        let (rng, (algebra, names)) = (&mut SmallRng::seed_from_u64(seed), algebras[seed as usize % 3]);
        let mut term = || {
            let [a, b] = [(); 2].map(|()| names[rng.random_range(0..names.len())]);
            format!("{}*{a}*{b}", rng.random_range(1..1000))
        };
        let [first, second] = [(); 2].map(|()| format!("{} - {} + {}", term(), term(), term()));
        let pick = |body| if let Body::ImageTask { program, .. } = body { Some(program) } else { None };
        let program = first_task(job(algebra, &[&first, &second]), pick);
        let residues = |kind: Kind| {
            let request = Request { primes: primes.clone(), kind, round: 0 };
            let serve = |context: &runtime::Context| Runner::default().serve(context, &program, &request, &|_| Ok(()));
            let mut columns = Vec::new();
            for record in runtime::run(&Options::new(), serve).unwrap() {
                let Record::Image(image) = record else { panic!("an unfit prime with seed {seed}") };
                let column = |lane| image.residues.iter().skip(lane).step_by(image.primes.len()).copied().collect();
                columns.extend((0..image.primes.len()).map(|lane| (image.shape.clone(), column(lane))));
            }
            columns
        };
        let replayed: Vec<(_, Vec<u32>)> = residues(Kind::Replay { leads: None });
        assert!(replayed.len() == primes.len() && replayed == residues(Kind::Full), "seed {seed}");
    }
}
