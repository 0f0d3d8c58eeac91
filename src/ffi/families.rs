//! Ready-made algebras.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use num_rational::BigRational;
use num_traits::Zero;

use super::algebra::pbw_algebra;
use super::arguments::{array, invalid, strings};
use super::guard::create;
use super::list::parse_all;
use super::options::{pbw_options, settings};
use super::status::pbw_status;
use crate::{Algebra, Options, Result};

/// The values of expressions such as "-3/4".
pub(super) fn numbers(
    variables: &[&str],
    texts: &[&str],
    options: &Options,
) -> Result<Vec<BigRational>> {
    let elements = parse_all(&Algebra::commutative(0, variables)?, texts, options)?;
    let numbers = elements.iter().enumerate().map(|(index, element)| {
        if element.rank().is_some()
            || element
                .polynomial
                .monomials()
                .any(|monomial| monomial.support().next().is_some())
        {
            return Err(invalid(format!(
                "the text at index {index} is not a number"
            )));
        }
        Ok(element
            .terms()
            .next()
            .map_or_else(BigRational::zero, |(_, _, coefficient)| coefficient))
    });
    numbers.collect()
}

/// Reads the entries (i, j) with `j >= i + gap` of a square matrix, row by row, and gives them by index.
fn triangle(
    variables: &[&str],
    gap: usize,
    texts: &[&str],
    options: &Options,
) -> Result<impl Fn(usize, usize) -> BigRational + use<>> {
    let entries = numbers(variables, texts, options)?;
    let side = variables.len().saturating_sub(gap);
    let size = |side: usize| side * (side + 1) / 2;
    if entries.len() != size(side) {
        return Err(invalid(format!(
            "{} variables need {} numbers, not {}",
            variables.len(),
            size(side),
            entries.len()
        )));
    }
    Ok(move |i: usize, j: usize| entries[size(side) - size(side - i) + (j - i - gap)].clone())
}

/// The polynomial ring over Q (`characteristic` 0) or GF(p). Like all ready-made algebras it has the order dp, which
/// pbw_algebra_with_order() changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_commutative(
    characteristic: u64,
    variables: *const *const c_char,
    variable_count: usize,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    // SAFETY: by the contract, each pointer is NULL or valid for its count.
    create(algebra_out, || unsafe {
        Algebra::commutative(
            characteristic,
            &strings("variables", variables, variable_count)?,
        )
    })
}

/// The Weyl algebra on `count` variables and then their `count` operators, with `D*x = x*D + 1` for each pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_weyl(
    characteristic: u64,
    variables: *const *const c_char,
    operators: *const *const c_char,
    count: usize,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    // SAFETY: by the contract, each pointer is NULL or valid for its count.
    create(algebra_out, || unsafe {
        Algebra::weyl(
            characteristic,
            &strings("variables", variables, count)?,
            &strings("operators", operators, count)?,
        )
    })
}

/// The shift algebra on `count` variables and then their `count` operators, with `t*s = s*t - t` for each pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_shift(
    characteristic: u64,
    variables: *const *const c_char,
    operators: *const *const c_char,
    count: usize,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    // SAFETY: by the contract, each pointer is NULL or valid for its count.
    create(algebra_out, || unsafe {
        Algebra::shift(
            characteristic,
            &strings("variables", variables, count)?,
            &strings("operators", operators, count)?,
        )
    })
}

/// The algebra with `xj*xi = q_ij*xi*xj` for all i < j. For n variables, `scales` holds n(n - 1)/2 numbers such as
/// "-3/4", row by row: q_01, q_02, .., q_12, ..
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_quasi_commutative(
    characteristic: u64,
    variables: *const *const c_char,
    variable_count: usize,
    scales: *const *const c_char,
    scale_count: usize,
    options: Option<&pbw_options>,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    // SAFETY: by the contract, each pointer is NULL or valid for its count.
    create(algebra_out, || unsafe {
        let variables = strings("variables", variables, variable_count)?;
        let scale = triangle(
            &variables,
            1,
            &strings("scales", scales, scale_count)?,
            &settings(options),
        )?;
        Algebra::quasi_commutative(characteristic, &variables, scale)
    })
}

/// The universal enveloping algebra of a Lie algebra with the basis `variables`.
///
/// Structure constant c says that xk has the coefficient `constants[c]`, a number such as "-3/4", in the commutator
/// `xi*xj - xj*xi`, where i, j and k are `indices[3*c]` to `indices[3*c + 2]`. Constants that neither appear nor follow
/// by antisymmetry are zero. It is an error if two contradict each other, or if the Jacobi identity fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_universal_enveloping(
    characteristic: u64,
    variables: *const *const c_char,
    variable_count: usize,
    indices: *const usize,
    constants: *const *const c_char,
    constant_count: usize,
    options: Option<&pbw_options>,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    // SAFETY: by the contract, each pointer is NULL or valid for its count.
    create(algebra_out, || unsafe {
        let variables = strings("variables", variables, variable_count)?;
        let options = settings(options);
        let indices = array("indices", indices, constant_count.saturating_mul(3))?.chunks(3);
        let values = numbers(
            &variables,
            &strings("constants", constants, constant_count)?,
            &options,
        )?;
        let constants = indices
            .zip(values)
            .map(|(at, value)| (at[0], at[1], at[2], value));
        Algebra::universal_enveloping(characteristic, &variables, constants, &options)
    })
}

/// The exterior algebra: `xj*xi = -xi*xj`, modulo the squares of the variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_exterior(
    characteristic: u64,
    variables: *const *const c_char,
    variable_count: usize,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    // SAFETY: by the contract, each pointer is NULL or valid for its count.
    create(algebra_out, || unsafe {
        Algebra::exterior(
            characteristic,
            &strings("variables", variables, variable_count)?,
        )
    })
}

/// The Clifford algebra with `xi*xj + xj*xi = q_ij` for i < j, and `xi^2 = q_ii`. For n variables, `form` holds
/// n(n + 1)/2 numbers such as "-3/4", row by row: q_00, q_01, .., q_11, ..
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_algebra_clifford(
    characteristic: u64,
    variables: *const *const c_char,
    variable_count: usize,
    form: *const *const c_char,
    form_count: usize,
    options: Option<&pbw_options>,
    algebra_out: Option<&mut MaybeUninit<Box<pbw_algebra>>>,
) -> pbw_status {
    // SAFETY: by the contract, each pointer is NULL or valid for its count.
    create(algebra_out, || unsafe {
        let variables = strings("variables", variables, variable_count)?;
        let form = triangle(
            &variables,
            0,
            &strings("form", form, form_count)?,
            &settings(options),
        )?;
        Algebra::clifford(characteristic, &variables, form)
    })
}
