//! D-modules: annihilators, Bernstein-Sato ideals, b-functions, and initial ideals in Weyl algebras.
//!
//! Each is written as a [`Program`](crate::modular::Program), so the modular loop has only the answer to lift. `rings`
//! has the rings that those pass through.
//!
//! From polynomials: `powers` holds the symbolic power `f^s`, `annihilator` finds the operators that kill it, and
//! `bernstein` goes on to b-functions. From a given ideal: `weyl` recognises a Weyl algebra and writes the programs for
//! a weight, and `ideals` applies them. `closure` has the modules for sums and products of solutions.

mod annihilator;
mod bernstein;
mod closure;
mod ideals;
mod powers;
mod rings;
mod weyl;

pub(crate) use bernstein::BFunction;
pub use bernstein::Method;
pub(crate) use closure::{product_module, sum_module};
pub(crate) use powers::Powers;
pub(crate) use rings::{parameter_ring, require_rationals};
pub(crate) use weyl::Weyl;
