//! Kernels, transformation matrices, division, colon ideals and resolutions.

use clap::{Args, Subcommand};
use pbw::{Element, Ideal, Resolution};

use super::operands::{Input, Operands, only};
use crate::failure::{Failure, Outcome};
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
    /// Print the maps of a free resolution of the quotient, which is minimal for graded input
    Resolution(Resolved),
    /// Print the ranks of the minimal resolution of the quotient by a graded ideal or module
    Betti(Resolved),
}

#[derive(Args)]
pub struct Resolved {
    #[command(flatten)]
    input: Input,
    /// The number of maps
    #[arg(long, value_name = "N")]
    length: usize,
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    match command {
        Command::Kernel { input, rows } => {
            let ideal = shell.ideal(&input.file)?;
            let kernel = ideal.kernel(rows, &shell.options())?;
            shell.describe(Subject::Answer);
            shell.record(&kernel.report);
            let rank = rows.unwrap_or(ideal.generators().len());
            shell.print_ideal(&Ideal::new(
                ideal.algebra(),
                ideal.side(),
                (rank > 0).then_some(rank),
                kernel.generators,
            )?)
        }
        Command::Transformation(input) => {
            let transformation = shell.ideal(&input.file)?.transformation(&shell.options())?;
            shell.record(transformation.basis.report());
            print_pairs(
                shell,
                transformation.basis.elements(),
                &transformation.cofactors,
            )
        }
        Command::Divide(Operands { input, expressions }) => {
            let ideal = shell.ideal(&input.file)?;
            let division = ideal.divide(
                &shell.elements(ideal.algebra(), &expressions)?,
                &shell.options(),
            )?;
            shell.describe(Subject::Answer);
            shell.record(&division.report);
            print_pairs(shell, &division.remainders, &division.quotients)
        }
        Command::Colon { input, expression } => {
            let ideal = shell.ideal(&input.file)?;
            let elements = shell.elements(ideal.algebra(), &[expression])?;
            shell.print_basis(&ideal.colon(only(&elements)?)?)
        }
        Command::Resolution(Resolved { input, length }) => {
            let Resolution { ranks, maps, .. } =
                resolve(shell, &shell.ideal(&input.file)?, length)?;
            let mut lines = Vec::new();
            for (index, images) in maps.iter().enumerate() {
                lines.push(format!(
                    "F{} -> F{index}, rank {} to {}:",
                    index + 1,
                    images.len(),
                    ranks[index]
                ));
                lines.extend(Element::to_strings(images, &shell.options())?);
            }
            shell.print_lines(lines)
        }
        Command::Betti(Resolved { input, length }) => {
            let ideal = shell.ideal(&input.file)?;
            if ideal.grading(&shell.options())?.is_none() {
                return Err(Failure::input(
                    "Betti numbers need graded input; `pbw resolution` takes any",
                ));
            }
            let ranks: Vec<String> = resolve(shell, &ideal, length)?
                .ranks
                .iter()
                .map(usize::to_string)
                .collect();
            shell.print_lines([ranks.join(" ")])
        }
    }
}

fn resolve(shell: &Shell, ideal: &Ideal, length: usize) -> Outcome<Resolution> {
    let resolution = ideal.resolution(length, &shell.options())?;
    shell.describe(Subject::Answer);
    shell.record(&resolution.report);
    Ok(resolution)
}

fn print_pairs(shell: &Shell, elements: &[Element], vectors: &[Element]) -> Outcome {
    shell.print_lines(
        elements
            .iter()
            .zip(vectors)
            .map(|(element, vector)| format!("{element}; {vector}")),
    )
}
