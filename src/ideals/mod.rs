//! Ideals and modules of any side, in G-algebras and their quotients, reduced to left bases in G-algebras.

mod elimination;
mod hilbert;
mod side;
mod staircase;
mod submodule;
mod syzygies;

pub(crate) use elimination::Elimination;
pub use side::Side;
pub(crate) use staircase::Staircase;
pub(crate) use submodule::{Preimage, Submodule};
