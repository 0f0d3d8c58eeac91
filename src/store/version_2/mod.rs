//! Version 2 of the stored format: what version 1 cannot express. That is fields with parameters, and some steps.
//!
//! `bodies` has the grammar of a body, and `functions` that of coefficients and fields. Whatever else they need is as
//! in version 1. Postcard writes fields and variants by position, so **only ever append variants** to these types.

mod bodies;
mod functions;

pub(super) use bodies::{Body, Claim, Interpolant, Program, Record};
pub(super) use functions::Function;

pub(super) const VERSION: u32 = 2;
