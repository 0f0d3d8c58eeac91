//! G-algebras: their relations, elements and products. This layer knows nothing of Gröbner bases.

mod constants;
mod constructions;
mod expand;
mod multiply;
mod polynomial;
mod products;
mod rees;
mod ring;
mod simplex;
mod weights;

pub(crate) use constants::{ConstantId, Constants};
pub(crate) use expand::Expander;
pub(crate) use polynomial::{Polynomial, Term};
pub(crate) use products::Products;
pub(crate) use rees::{dehomogenize, homogenize};
pub(crate) use ring::{Relation, Ring};
