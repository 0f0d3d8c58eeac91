//! Kernels, transformation matrices, division and colon ideals.

use clap::Subcommand;
use pbw::Element;

use super::operands::{Input, Operands, only};
use crate::failure::Outcome;
use crate::report::Subject;
use crate::shell::Shell;

#[derive(Subcommand)]
pub enum Command {
    /// Print generators of the syzygies, which need be no basis
    ///
    /// Cofactors act from the problem's side: [a1, a2] means a1*g1 + a2*g2 = 0 for a left ideal.
    Kernel {
        #[command(flatten)]
        input: Input,
        /// Keep only the first K entries of the syzygies
        #[arg(long, value_name = "K")]
        rows: Option<usize>,
    },
    /// Print each element of the basis, a semicolon, and cofactors that combine the generators to it
    Transformation(Input),
    /// Print the normal form of each expression, a semicolon, and its quotients by the generators
    Divide(Operands),
    /// Print the basis of the colon ideal I : f, of all that multiplies f into I from the problem's side
    Colon {
        #[command(flatten)]
        input: Input,
        /// The element or vector f
        expression: String,
    },
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    match command {
        Command::Kernel { input, rows } => {
            let kernel = shell.ideal(&input.file)?.kernel(rows, &shell.options())?;
            shell.describe(Subject::Answer);
            shell.record(&kernel.report);
            shell.print_elements(&kernel.generators)
        }
        Command::Transformation(input) => {
            let transformation = shell.ideal(&input.file)?.transformation(&shell.options())?;
            shell.record(transformation.basis.report());
            print_pairs(shell, transformation.basis.elements(), &transformation.cofactors)
        }
        Command::Divide(Operands { input, expressions }) => {
            let ideal = shell.ideal(&input.file)?;
            let division = ideal.divide(&shell.elements(ideal.algebra(), &expressions)?, &shell.options())?;
            shell.describe(Subject::Answer);
            shell.record(&division.report);
            print_pairs(shell, &division.remainders, &division.quotients)
        }
        Command::Colon { input, expression } => {
            let ideal = shell.ideal(&input.file)?;
            let elements = shell.elements(ideal.algebra(), &[expression])?;
            shell.print_basis(&ideal.colon(only(&elements)?)?)
        }
    }
}

fn print_pairs(shell: &Shell, elements: &[Element], vectors: &[Element]) -> Outcome {
    shell.print_lines(elements.iter().zip(vectors).map(|(element, vector)| format!("{element}; {vector}")))
}
