//! Algebras: their definition by relations, and what they say about themselves.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

use super::arguments::{entry, need, string, strings, wraps};
use super::data::{answer_lines, answer_text};
use super::guard::{answer, create};
use super::list::pbw_list;
use super::options::{pbw_options, settings};
use super::status::pbw_status;
use crate::Algebra;

/// A G-algebra with its monomial order, or a quotient of one by a two-sided ideal. It never changes.
pub struct pbw_algebra(Algebra);
wraps!(pbw_algebra, Algebra);

/// Defines a G-algebra over Q (`characteristic` 0) or GF(p), for a prime p < 2^31.
///
/// `order` reads like "dp" or "dp(4), lp(1)", and a relation like "Dx*x = x*Dx + 1". Pairs that no relation names
/// commute. This fails unless the order is admissible and the relations are associative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_new(
    characteristic: u64,
    variables: *const *const c_char,
    variable_count: usize,
    order: *const c_char,
    relations: *const *const c_char,
    relation_count: usize,
    options: Option<&pbw_options>,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    // SAFETY: by the contract, each pointer is NULL or valid for its count.
    create(algebra_out, || unsafe {
        let variables = strings("variables", variables, variable_count)?;
        let relations = strings("relations", relations, relation_count)?;
        Algebra::new(
            characteristic,
            &variables,
            string("order", order)?,
            &relations,
            &settings(options),
        )
    })
}

/// Releases an algebra. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_free(algebra: Option<Box<pbw_algebra>>) {
    drop(algebra);
}

/// The quotient by the two-sided ideal that `generators` generate.
///
/// An element of a quotient is a representative: reading, arithmetic and comparison do not reduce it.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_quotient(
    algebra: Option<&pbw_algebra>,
    generators: Option<&pbw_list>,
    quotient_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    create(quotient_out, || need!(algebra).quotient(need!(generators)))
}

/// The same algebra under another order, which must be admissible.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_with_order(
    algebra: Option<&pbw_algebra>,
    order: *const c_char,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    create(algebra_out, || {
        let algebra = need!(algebra);
        // SAFETY: by the contract, `order` is NULL or a string.
        let order = unsafe { string("order", order) }?;
        algebra.with_order(order)
    })
}

/// Gives 1 if the two have the same field, variables, order, relations and quotient generators, and else 0.
/// Elements of equal algebras can be mixed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_equal(
    algebra: Option<&pbw_algebra>,
    other: Option<&pbw_algebra>,
    equal_out: Option<&mut MaybeUninit<c_int>>,
) -> pbw_status {
    answer(
        equal_out,
        || Ok((need!(algebra).0 == need!(other).0).into()),
    )
}

/// 0 for Q, and p for GF(p).
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_characteristic(
    algebra: Option<&pbw_algebra>,
    characteristic_out: Option<&mut MaybeUninit<u64>>,
) -> pbw_status {
    answer(characteristic_out, || Ok(need!(algebra).characteristic()))
}

/// The number of variables.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_variable_count(
    algebra: Option<&pbw_algebra>,
    count_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer(count_out, || Ok(need!(algebra).variables().len()))
}

/// The name of a variable.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_variable(
    algebra: Option<&pbw_algebra>,
    index: usize,
    name_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(name_out, || {
        entry(need!(algebra).variables(), index).cloned()
    })
}

/// The monomial order, as text that pbw_algebra_new() reads.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_order(
    algebra: Option<&pbw_algebra>,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || Ok(need!(algebra).order()))
}

/// The relations of the pairs that do not commute, each on a line that ends in a newline, as pbw_algebra_new() reads
/// them.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_relations(
    algebra: Option<&pbw_algebra>,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_lines(text_out, || Ok(need!(algebra).relations()))
}

/// The generators of the ideal that is factored out, as elements of the G-algebra above this one.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_quotient_generators(
    algebra: Option<&pbw_algebra>,
    generators_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
) -> pbw_status {
    create(generators_out, || Ok(need!(algebra).quotient_generators()))
}

/// The variables that occur in `count` expressions, for an algebra that is yet to be made: in alphabetical order, each
/// on a line that ends in a newline.
///
/// A word that could also be a product is refused: "xy", "x2y", or "x2" where there is no "x1".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_variables_in(
    expressions: *const *const c_char,
    count: usize,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_lines(text_out, || {
        // SAFETY: by the contract, `expressions` is NULL or holds `count` pointers, each NULL or a string.
        let expressions = unsafe { strings("expressions", expressions, count) }?;
        Algebra::variables_in(&expressions)
    })
}

/// Warnings about an expression, a relation or a name that can be read, but was perhaps meant otherwise, such as
/// "x/2y". Each is a line that ends in a newline, so the result is empty if there are none. Show them once `text` is
/// accepted.
///
/// Only names tell here that "Dx/x" divides from the right. pbw_element_parse_with_warnings() goes by the relations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_warnings_in(
    text: *const c_char,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_lines(text_out, || {
        // SAFETY: by the contract, `text` is NULL or a string.
        let text = unsafe { string("text", text) }?;
        Ok(Algebra::warnings_in(text))
    })
}
