//! Ideals and modules by their generators, and the operations that end in no basis.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

use super::algebra::pbw_algebra;
use super::arguments::{array, choice, constant, free_module, need, strings, wraps};
use super::basis::pbw_basis;
use super::data::pbw_integers;
use super::guard::{answer, answer_pair, create};
use super::list::{parse_all, pbw_list};
use super::options::{pbw_options, settings};
use super::report::{GUARANTEES, pbw_guarantee};
use super::status::pbw_status;
use crate::{Ideal, Side};

/// The side from which the algebra acts: one of the `PBW_SIDE_` numbers.
pub type pbw_side = c_int;

/// Closed under multiplication from the left.
pub const PBW_SIDE_LEFT: pbw_side = 0;
/// Closed under multiplication from the right.
pub const PBW_SIDE_RIGHT: pbw_side = 1;
/// Closed under both.
pub const PBW_SIDE_TWO_SIDED: pbw_side = 2;

pub(super) const SIDES: &[(pbw_side, Side)] = &[
    (PBW_SIDE_LEFT, Side::Left),
    (PBW_SIDE_RIGHT, Side::Right),
    (PBW_SIDE_TWO_SIDED, Side::TwoSided),
];

/// An ideal, or a submodule of a free module, given by generators. It never changes.
pub struct pbw_ideal(Ideal);
wraps!(pbw_ideal, Ideal);

/// Releases an ideal. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_free(ideal: Option<Box<pbw_ideal>>) {
    drop(ideal);
}

/// The ideal that `generators` span from `side`, or for `rank` > 0 the submodule that vectors of that length span.
///
/// Generators may be zero, may repeat and may be none. They keep their sequence, which syzygies and cofactors use.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_new(
    algebra: Option<&pbw_algebra>,
    side: pbw_side,
    rank: usize,
    generators: Option<&pbw_list>,
    ideal_out: Option<&mut MaybeUninit<Box<pbw_ideal>>>,
) -> pbw_status {
    create(ideal_out, || {
        Ideal::new(
            need!(algebra),
            choice("side", SIDES, side)?,
            free_module(rank),
            need!(generators).to_vec(),
        )
    })
}

/// pbw_list_parse() and pbw_ideal_new() in one call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_ideal_parse(
    algebra: Option<&pbw_algebra>,
    side: pbw_side,
    rank: usize,
    generators: *const *const c_char,
    count: usize,
    options: Option<&pbw_options>,
    ideal_out: Option<&mut MaybeUninit<Box<pbw_ideal>>>,
) -> pbw_status {
    create(ideal_out, || {
        let algebra = need!(algebra);
        let side = choice("side", SIDES, side)?;
        // SAFETY: by the contract, `generators` is NULL or holds `count` pointers, each NULL or a string.
        let texts = unsafe { strings("generators", generators, count) }?;
        Ideal::new(
            algebra,
            side,
            free_module(rank),
            parse_all(algebra, &texts, &settings(options))?,
        )
    })
}

/// The algebra that acts.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_algebra(
    ideal: Option<&pbw_ideal>,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    create(algebra_out, || Ok(need!(ideal).algebra().clone()))
}

/// The side from which it acts.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_side(
    ideal: Option<&pbw_ideal>,
    side_out: Option<&mut MaybeUninit<pbw_side>>,
) -> pbw_status {
    answer(side_out, || Ok(constant(SIDES, need!(ideal).side())))
}

/// The rank of the surrounding free module, or 0 for an ideal.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_rank(
    ideal: Option<&pbw_ideal>,
    rank_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer(rank_out, || Ok(need!(ideal).rank().unwrap_or(0)))
}

/// The generators, as they were given.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_generators(
    ideal: Option<&pbw_ideal>,
    generators_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
) -> pbw_status {
    create(generators_out, || Ok(need!(ideal).generators().to_vec()))
}

/// Computes the reduced Gröbner basis: pbw_job_groebner() and pbw_job_run() in one call.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_groebner(
    ideal: Option<&pbw_ideal>,
    options: Option<&pbw_options>,
    basis_out: Option<&mut MaybeUninit<Box<pbw_basis>>>,
) -> pbw_status {
    create(basis_out, || {
        need!(ideal).groebner().run(&settings(options))
    })
}

/// Gives 1 if the generators are a Gröbner basis, reduced or not, and else 0. The answer is proved at every level.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_is_groebner(
    ideal: Option<&pbw_ideal>,
    options: Option<&pbw_options>,
    is_groebner_out: Option<&mut MaybeUninit<c_int>>,
) -> pbw_status {
    answer(is_groebner_out, || {
        need!(ideal)
            .is_groebner(&settings(options))
            .map(c_int::from)
    })
}

/// For each of `members`, a vector of cofactors that combines the generators to it, acting as in pbw_job_syzygies().
/// For the elements of a basis, these are the rows of its transformation matrix.
///
/// An element that is no member is PBW_ERROR_NO_SOLUTION.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_lift(
    ideal: Option<&pbw_ideal>,
    members: Option<&pbw_list>,
    options: Option<&pbw_options>,
    cofactors_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
) -> pbw_status {
    create(cofactors_out, || {
        need!(ideal).lift(need!(members), &settings(options))
    })
}

/// Positive weights on the variables that make the relations and all generators homogeneous; or no integers, if there
/// are no such weights.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_grading(
    ideal: Option<&pbw_ideal>,
    options: Option<&pbw_options>,
    weights_out: Option<&mut MaybeUninit<Box<pbw_integers>>>,
) -> pbw_status {
    create(weights_out, || {
        Ok(need!(ideal)
            .grading(&settings(options))?
            .unwrap_or_default())
    })
}

/// The reduced Gröbner basis for an order that puts weights on the unit vectors too, as Schreyer's does, and what is
/// proved about it.
///
/// `weights` has `count` integers, row by row. A row has a weight for each variable, and then one for each unit vector;
/// an ideal has one of those. Terms are compared by one row after another, and then in the algebra's order. The
/// elements are monic and rise in this order, though they list their terms in the algebra's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_ideal_weighted_basis(
    ideal: Option<&pbw_ideal>,
    weights: *const i64,
    count: usize,
    options: Option<&pbw_options>,
    elements_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
    guarantee_out: Option<&mut MaybeUninit<pbw_guarantee>>,
) -> pbw_status {
    answer_pair(elements_out, guarantee_out, || {
        let ideal = need!(ideal);
        // SAFETY: by the contract, `weights` is NULL or holds `count` integers.
        let weights = unsafe { array("weights", weights, count) }?;
        let rows: Vec<&[i64]> = weights
            .chunks(ideal.algebra().variables().len() + ideal.rank().unwrap_or(1))
            .collect();
        let (elements, report) = ideal.weighted_basis(&rows, &settings(options))?;
        Ok((
            Box::new(elements.into()),
            constant(GUARANTEES, report.guarantee),
        ))
    })
}
