//! The stated limits. Past one of them an operation fails with [`ErrorKind::Limit`].

use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind};

/// The most variables of an algebra.
pub const MAX_VARIABLES: usize = 1024;
/// The largest exponent of a variable.
pub const MAX_EXPONENT: u32 = u16::MAX as u32;
/// The largest rank of a free module.
pub const MAX_RANK: usize = u16::MAX as usize;
/// The largest absolute value of a weight. Weighted degrees then stay below 2^57.
pub const MAX_WEIGHT: i64 = i32::MAX as i64;
/// The most bits of a power of a coefficient, or of a product of two long ones in an expression.
pub const MAX_POWER_BITS: u64 = 1 << 22;
/// The most characters of a variable's name.
pub const MAX_NAME_LENGTH: usize = 255;
/// The most brackets that can be open at once in an expression.
pub const MAX_NESTING: usize = 10_000;
/// The most terms that one product or power of elements may be expected to have.
pub const MAX_EXPANSION_TERMS: u64 = 1 << 24;
/// The most bits that all coefficients of one product or power of elements may be expected to have.
pub const MAX_EXPANSION_BITS: u64 = 1 << 31;
/// The most monomials in the listed basis of a finite quotient.
pub const MAX_STANDARD_MONOMIALS: usize = 1 << 22;

/// Fails unless there are `count` values, each at least `least` and within [`MAX_WEIGHT`]. `noun` names one of them.
pub(crate) fn check_weights(noun: &str, values: &[i64], count: usize, least: i64) -> Result<(), Error> {
    let (kind, message) = if values.len() != count {
        (ErrorKind::InvalidArgument, format!("the number of {noun}s is {}, but must be {count}", values.len()))
    } else if let Some(value) = values.iter().find(|&&value| value < least) {
        (ErrorKind::InvalidArgument, format!("the {noun} {value} is below {least}"))
    } else if let Some(value) = values.iter().find(|value| !(-MAX_WEIGHT..=MAX_WEIGHT).contains(value)) {
        (ErrorKind::Limit, format!("the {noun} {value} exceeds the limit of {MAX_WEIGHT}"))
    } else {
        return Ok(());
    };
    Err(Error::new(kind, message))
}

/// Fails unless there is a free module of this rank.
pub(crate) fn check_rank(rank: usize) -> Result<(), Error> {
    match rank {
        0 => Err(Error::new(ErrorKind::InvalidArgument, "the rank of a free module must be at least 1")),
        1..=MAX_RANK => Ok(()),
        _ => Err(Error::new(ErrorKind::Limit, format!("the rank {rank} exceeds the limit of {MAX_RANK}"))),
    }
}

/// Fails if `a * b` multiplies two long numbers to one that is too long. A short text could else ask for any size.
pub(crate) fn check_coefficient_product(a: &Scalar, b: &Scalar) -> Result<(), Error> {
    let too_long = |x: u64, y: u64| x.min(y) > 64 && x + y > MAX_POWER_BITS;
    if let (Scalar::Big(a), Scalar::Big(b)) = (a, b)
        && (too_long(a.numer().bits(), b.numer().bits()) || too_long(a.denom().bits(), b.denom().bits()))
    {
        let message = format!("a product of coefficients exceeds the limit of {MAX_POWER_BITS} bits");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

pub(crate) fn exponent_overflow() -> Error {
    Error::new(ErrorKind::Limit, format!("an exponent exceeds the limit of {MAX_EXPONENT}"))
}
