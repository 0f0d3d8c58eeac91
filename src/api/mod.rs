//! The public types. They check their arguments and call the layers above, and hold no mathematics.

mod algebra;
mod basis;
mod constructions;
mod dimension;
mod dmodules;
mod element;
mod families;
mod ideal;
mod job;
mod lifter;
mod print;
mod problem;
mod roots;

pub use algebra::Algebra;
pub use basis::Basis;
pub use dimension::HilbertSeries;
pub use dmodules::{annihilator, b_function, bernstein_sato};
pub use element::Element;
pub use ideal::Ideal;
pub use job::Job;
pub use lifter::{Lifter, Worker};
pub use problem::Problem;
pub use roots::Roots;

pub use crate::ideals::Side;
