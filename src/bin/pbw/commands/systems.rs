//! Systems of differential equations in a Weyl algebra.

use clap::{Args, Subcommand};
use pbw::{Algebra, Field, Ideal, Overrides};

use super::operands::{Input, Integers, split_names};
use crate::failure::Outcome;
use crate::report::Subject;
use crate::shell::Shell;

#[derive(Subcommand)]
pub enum Command {
    /// Print the dimension of the quotient over the rational functions, or "infinite"
    HolonomicRank(Input),
    /// Print the basis of the ideal of all principal symbols, in the commutative ring with the same names
    CharacteristicIdeal(Input),
    /// Print the basis of the Weyl closure of a system of finite rank
    WeylClosure(Input),
    /// Print the basis of the system for the solutions' values where some coordinates are zero
    Restriction(Along),
    /// Print the basis of the system for the solutions' integrals over some coordinates
    Integration(Along),
    /// Print a problem file with the GKZ system of an integer matrix
    Gkz {
        /// The rows, each with commas between its entries, such as 1,1,1 0,1,2
        #[arg(required = true, value_name = "ROW")]
        rows: Vec<Integers>,
        /// A number or an expression in parameters for each row, such as 1/2,a
        #[arg(long, value_name = "B1,B2,..")]
        beta: String,
    },
}

#[derive(Args)]
pub struct Along {
    #[command(flatten)]
    input: Input,
    /// The coordinates, separated by commas
    #[arg(long, value_name = "NAMES")]
    along: String,
    /// Print the relations of the whole module, not only those of its generator 1
    #[arg(long)]
    module: bool,
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    match command {
        Command::HolonomicRank(input) => {
            let (rank, report) = shell.ideal(&input.file)?.holonomic_rank(&shell.options())?;
            shell.describe(Subject::Answer);
            shell.record(&report);
            shell.print_lines([rank.map_or("infinite".into(), |rank| rank.to_string())])
        }
        Command::CharacteristicIdeal(input) => {
            shell.print_basis(&shell.ideal(&input.file)?.characteristic_ideal()?)
        }
        Command::WeylClosure(input) => {
            shell.print_basis(&shell.ideal(&input.file)?.weyl_closure()?)
        }
        Command::Restriction(Along {
            input,
            along,
            module,
        }) => {
            let (ideal, along) = (shell.ideal(&input.file)?, split_names(&along));
            shell.print_basis(&if module {
                ideal.restriction_module(&along)?
            } else {
                ideal.restriction(&along)?
            })
        }
        Command::Integration(Along {
            input,
            along,
            module,
        }) => {
            let (ideal, along) = (shell.ideal(&input.file)?, split_names(&along));
            shell.print_basis(&if module {
                ideal.integration_module(&along)?
            } else {
                ideal.integration(&along)?
            })
        }
        Command::Gkz { rows, beta } => {
            let beta: Vec<String> = beta.split(',').map(String::from).collect();
            let algebra = weyl_algebra(shell, &Algebra::variables_in(&beta)?, rows[0].len())?;
            let matrix: Vec<Vec<i64>> = rows.into_iter().map(|row| row.0).collect();
            let generators = algebra
                .gkz(&matrix, &shell.parse(&algebra, &beta)?, &shell.options())?
                .generators()
                .to_vec();
            let Overrides {
                side, eliminate, ..
            } = shell.overrides();
            let system = Ideal::new(&algebra, side.unwrap_or_default(), None, generators)?;
            shell.print_problem(&system, &eliminate.unwrap_or_default())
        }
    }
}

/// The Weyl algebra on `x1`, `x2` and so on.
fn weyl_algebra(shell: &Shell, parameters: &[String], pairs: usize) -> pbw::Result<Algebra> {
    let names = |prefix: &'static str| (1..=pairs).map(move |index| format!("{prefix}x{index}"));
    let relations: Vec<String> = names("")
        .map(|x| format!("D{x}*{x} = {x}*D{x} + 1"))
        .collect();
    let variables: Vec<String> = names("").chain(names("D")).collect();
    let order = shell.overrides().order.unwrap_or("dp".into());
    Algebra::over(
        &Field::new(0, parameters)?,
        &variables,
        &order,
        &relations,
        &shell.options(),
    )
}
