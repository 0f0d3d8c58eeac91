//! What each verification level does with a program, and what it thereby proves. `docs/proofs.md` has the arguments.
//!
//! With `modular` only the last list of a program is lifted. The other levels go through it in `stages`, and each
//! stage's list is lifted and tested. For a `basis`, the *final tests* show that it is one, of a module that contains
//! the input. Equality follows from a grading, from a run without a fall in degree, or from an `anchor`: a proved basis
//! of the same module for an order in which that is cheap.
//!
//! An anchor also offers another route. A thorough run bounds the true result from above, so all that is left is the
//! `membership` of the candidate. That needs no more than the `excerpt` of a basis that the next step keeps.
//! `reduction` tests normal forms and minimal polynomials modulo a basis that is given.

mod anchor;
mod basis;
mod exact;
mod excerpt;
mod membership;
mod reduction;
mod stages;
#[cfg(test)]
mod tests;
