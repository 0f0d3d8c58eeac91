//! Annihilators, b-functions, and ideals of Weyl algebras.

use std::ffi::c_int;
use std::mem::MaybeUninit;

use super::arguments::{choice, need};
use super::element::pbw_element;
use super::guard::create;
use super::job::pbw_job;
use super::list::pbw_list;
use super::status::pbw_status;
use crate::{Method, annihilator, b_function, bernstein_sato};

/// A way to compute a b-function: one of the `PBW_METHOD_` numbers. All give the same polynomial.
pub type pbw_method = c_int;

/// One of the others, chosen by the library.
pub const PBW_METHOD_AUTOMATIC: pbw_method = 0;
/// Eliminate all variables but s from the annihilator of f^s, f and its derivatives.
pub const PBW_METHOD_ELIMINATION: pbw_method = 1;
/// Find the minimal polynomial of s modulo that same ideal, by normal forms.
pub const PBW_METHOD_ANNIHILATOR: pbw_method = 2;
/// Find the minimal polynomial of `-Dt*t` modulo the initial ideal of the graph of f.
pub const PBW_METHOD_INITIAL_IDEAL: pbw_method = 3;

const METHODS: &[(pbw_method, Method)] = &[
    (PBW_METHOD_AUTOMATIC, Method::Automatic),
    (PBW_METHOD_ELIMINATION, Method::Elimination),
    (PBW_METHOD_ANNIHILATOR, Method::Annihilator),
    (PBW_METHOD_INITIAL_IDEAL, Method::InitialIdeal),
];

/// The job for the left ideal of the operators that annihilate f1^s1 .. fr^sr.
///
/// The polynomials belong to one commutative polynomial ring over Q, and none is zero. For its variables x, y, the
/// result belongs to the algebra on x, y, Dx, Dy, s with the order dp; several polynomials have s1, s2, .. instead of
/// s. It is an error if a variable already has one of the new names.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_annihilator(
    polynomials: Option<&pbw_list>,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || annihilator(need!(polynomials)))
}

/// The job for the Bernstein-Sato ideal of polynomials as pbw_job_annihilator() takes them, though their variables may
/// have any names. It is an ideal of Q[s1, s2, ..] with the order dp, or of Q[s] for one polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_bernstein_sato(
    polynomials: Option<&pbw_list>,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || bernstein_sato(need!(polynomials)))
}

/// The job for the global b-function b of a polynomial over Q, or for b/(s + 1) if `reduced` is not 0. The result is a
/// basis of one element of Q[s].
///
/// The polynomial must not be zero. A constant has the b-function 1, and no reduced one.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_b_function(
    polynomial: Option<&pbw_element>,
    method: pbw_method,
    reduced: c_int,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || b_function(need!(polynomial), choice("method", METHODS, method)?, reduced != 0))
}
