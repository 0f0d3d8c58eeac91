//! The stated limits. Past one of them an operation fails with [`ErrorKind::Limit`].

use crate::error::{Error, ErrorKind};

/// The most variables of an algebra.
pub const MAX_VARIABLES: usize = 1024;
/// The largest exponent of a variable.
pub const MAX_EXPONENT: u32 = u16::MAX as u32;
/// The largest rank of a free module.
pub const MAX_RANK: usize = u16::MAX as usize;
/// The largest absolute value of a weight. Weighted degrees then stay below 2^57.
pub const MAX_WEIGHT: i64 = i32::MAX as i64;
/// The most bits of a power of a coefficient.
pub const MAX_POWER_BITS: u64 = 1 << 22;

pub(crate) fn exponent_overflow() -> Error {
    Error::new(ErrorKind::Limit, format!("an exponent exceeds the limit of {MAX_EXPONENT}"))
}
