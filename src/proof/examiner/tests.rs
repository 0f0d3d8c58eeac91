//! Portions against whole claims, and portions that are wrong in one way each.

use std::sync::Arc;

use super::Examiner;
use crate::algebra::Polynomial;
use crate::proof::matrices::Matrices;
use crate::proof::tester::Tester;
use crate::proof::tests::claim_of;
use crate::proof::{Claim, Portion, Verdict};
use crate::samples::{SKEW, SL2, WEYL, algebra, job};
use crate::{Options, runtime};

fn whole(claim: &Claim) -> Matrices {
    runtime::run(&Options::new(), |context| Matrices::new(context, claim)).unwrap()
}

/// A new worker's verdict on `share`, and the number of blocks that it built.
fn examine(claim: &Claim, share: usize, portion: Option<&Portion>) -> (Verdict, usize) {
    let examine = |context: &runtime::Context| {
        let mut examiner = Examiner::new(context, Arc::new(claim.clone()))?;
        let verdicts = examiner.run(context, &[share], portion)?;
        let Some(Tester::Matrices(matrices)) = examiner.tester else {
            panic!("the claim has no parameters")
        };
        Ok((verdicts[0], matrices.blocks.len()))
    };
    runtime::run(&Options::new().threads(2), examine).unwrap()
}

/// Fifty blocks of one shape and one subject, of which only the 38th is false. It is in share 2.
fn claim_with_one_false_member() -> Claim {
    let algebra = algebra(SKEW);
    let parse = |text: &str| {
        let element = algebra.parse(text, &Options::new()).unwrap();
        Polynomial::clone(&element.polynomial)
    };
    let member = |power| {
        let factor = if power == 37 { 2 } else { 1 };
        parse(&format!("z^{power}*(x^2 - {factor}*y*z)"))
    };
    let members = (0..50).map(member).collect();
    Claim::members(&algebra.ring, Arc::new(vec![parse("x^2 - y*z")]), members)
}

#[test]
fn portions_give_the_verdicts_of_the_whole_claim() {
    let two_sided = format!("side = 'two-sided'\n{SL2}");
    let cubics = ["x^3 + 2*y^3 + 3*x*y*z", "x*y^2 - 5*z^3 + y*z^2"];
    let jobs = [
        job(SKEW, &cubics),
        job(WEYL, &["3*x^2*Dy + 2*y*Dx", "2*x*Dx + 3*y*Dy + 5"]),
        job(&two_sided, &["e^4"]),
    ];
    let mut claims = vec![claim_with_one_false_member()];
    claims.extend(jobs.map(claim_of));
    for claim in claims.clone() {
        let basis = Arc::new(claim.basis[1..].to_vec());
        claims.push(Claim { basis, ..claim });
    }
    let mut outcomes = Vec::new();
    let mut smaller = 0;
    for claim in claims {
        let matrices = whole(&claim);
        let chart = matrices.chart();
        for share in 0..matrices.shares() {
            let portion = chart.portion(&[share]);
            let (verdict, blocks) = examine(&claim, share, Some(&portion));
            assert_eq!(blocks, portion.starts.len());
            assert_eq!((verdict.plan, verdict.share), (matrices.plan(), share));
            assert_eq!(verdict.passed, examine(&claim, share, None).0.passed);
            outcomes.push(verdict.passed);
            smaller += usize::from(claim.pairs && blocks < chart.entries.len());
        }
    }
    assert!(outcomes.contains(&true) && outcomes.contains(&false));
    assert!(smaller > 1, "some portions must leave out pairs");
}

#[test]
fn no_wrong_portion_lets_a_false_share_pass() {
    let claim = claim_with_one_false_member();
    let matrices = whole(&claim);
    let chart = matrices.chart();
    let right = chart.portion(&[2]);
    assert_eq!(right.origins, Vec::from_iter(32..48));
    let changes: [fn(&mut Portion); 9] = [
        |portion| portion.origins.retain(|&origin| origin != 37),
        |portion| portion.origins = (0..16).collect(),
        |portion| portion.origins.clear(),
        |portion| portion.origins.push(usize::MAX),
        |portion| portion.starts[5] = 0,
        |portion| portion.starts.fill(usize::MAX),
        |portion| portion.starts.truncate(5),
        |portion| portion.subjects = 37,
        |portion| portion.plan += 1,
    ];
    let mut wrong = vec![chart.portion(&[1]), chart.portion(&[])];
    for change in changes {
        wrong.push(right.clone());
        change(wrong.last_mut().unwrap());
    }
    // That of a true claim, whose origins are numbered otherwise.
    let mut other = claim.clone();
    other.members.remove(37);
    wrong.push(whole(&other).chart().portion(&[2]));
    for portion in wrong {
        let (verdict, blocks) = examine(&claim, 2, Some(&portion));
        assert!(!verdict.passed, "{portion:?}");
        assert_eq!((verdict.plan, blocks), (matrices.plan(), 50));
    }
}

#[test]
fn matrices_of_an_earlier_portion_do_not_serve_other_shares() {
    let claim = Arc::new(claim_with_one_false_member());
    let chart = whole(&claim).chart();
    let examine = |context: &runtime::Context| {
        let mut examiner = Examiner::new(context, claim.clone())?;
        let mut passed = Vec::new();
        for share in [1, 2, 3, 2] {
            let verdicts = examiner.run(context, &[share], Some(&chart.portion(&[share])))?;
            passed.push(verdicts[0].passed);
        }
        Ok(passed)
    };
    let passed = runtime::run(&Options::new(), examine).unwrap();
    assert_eq!(passed, [true, false, true, false]);
}
