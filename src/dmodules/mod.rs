//! D-modules: annihilators, Bernstein-Sato ideals, b-functions, and initial ideals in Weyl algebras.
//!
//! Each is written as one [`Program`](crate::modular::Program), so the modular loop has only the answer to lift.

mod annihilator;
mod bernstein;
mod ideals;
mod powers;
mod weyl;

pub(crate) use bernstein::BFunction;
pub use bernstein::Method;
pub(crate) use powers::Powers;
pub(crate) use weyl::Weyl;

use crate::algebra::Ring;
use crate::arithmetic::Field;
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::Order;

/// The polynomial ring in `s`, or in `s1, s2, ..` for several variables.
pub(crate) fn parameter_ring(field: Field, count: usize) -> Result<Ring> {
    let names = if count == 1 { vec!["s".into()] } else { (1..=count).map(|index| format!("s{index}")).collect() };
    Ring::new(field, names, Order::degrevlex(count), Vec::new())
}

pub(crate) fn require_rationals(ring: &Ring, subject: &str) -> Result<()> {
    match ring.field().characteristic() {
        0 => Ok(()),
        p => Err(Error::new(ErrorKind::Unsupported, format!("{subject} needs the field QQ, not GF({p})"))),
    }
}
