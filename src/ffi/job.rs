//! Jobs: the computations on ideals that end in a basis.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{need, strings, wraps};
use super::basis::pbw_basis;
use super::element::pbw_element;
use super::guard::create;
use super::ideal::pbw_ideal;
use super::options::{pbw_options, settings};
use super::status::pbw_status;
use crate::Job;

/// A computation that ends in a basis: described, but not yet run. It never changes.
///
/// Run it here with pbw_job_run(), or spread it over machines with pbw_lifter_new().
pub struct pbw_job(Job);
wraps!(pbw_job, Job);

/// Releases a job. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_free(job: Option<Box<pbw_job>>) {
    drop(job);
}

/// Computes the result of a job.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_run(
    job: Option<&pbw_job>,
    options: Option<&pbw_options>,
    basis_out: Option<&mut MaybeUninit<Box<pbw_basis>>>,
) -> pbw_status {
    create(basis_out, || need!(job).run(&settings(options)))
}

/// The job for the reduced Gröbner basis.
///
/// Over a quotient it is the basis of the preimage, less the elements whose leading monomial lies in the leading ideal
/// of what was factored out.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_groebner(
    ideal: Option<&pbw_ideal>,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || Ok(need!(ideal).groebner()))
}

/// The job for the intersection with the subalgebra that the variables other than these span.
///
/// The result belongs to that subalgebra, which has the remaining variables and the order restricted to them. If they
/// span no subalgebra, this call fails with PBW_ERROR_NO_SOLUTION; if no elimination order is admissible, the job does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_job_eliminate(
    ideal: Option<&pbw_ideal>,
    variables: *const *const c_char,
    count: usize,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || {
        let ideal = need!(ideal);
        // SAFETY: by the contract, `variables` is NULL or holds `count` pointers, each NULL or a string.
        let variables = unsafe { strings("variables", variables, count) }?;
        ideal.eliminate(&variables)
    })
}

/// The job for the intersection of two ideals of the same algebra, side and rank.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_intersect(
    ideal: Option<&pbw_ideal>,
    other: Option<&pbw_ideal>,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || need!(ideal).intersect(need!(other)))
}

/// The job for the module of all vectors [a1, .., ak] that combine the generators to zero.
///
/// Cofactors act from the ideal's side: `a1*g1 + .. + ak*gk = 0` for a left ideal, and `g1*a1 + .. + gk*ak = 0` for a
/// right one. A two-sided ideal has no such module, unless the algebra is commutative.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_syzygies(
    ideal: Option<&pbw_ideal>,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || need!(ideal).syzygies())
}

/// The job for the colon ideal I : f, also called the ideal quotient.
///
/// For a left ideal or module I it is the left ideal of all a with `a*f` in I, and for a right one the right ideal of
/// all a with `f*a` in I. For a module, `f` is a vector.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_job_colon(
    ideal: Option<&pbw_ideal>,
    f: Option<&pbw_element>,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || need!(ideal).colon(need!(f)))
}
