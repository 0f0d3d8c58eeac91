//! G-algebras: their relations, elements and products. This layer knows nothing of Gröbner bases.

mod constants;
mod multiply;
mod polynomial;
mod products;
mod ring;

pub(crate) use constants::{ConstantId, Constants};
pub(crate) use polynomial::{Polynomial, Term};
pub(crate) use products::Products;
pub(crate) use ring::{Relation, Ring};
