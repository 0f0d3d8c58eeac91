//! Tests of the public API. They are one binary, because linking is slow.

mod b_functions;
mod buchberger;
mod constructions;
mod corners;
mod definitions;
mod differential;
mod expressions;
mod guarantees;
mod kernels;
mod layers;
mod notations;
mod operations;
mod operators;
mod parameters;
mod problem_files;
mod products;
mod reference;
mod resolutions;
mod roots;
mod small_calls;
mod stopping_text;
mod support;
mod systems;
mod two_sided;
mod warnings;
mod weyl_ideals;
