//! Version 1 of the stored format, as types. **Never change them:** postcard writes fields and variants by position.
//!
//! `convert` maps the engine's types to these and back. The lists of `lists` can run to gigabytes, so they borrow the
//! engine's data and convert it item by item.

mod convert;
mod lists;
mod types;

pub(super) use convert::{freeze_all, thaw_all};
pub(super) use lists::{Monomials, Polynomial, Scalar};
pub(super) use types::{Body, Claim, Image, Program, Record, Request, Ring, Step};

pub(super) const VERSION: u32 = 1;
