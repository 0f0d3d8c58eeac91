//! Tests of the public API. They are one binary, because linking is slow.

mod definitions;
mod expressions;
mod problem_files;
