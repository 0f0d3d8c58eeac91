//! F4 over prime fields: one full run at a prime, and its replay at sixteen more.
//!
//! A *row* is an element or a left multiple of one. Which monomials it has does not depend on the prime, so they are
//! worked out once, with a *recipe* for its coefficients. A *pivot* is the row that clears a column. A *unit* fills
//! the vector lanes, with sixteen rows modulo one prime or one row modulo sixteen, and a *tile* is a few units that are
//! reduced together. A *trace* lists the rows and pivots of a run that gave something.
//!
//! The data takes this way, and each file uses only those before it:
//!
//! 1. Monomials only. `rows` makes multiples. `pairs` finds the rows to be reduced, `reducers` a pivot for a monomial,
//!    and `strategy` ranks both. `matrix` gathers them into matrices that share no column, which a `forest` tells
//!    apart. All these hand light items to the threads in `groups`.
//! 2. Coefficients. `values` follows the recipes, and `sparse` packs rows into units. `sweep` reduces a tile by the
//!    pivots, `echelon` makes new rows of the remainders, and `thin` does both for a matrix of few rows.
//!    `functional` reads a matrix by columns, for proofs.
//! 3. Whole runs. `trace` records one, and `replay` repeats it. `workspace` is the state of a full run, on which
//!    `completion` and `minimal_polynomial` are loops of reductions. `basis` races completions under several
//!    strategies.

mod basis;
mod completion;
mod echelon;
mod forest;
mod functional;
mod groups;
mod matrix;
mod minimal_polynomial;
mod pairs;
mod reducers;
mod replay;
mod rows;
mod sparse;
mod strategy;
mod sweep;
mod thin;
mod trace;
mod values;
mod workspace;

pub(crate) use basis::BasisSearch;
pub(crate) use matrix::{ColumnMap, Matrix};
pub(crate) use minimal_polynomial::PowerSearch;
pub(crate) use pairs::Pairs;
pub(crate) use reducers::Reducers;
pub(crate) use rows::{Diagonal, Multiple, Recipe, RowId, Rows, VectorId};
pub(crate) use sparse::Sparse;
pub(crate) use sweep::{Spares, Sweep};
pub(crate) use trace::Trace;
pub(crate) use values::Values;
pub(crate) use workspace::{Method, Workspace};
