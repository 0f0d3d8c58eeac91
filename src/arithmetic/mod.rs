//! Numbers: exact coefficients, prime fields and big-integer helpers.

pub(crate) mod euclid;
mod field;
mod prime;
mod scalar;

pub(crate) use field::Field;
pub(crate) use prime::{Prime, is_prime};
pub(crate) use scalar::Scalar;
