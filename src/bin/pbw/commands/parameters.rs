//! Parameters, and systems of operators over rational functions.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::{Args, Subcommand};
use num_rational::BigRational;
use pbw::{Element, Ideal};

use super::operands::{Input, Operands, rational, split_names};
use crate::failure::Outcome;
use crate::report::Subject;
use crate::shell::Shell;

#[derive(Subcommand)]
pub enum Command {
    /// Print the factors of the denominators in the basis, one a line
    Denominators(Input),
    /// Print each expression with values for some parameters
    Specialize {
        #[command(flatten)]
        operands: Operands,
        /// The values, such as q=2,a=-1/3
        #[arg(long, value_name = "NAME=VALUE,..")]
        at: Point,
    },
    /// Print the standard monomials of a system of finite rank, and the matrix of each operator on them
    ///
    /// Row i of a matrix holds the coordinates of the operator times the i-th element of the basis.
    Connection {
        #[command(flatten)]
        input: Input,
        /// A basis of the quotient, in place of the standard monomials
        #[arg(conflicts_with = "at")]
        basis: Vec<String>,
        /// Only find the matrices at this point, such as x=2,a=-1/3
        #[arg(long, value_name = "NAME=VALUE,..")]
        at: Option<Point>,
        /// Work at that point modulo this prime
        #[arg(long, value_name = "P", requires = "at")]
        modulo: Option<u64>,
    },
    /// Print the basis of the operators that annihilate f + g, for the solutions of two systems of finite rank
    AnnihilatorOfSum(Pair),
    /// Print the basis of the operators that annihilate f*g, for the solutions of two systems of finite rank
    AnnihilatorOfProduct(Pair),
}

#[derive(Args)]
pub struct Pair {
    #[command(flatten)]
    input: Input,
    /// The problem file with the second system
    other: PathBuf,
}

/// Values for parameters.
#[derive(Clone)]
pub struct Point(Vec<(String, BigRational)>);

impl FromStr for Point {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let value = |entry: String| {
            let (name, value) = entry.split_once('=')?;
            Some((name.into(), rational(value).ok()?))
        };
        let entries = split_names(&text.split_whitespace().collect::<String>())
            .into_iter()
            .map(value);
        entries
            .collect::<Option<_>>()
            .map(Self)
            .ok_or("expected names with rational values, such as q=2,a=-1/3")
    }
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    match command {
        Command::Denominators(input) => {
            shell.print_elements(&input.basis(shell)?.denominators(&shell.options())?)
        }
        Command::Specialize { operands, at } => {
            let elements = shell.elements(
                shell.problem(&operands.input.file)?.algebra(),
                &operands.expressions,
            )?;
            let values = elements
                .iter()
                .map(|element| element.specialize(&at.0, &shell.options()));
            shell.print_elements(&values.collect::<pbw::Result<Vec<Element>>>()?)
        }
        Command::Connection {
            input,
            basis,
            at,
            modulo,
        } => {
            let ideal = system(shell, &input.file)?;
            let basis = shell.elements(ideal.algebra(), &basis)?;
            shell.describe(if at.is_some() {
                Subject::Values
            } else {
                Subject::Answer
            });
            let connection = match at {
                Some(at) => ideal.connection_at(
                    modulo.unwrap_or(ideal.algebra().characteristic()),
                    &at.0,
                    &shell.options(),
                )?,
                None => {
                    ideal.connection((!basis.is_empty()).then_some(&basis), &shell.options())?
                }
            };
            shell.record(&connection.report);
            shell.print_connection(&ideal, &connection)
        }
        Command::AnnihilatorOfSum(Pair { input, other }) => shell
            .print_basis(&system(shell, &input.file)?.annihilator_of_sum(&system(shell, &other)?)?),
        Command::AnnihilatorOfProduct(Pair { input, other }) => shell.print_basis(
            &system(shell, &input.file)?.annihilator_of_product(&system(shell, &other)?)?,
        ),
    }
}

/// The ideal of a file, over the rational functions if it is one of a Weyl algebra.
fn system(shell: &Shell, file: &Path) -> Outcome<Ideal> {
    let ideal = shell.ideal(file)?;
    Ok(if ideal.algebra().has_operators() {
        ideal
    } else {
        ideal.over_fractions(&shell.options())?
    })
}
