//! Free resolutions.

use std::ffi::c_int;
use std::mem::MaybeUninit;

use super::arguments::{constant, entry, need, wraps};
use super::data::pbw_integers;
use super::guard::{answer, answer_pair, create};
use super::ideal::pbw_ideal;
use super::list::pbw_list;
use super::options::{pbw_options, settings};
use super::report::{GUARANTEES, pbw_guarantee};
use super::status::pbw_status;
use crate::Resolution;

/// Free modules F0, F1 and so on, each with a map to the one before. It never changes.
pub struct pbw_resolution(Resolution);
wraps!(pbw_resolution, Resolution);

/// The first `length` maps of a free resolution of the quotient by a left or right ideal or module, and what is proved
/// about them. For graded input it is the minimal one.
///
/// A generator with a constant entry is left out together with that entry's unit vector, so F0 may have a lower rank
/// than the ideal. The maps are not unique, and may differ with the options and the release.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_ideal_resolution(
    ideal: Option<&pbw_ideal>,
    length: usize,
    options: Option<&pbw_options>,
    resolution_out: Option<&mut MaybeUninit<Box<pbw_resolution>>>,
    guarantee_out: Option<&mut MaybeUninit<pbw_guarantee>>,
) -> pbw_status {
    answer_pair(resolution_out, guarantee_out, || {
        let resolution = need!(ideal).resolution(length, &settings(options))?;
        let guarantee = constant(GUARANTEES, resolution.report.guarantee);
        Ok((Box::new(resolution.into()), guarantee))
    })
}

/// Releases a resolution. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_resolution_free(resolution: Option<Box<pbw_resolution>>) {
    drop(resolution);
}

/// The ranks of F0 and all later modules, zeros included: one more than the length.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_resolution_ranks(
    resolution: Option<&pbw_resolution>,
    ranks_out: Option<&mut MaybeUninit<Box<pbw_integers>>>,
) -> pbw_status {
    create(ranks_out, || {
        Ok(need!(resolution)
            .ranks
            .iter()
            .map(|&rank| rank as i64)
            .collect::<Vec<_>>())
    })
}

/// The images in the module with this `index` of the unit vectors of the next one.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_resolution_map(
    resolution: Option<&pbw_resolution>,
    index: usize,
    images_out: Option<&mut MaybeUninit<Box<pbw_list>>>,
) -> pbw_status {
    create(images_out, || {
        entry(&need!(resolution).maps, index).cloned()
    })
}

/// Gives 1 if the input was graded, so that the resolution is minimal and its ranks are the Betti numbers, and else 0.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_resolution_is_minimal(
    resolution: Option<&pbw_resolution>,
    is_minimal_out: Option<&mut MaybeUninit<c_int>>,
) -> pbw_status {
    answer(is_minimal_out, || Ok(need!(resolution).is_minimal.into()))
}
