//! Algebras that are derived from others, and the maps that carry elements over.

use std::mem::MaybeUninit;

use super::algebra::pbw_algebra;
use super::arguments::{array, need};
use super::data::pbw_integers;
use super::element::pbw_element;
use super::guard::create;
use super::options::{pbw_options, settings};
use super::status::pbw_status;

/// The tensor product: the variables of `other` follow those of `algebra` and commute with them. It has the block order
/// of the two orders. The names must all differ.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_tensor(
    algebra: Option<&pbw_algebra>,
    other: Option<&pbw_algebra>,
    product_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    create(product_out, || need!(algebra).tensor(need!(other)))
}

/// The algebra with the product reversed. It has the same variables, listed from last to first.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_opposite(
    algebra: Option<&pbw_algebra>,
    opposite_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    create(opposite_out, || need!(algebra).opposite())
}

/// The tensor product with the opposite algebra, in which x is named x_op. Its left modules are the bimodules of
/// `algebra`.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_enveloping(
    algebra: Option<&pbw_algebra>,
    enveloping_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    create(enveloping_out, || need!(algebra).enveloping())
}

/// Positive weights for which, in every relation, the product of the two variables outweighs all of the tail.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_algebra_filtration_weights(
    algebra: Option<&pbw_algebra>,
    options: Option<&pbw_options>,
    weights_out: Option<&mut MaybeUninit<Box<pbw_integers>>>,
) -> pbw_status {
    create(weights_out, || {
        need!(algebra).filtration_weights(&settings(options))
    })
}

/// The Rees algebra for one weight on each variable: a last variable h, central and of weight 1, pads each relation
/// until it is homogeneous.
///
/// No weight may be negative, and no tail may outweigh the product of its two variables. The order compares weighted
/// degrees, then as in `algebra`. If the name h is taken, underscores follow it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_rees(
    algebra: Option<&pbw_algebra>,
    weights: *const i64,
    count: usize,
    rees_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    create(rees_out, || {
        let algebra = need!(algebra);
        // SAFETY: by the contract, `weights` is NULL or holds `count` integers.
        let weights = unsafe { array("weights", weights, count) }?;
        algebra.rees(weights)
    })
}

/// The same element in the opposite algebra. Taking it twice gives back the element.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_element_opposite(
    element: Option<&pbw_element>,
    opposite_out: Option<&mut MaybeUninit<Box<pbw_element>>>,
) -> pbw_status {
    create(opposite_out, || need!(element).opposite())
}

/// The element of the Rees algebra for `weights` in which h pads every term to the top degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_element_homogenize(
    element: Option<&pbw_element>,
    weights: *const i64,
    count: usize,
    homogeneous_out: Option<&mut MaybeUninit<Box<pbw_element>>>,
) -> pbw_status {
    create(homogeneous_out, || {
        let element = need!(element);
        // SAFETY: by the contract, `weights` is NULL or holds `count` integers.
        let weights = unsafe { array("weights", weights, count) }?;
        element.homogenize(weights)
    })
}

/// The image in `algebra` under setting the last variable to 1, as from a Rees algebra of `algebra`.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_element_dehomogenize(
    element: Option<&pbw_element>,
    algebra: Option<&pbw_algebra>,
    image_out: Option<&mut MaybeUninit<Box<pbw_element>>>,
) -> pbw_status {
    create(image_out, || need!(element).dehomogenize(need!(algebra)))
}
