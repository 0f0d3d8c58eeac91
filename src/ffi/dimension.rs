//! The size of the quotient by a basis: dimensions, standard monomials and the Hilbert series.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{array, entry, need, wraps};
use super::basis::pbw_basis;
use super::data::{answer_text, pbw_integers};
use super::guard::{answer, create};
use super::list::pbw_list;
use super::options::{pbw_options, settings};
use super::status::pbw_status;
use crate::HilbertSeries;

/// The Gelfand-Kirillov dimension of the quotient, or -1 if the quotient is zero.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_dimension(
    basis: Option<&pbw_basis>,
    options: Option<&pbw_options>,
    dimension_out: Option<&mut MaybeUninit<i64>>,
) -> pbw_status {
    answer(dimension_out, || {
        Ok(need!(basis)
            .dimension(&settings(options))?
            .map_or(-1, |dimension| dimension as i64))
    })
}

/// The dimension of the quotient as a vector space, in decimal since it can be of any size; or "infinity".
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_vector_space_dimension(
    basis: Option<&pbw_basis>,
    options: Option<&pbw_options>,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || {
        let dimension = need!(basis).vector_space_dimension(&settings(options))?;
        Ok(dimension.map_or_else(|| "infinity".into(), |dimension| dimension.to_string()))
    })
}

/// The monomials that no leading monomial divides, rising: a basis of the quotient as a vector space. If there are
/// infinitely many, this fails with PBW_ERROR_NO_SOLUTION.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_basis_standard_monomials(
    basis: Option<&pbw_basis>,
    options: Option<&pbw_options>,
    monomials_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
) -> pbw_status {
    create(monomials_out, || {
        need!(basis).standard_monomials(&settings(options))
    })
}

/// The Hilbert series of the quotient, for positive `weights` of the variables and for the degrees `shifts` of the unit
/// vectors. A `weight_count` of 0 means that all weights are 1, and a `shift_count` of 0 that all shifts are 0.
///
/// The relations and the basis should be homogeneous. It is enough that no term outweighs the leading one: the series
/// is then that of the associated graded module. Otherwise this fails with PBW_ERROR_NO_SOLUTION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_basis_hilbert_series(
    basis: Option<&pbw_basis>,
    weights: *const i64,
    weight_count: usize,
    shifts: *const i64,
    shift_count: usize,
    options: Option<&pbw_options>,
    series_out: Option<&mut MaybeUninit<Box<pbw_series>>>,
) -> pbw_status {
    create(series_out, || {
        // SAFETY: by the contract, each pointer is NULL or valid for its count.
        let given = unsafe {
            [
                array("weights", weights, weight_count)?,
                array("shifts", shifts, shift_count)?,
            ]
        };
        let [weights, shifts] = given.map(|integers| (!integers.is_empty()).then_some(integers));
        need!(basis).hilbert_series(weights, shifts, &settings(options))
    })
}

/// A Hilbert series: a numerator over the product of 1 - t^w for the weight w of each variable. It never changes.
pub struct pbw_series(HilbertSeries);
wraps!(pbw_series, HilbertSeries);

/// Releases a series. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_series_free(series: Option<Box<pbw_series>>) {
    drop(series);
}

/// The weights of the variables.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_series_weights(
    series: Option<&pbw_series>,
    weights_out: Option<&mut MaybeUninit<Box<pbw_integers>>>,
) -> pbw_status {
    create(weights_out, || Ok(need!(series).weights.clone()))
}

/// The number of terms of the numerator. Nothing is cancelled against the denominator.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_series_len(
    series: Option<&pbw_series>,
    len_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer(len_out, || Ok(need!(series).numerator.len()))
}

/// The degree of one of those terms. Degrees rise.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_series_degree(
    series: Option<&pbw_series>,
    index: usize,
    degree_out: Option<&mut MaybeUninit<i64>>,
) -> pbw_status {
    answer(degree_out, || {
        let (degree, _) = entry(&need!(series).numerator, index)?;
        Ok(*degree)
    })
}

/// The coefficient of that term, an integer in decimal.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_series_coefficient(
    series: Option<&pbw_series>,
    index: usize,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || {
        let (_, coefficient) = entry(&need!(series).numerator, index)?;
        Ok(coefficient.to_string())
    })
}

/// The series as in "(1 - 2*t^2 + t^4)/((1 - t)^2*(1 - t^3))".
#[unsafe(no_mangle)]
pub extern "C" fn pbw_series_to_text(
    series: Option<&pbw_series>,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || Ok(need!(series).to_string()))
}
