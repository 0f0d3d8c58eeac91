//! Gröbner bases in noncommutative G-algebras over Q and GF(p).

mod algebra;
mod api;
mod arithmetic;
mod dmodules;
mod error;
mod f4;
#[cfg(feature = "capi")]
mod ffi;
mod ideals;
mod limits;
mod modular;
mod monomial;
mod roots;
mod runtime;
mod text;
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod workloads;

pub use api::{Algebra, Basis, Element, HilbertSeries, Ideal, Job, Lifter, Problem, Side, Worker};
pub use api::{Roots, annihilator, b_function, bernstein_sato};
pub use dmodules::Method;
pub use error::{Error, ErrorKind, Result};
pub use runtime::{Cancellation, Guarantee, Options, Progress, Report, Stage, Verify};
