//! The way from prime fields back to Q.

mod program;
mod session;

pub(crate) use program::{Fate, Program, Step, Transfer};
pub(crate) use session::{Session, with_session};
