//! What a basis says about itself: its guarantee, primes and times.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

use super::arguments::{choice, constant, entry, need};
use super::basis::pbw_basis;
use super::data::{answer_text, pbw_integers};
use super::guard::{answer, answer_pair, create};
use super::status::pbw_status;
use crate::{Guarantee, Stage};

/// A stage of a computation: one of the `PBW_STAGE_` numbers. A later release may add numbers.
pub type pbw_stage = c_int;

/// Reading the input, and choosing weights and orders.
pub const PBW_STAGE_SETUP: pbw_stage = 0;
/// Full runs of F4, each modulo one prime.
pub const PBW_STAGE_LEARN: pbw_stage = 1;
/// Replays of a learned run, many primes at a time.
pub const PBW_STAGE_REPLAY: pbw_stage = 2;
/// Chinese remaindering and rational reconstruction.
pub const PBW_STAGE_LIFT: pbw_stage = 3;
/// The comparison with a full run at a prime that took no part in the reconstruction.
pub const PBW_STAGE_PRIME_TEST: pbw_stage = 4;
/// The final tests over Q.
pub const PBW_STAGE_FINAL_TESTS: pbw_stage = 5;

pub(super) const STAGES: &[(pbw_stage, Stage)] = &[
    (PBW_STAGE_SETUP, Stage::Setup),
    (PBW_STAGE_LEARN, Stage::Learn),
    (PBW_STAGE_REPLAY, Stage::Replay),
    (PBW_STAGE_LIFT, Stage::Lift),
    (PBW_STAGE_PRIME_TEST, Stage::PrimeTest),
    (PBW_STAGE_FINAL_TESTS, Stage::FinalTests),
];
const _: () = assert!(STAGES.len() == Stage::ALL.len());

/// What is known about a result: one of the `PBW_GUARANTEE_` numbers.
pub type pbw_guarantee = c_int;

/// The result is right with high probability.
pub const PBW_GUARANTEE_PROBABLE: pbw_guarantee = 0;
/// The result is proved right for an ideal that contains the given one; equality is highly probable.
pub const PBW_GUARANTEE_CONTAINING: pbw_guarantee = 1;
/// The result is proved.
pub const PBW_GUARANTEE_PROVED: pbw_guarantee = 2;

pub(super) const GUARANTEES: &[(pbw_guarantee, Guarantee)] = &[
    (PBW_GUARANTEE_PROBABLE, Guarantee::Probable),
    (PBW_GUARANTEE_CONTAINING, Guarantee::Containing),
    (PBW_GUARANTEE_PROVED, Guarantee::Proved),
];

/// A stage in words, such as "final tests". It is an error if there is no such stage.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_stage_to_text(
    stage: pbw_stage,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || Ok(choice("stage", STAGES, stage)?.to_string()))
}

/// A guarantee in words, such as "proved".
#[unsafe(no_mangle)]
pub extern "C" fn pbw_guarantee_to_text(
    guarantee: pbw_guarantee,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || {
        Ok(choice("guarantee", GUARANTEES, guarantee)?.to_string())
    })
}

/// What is proved about the basis.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_guarantee(
    basis: Option<&pbw_basis>,
    guarantee_out: Option<&mut MaybeUninit<pbw_guarantee>>,
) -> pbw_status {
    answer(guarantee_out, || {
        Ok(constant(GUARANTEES, need!(basis).report().guarantee))
    })
}

/// The positive weights that grade the algebra and the input, if the proof rests on such weights; else no integers.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_grading(
    basis: Option<&pbw_basis>,
    weights_out: Option<&mut MaybeUninit<Box<pbw_integers>>>,
) -> pbw_status {
    create(weights_out, || {
        Ok(need!(basis).report().grading.clone().unwrap_or_default())
    })
}

fn widen(primes: &[u32]) -> Vec<i64> {
    primes.iter().copied().map(i64::from).collect()
}

/// The primes whose images went into the reconstruction or confirmed it.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_primes_used(
    basis: Option<&pbw_basis>,
    primes_out: Option<&mut MaybeUninit<Box<pbw_integers>>>,
) -> pbw_status {
    create(primes_out, || Ok(widen(&need!(basis).report().primes_used)))
}

/// The primes that were found unfit or unlucky.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_primes_rejected(
    basis: Option<&pbw_basis>,
    primes_out: Option<&mut MaybeUninit<Box<pbw_integers>>>,
) -> pbw_status {
    create(primes_out, || {
        Ok(widen(&need!(basis).report().primes_rejected))
    })
}

/// The wall time that was spent in `stage`.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_seconds(
    basis: Option<&pbw_basis>,
    stage: pbw_stage,
    seconds_out: Option<&mut MaybeUninit<f64>>,
) -> pbw_status {
    answer(seconds_out, || {
        Ok(need!(basis)
            .report()
            .time(choice("stage", STAGES, stage)?)
            .as_secs_f64())
    })
}

/// The time that all threads together spent computing, and the part of it that more threads cannot shorten: the longest
/// chain of steps that wait for each other.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_work(
    basis: Option<&pbw_basis>,
    work_seconds_out: Option<&mut MaybeUninit<f64>>,
    span_seconds_out: Option<&mut MaybeUninit<f64>>,
) -> pbw_status {
    answer_pair(work_seconds_out, span_seconds_out, || {
        let report = need!(basis).report();
        Ok((report.work.as_secs_f64(), report.span.as_secs_f64()))
    })
}

/// How many images, and how many shares of the final tests, came from a checkpoint.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_reused(
    basis: Option<&pbw_basis>,
    images_out: Option<&mut MaybeUninit<usize>>,
    tests_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer_pair(images_out, tests_out, || {
        let report = need!(basis).report();
        Ok((report.images_reused, report.tests_reused))
    })
}

/// The number of things that were passed over on the way, such as a damaged checkpoint file.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_warning_count(
    basis: Option<&pbw_basis>,
    count_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer(count_out, || Ok(need!(basis).report().warnings.len()))
}

/// One of those warnings.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_warning(
    basis: Option<&pbw_basis>,
    index: usize,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || {
        entry(&need!(basis).report().warnings, index).cloned()
    })
}
