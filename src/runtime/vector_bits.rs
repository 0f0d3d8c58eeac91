//! The cap that the environment puts on the width of the kernels' vectors.

use std::sync::OnceLock;

use crate::error::{Error, ErrorKind, Result};

const VARIABLE: &str = "PBW_MAX_VECTOR_BITS";

/// The most bits that a vector may have. Every call fails at its start if this does.
pub(crate) fn max_vector_bits() -> Result<u32> {
    static BITS: OnceLock<Option<u32>> = OnceLock::new();
    let bits = BITS.get_or_init(|| match std::env::var_os(VARIABLE) {
        Some(text) if !text.is_empty() => text.to_str()?.parse().ok(),
        _ => Some(u32::MAX),
    });
    bits.ok_or_else(|| {
        let message = format!("the environment variable {VARIABLE} must be a number, such as 256");
        Error::new(ErrorKind::InvalidArgument, message)
    })
}
