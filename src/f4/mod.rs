//! F4 over prime fields: one full run at a prime, and its replay at sixteen more.
//!
//! Which monomials a multiple has does not depend on the prime, so [`Rows`] works that out once and keeps a recipe
//! for the coefficients. [`Values`] follows the recipes for one prime or for sixteen.

mod basis;
mod echelon;
mod functional;
mod matrix;
mod minimal_polynomial;
mod pairs;
mod reducers;
mod replay;
mod rows;
mod sparse;
mod strategy;
mod sweep;
mod trace;
mod values;
mod workspace;

pub(crate) use matrix::{ColumnMap, Matrix};
pub(crate) use pairs::Pairs;
pub(crate) use reducers::Reducers;
pub(crate) use rows::{Diagonal, Recipe, RowId, RowStore, Rows, VectorId};
pub(crate) use sparse::Sparse;
pub(crate) use sweep::{Spares, Sweep};
pub(crate) use trace::Trace;
pub(crate) use values::Values;
pub(crate) use workspace::{Method, Workspace};
