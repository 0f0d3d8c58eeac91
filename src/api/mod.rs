//! The public types. They check their arguments and call the layers above, and hold no mathematics.

mod algebra;
mod basis;
mod element;
mod job;
mod print;

pub use algebra::Algebra;
pub use basis::{Basis, Side};
pub use element::Element;
pub use job::Job;
