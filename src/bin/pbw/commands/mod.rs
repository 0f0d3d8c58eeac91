//! The subcommands, in seven groups.
//!
//! Each group has a `Command`, whose comments are the text of `--help`, and a `run`, which asks the shell for its input,
//! calls the library and hands the shell the result. `ideals` prints bases and what is computed with them, `kernels`
//! generators and resolutions, `measures` numbers and weights, `dmodules` annihilators and b-functions, and `systems`
//! what is asked of differential equations. `parameters` has those and the operators on them, and `algebras` prints
//! problem files for the others to read. *Operands* are the arguments that several groups take, such as a file with
//! expressions; they are in `operands`.

mod algebras;
mod dmodules;
mod ideals;
mod kernels;
mod measures;
mod operands;
mod parameters;
mod systems;

use clap::Subcommand;

use crate::failure::Outcome;
use crate::shell::Shell;

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Ideals(ideals::Command),
    #[command(flatten)]
    Kernels(kernels::Command),
    #[command(flatten)]
    Measures(measures::Command),
    #[command(flatten)]
    Dmodules(dmodules::Command),
    #[command(flatten)]
    Systems(systems::Command),
    #[command(flatten)]
    Parameters(parameters::Command),
    #[command(flatten)]
    Algebras(algebras::Command),
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    match command {
        Command::Ideals(command) => ideals::run(shell, command),
        Command::Kernels(command) => kernels::run(shell, command),
        Command::Measures(command) => measures::run(shell, command),
        Command::Systems(command) => systems::run(shell, command),
        Command::Parameters(command) => parameters::run(shell, command),
        Command::Algebras(command) => algebras::run(shell, command),
        Command::Dmodules(command) => dmodules::run(shell, command),
    }
}
