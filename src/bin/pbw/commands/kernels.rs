//! Kernels, transformation matrices, division, colon ideals and resolutions.

use clap::{Args, Subcommand};
use pbw::{Element, Ideal, Resolution};

use super::operands::{Input, Operands, only};
use crate::failure::{Failure, Outcome};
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
        Command::Kernel { input, rows } => kernel(shell, &shell.ideal(&input.file)?, rows),
        Command::Transformation(input) => {
            let transformation = shell.ideal(&input.file)?.transformation(&shell.options())?;
            let basis = &transformation.basis;
            shell.record(basis.report());
            print_pairs(shell, basis.elements(), &transformation.cofactors)
        }
        Command::Divide(Operands { input, expressions }) => {
            let ideal = shell.ideal(&input.file)?;
            let elements = shell.elements(ideal.algebra(), &expressions)?;
            let division = ideal.divide(&elements, &shell.options())?;
            shell.record_answer(&division.report);
            print_pairs(shell, &division.remainders, &division.quotients)
        }
        Command::Colon { input, expression } => {
            let ideal = shell.ideal(&input.file)?;
            let elements = shell.elements(ideal.algebra(), &[expression])?;
            shell.print_basis(&ideal.colon(only(&elements)?)?)
        }
        Command::Resolution(Resolved { input, length }) => {
            let resolution = resolve(shell, &shell.ideal(&input.file)?, length)?;
            print_maps(shell, &resolution)
        }
        Command::Betti(Resolved { input, length }) => {
            betti(shell, &shell.ideal(&input.file)?, length)
        }
    }
}

fn kernel(shell: &Shell, ideal: &Ideal, rows: Option<usize>) -> Outcome {
    let kernel = ideal.kernel(rows, &shell.options())?;
    shell.record_answer(&kernel.report);
    // There is no free module of rank 0, so the zero ideal stands in for it.
    let rank = match rows.unwrap_or(ideal.generators().len()) {
        0 => None,
        rank => Some(rank),
    };
    let module = Ideal::new(ideal.algebra(), ideal.side(), rank, kernel.generators)?;
    shell.print_ideal(&module)
}

fn resolve(shell: &Shell, ideal: &Ideal, length: usize) -> Outcome<Resolution> {
    let resolution = ideal.resolution(length, &shell.options())?;
    shell.record_answer(&resolution.report);
    Ok(resolution)
}

fn print_maps(shell: &Shell, resolution: &Resolution) -> Outcome {
    shell.print_lines_with(|lines| {
        for (target, images) in resolution.maps.iter().enumerate() {
            let source = target + 1;
            let ranks = format!("rank {} to {}", images.len(), resolution.ranks[target]);
            lines.add(format_args!("F{source} -> F{target}, {ranks}:"))?;
            lines.add_elements(images)?;
        }
        Ok(())
    })
}

fn betti(shell: &Shell, ideal: &Ideal, length: usize) -> Outcome {
    if ideal.grading(&shell.options())?.is_none() {
        return Err(Failure::input(
            "Betti numbers need graded input; `pbw resolution` takes any",
        ));
    }
    let resolution = resolve(shell, ideal, length)?;
    let ranks: Vec<String> = resolution.ranks.iter().map(usize::to_string).collect();
    shell.print_lines([ranks.join(" ")])
}

fn print_pairs(shell: &Shell, elements: &[Element], vectors: &[Element]) -> Outcome {
    let pairs = elements.iter().zip(vectors);
    shell.print_lines(pairs.map(|(element, vector)| format!("{element}; {vector}")))
}
