//! The ways into the engine for an operation.

mod race;
