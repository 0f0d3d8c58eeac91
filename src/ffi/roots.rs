//! The rational roots of a polynomial in one variable.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{entry, need, wraps};
use super::data::answer_text;
use super::element::pbw_element;
use super::guard::{answer, create};
use super::list::pbw_list;
use super::options::{pbw_options, settings};
use super::status::pbw_status;
use crate::Roots;

/// A polynomial in one variable s, as a cofactor times powers of the factors s - root. It never changes.
pub struct pbw_roots(Roots);
wraps!(pbw_roots, Roots);

/// Releases roots. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_roots_free(roots: Option<Box<pbw_roots>>) {
    drop(roots);
}

/// All roots in the field, Q or GF(p), of an element that is not zero and in which at most one variable occurs.
///
/// The answer is exact and complete at every verification level. Other roots stay in the cofactor.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_element_rational_roots(
    element: Option<&pbw_element>,
    options: Option<&pbw_options>,
    roots_out: Option<&mut MaybeUninit<Box<pbw_roots>>>,
) -> pbw_status {
    create(roots_out, || {
        need!(element).rational_roots(&settings(options))
    })
}

/// The number of distinct roots.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_roots_len(
    roots: Option<&pbw_roots>,
    len_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer(len_out, || Ok(need!(roots).roots().len()))
}

/// One root, as "-5/6" or "-1". Roots run from the largest to the smallest.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_roots_value(
    roots: Option<&pbw_roots>,
    index: usize,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || {
        let (root, _) = entry(need!(roots).roots(), index)?;
        Ok(root.to_string())
    })
}

/// The multiplicity of that root.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_roots_multiplicity(
    roots: Option<&pbw_roots>,
    index: usize,
    multiplicity_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer(multiplicity_out, || {
        let (_, multiplicity) = entry(need!(roots).roots(), index)?;
        Ok(*multiplicity)
    })
}

/// The factor without roots in the field. If all roots are in the field, it is the leading coefficient.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_roots_cofactor(
    roots: Option<&pbw_roots>,
    cofactor_out: Option<&mut MaybeUninit<Box<pbw_element>>>,
) -> pbw_status {
    create(cofactor_out, || Ok(need!(roots).cofactor().clone()))
}

/// The factored form, such as "(s + 5/6)*(s + 1)^2*(s^2 - 2)", which pbw_element_parse() reads.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_roots_to_text(
    roots: Option<&pbw_roots>,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || Ok(need!(roots).to_string()))
}

/// Factors whose product is a polynomial of a commutative algebra over Q, which must not be zero.
///
/// First comes a number, unless that is 1. The others have coprime integer coefficients, rise in degree, and repeat as
/// often as they divide. Each linear factor with coefficients of up to four digits stands alone. The others need not be
/// irreducible.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_element_factors(
    element: Option<&pbw_element>,
    options: Option<&pbw_options>,
    factors_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
) -> pbw_status {
    create(factors_out, || need!(element).factors(&settings(options)))
}
