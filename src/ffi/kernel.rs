//! Kernels, transformation matrices and division.

use std::mem::MaybeUninit;

use super::arguments::{constant, need};
use super::basis::pbw_basis;
use super::guard::{answer_pair, guard, output};
use super::ideal::pbw_ideal;
use super::list::pbw_list;
use super::options::{pbw_options, settings};
use super::report::{GUARANTEES, pbw_guarantee};
use super::status::pbw_status;

/// Generators of the module of syzygies (see pbw_job_syzygies()), projected to the first `rows` entries, and what is
/// proved about them. For whole syzygies, `rows` is the number of the ideal's generators; more is an error.
///
/// They are vectors of length `rows`, and none is zero. They need be neither a Gröbner basis nor minimal, and often
/// cost far less than the basis. The module is unique, but its generators may differ with the options and the release.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_kernel(
    ideal: Option<&pbw_ideal>,
    rows: usize,
    options: Option<&pbw_options>,
    generators_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
    guarantee_out: Option<&mut MaybeUninit<pbw_guarantee>>,
) -> pbw_status {
    answer_pair(generators_out, guarantee_out, || {
        let kernel = need!(ideal).kernel(Some(rows), &settings(options))?;
        Ok((
            Box::new(kernel.generators.into()),
            constant(GUARANTEES, kernel.report.guarantee),
        ))
    })
}

/// The reduced Gröbner basis with its transformation matrix, from one run: for each element of the basis, a vector that
/// combines the generators to it. The guarantee of the basis covers both.
///
/// Cofactors act as in pbw_job_syzygies(), and are unique only up to syzygies.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_transformation(
    ideal: Option<&pbw_ideal>,
    options: Option<&pbw_options>,
    basis_out: Option<&mut MaybeUninit<Box<pbw_basis>>>,
    cofactors_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
) -> pbw_status {
    answer_pair(basis_out, cofactors_out, || {
        let transformation = need!(ideal).transformation(&settings(options))?;
        Ok((
            Box::new(transformation.basis.into()),
            Box::new(transformation.cofactors.into()),
        ))
    })
}

/// Writes each of `elements` as a combination of the generators, which need be no Gröbner basis, plus its normal form.
/// For each it gives a vector of quotients and that remainder, and for all of them what is proved.
///
/// Quotients act as cofactors do in pbw_job_syzygies(), and are unique only up to syzygies.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_divide(
    ideal: Option<&pbw_ideal>,
    elements: Option<&pbw_list>,
    options: Option<&pbw_options>,
    quotients_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
    remainders_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
    guarantee_out: Option<&mut MaybeUninit<pbw_guarantee>>,
) -> pbw_status {
    guard(|| {
        let quotients = output(quotients_out)?;
        let remainders = output(remainders_out)?;
        let guarantee = output(guarantee_out)?;
        let division = need!(ideal).divide(need!(elements), &settings(options))?;
        quotients.write(Box::new(division.quotients.into()));
        remainders.write(Box::new(division.remainders.into()));
        guarantee.write(constant(GUARANTEES, division.report.guarantee));
        Ok(())
    })
}

/// As pbw_ideal_lift(), with what is proved about the cofactors.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_lift_with_guarantee(
    ideal: Option<&pbw_ideal>,
    members: Option<&pbw_list>,
    options: Option<&pbw_options>,
    cofactors_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
    guarantee_out: Option<&mut MaybeUninit<pbw_guarantee>>,
) -> pbw_status {
    answer_pair(cofactors_out, guarantee_out, || {
        let (cofactors, report) =
            need!(ideal).lift_with_report(need!(members), &settings(options))?;
        Ok((
            Box::new(cofactors.into()),
            constant(GUARANTEES, report.guarantee),
        ))
    })
}
