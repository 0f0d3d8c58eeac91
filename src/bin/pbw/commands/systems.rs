//! Systems of differential equations in a Weyl algebra.

use clap::{Args, Subcommand};
use pbw::{Algebra, Field, Ideal};

use super::operands::{Input, Integers, split_names};
use crate::failure::Outcome;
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
            shell.record_answer(&report);
            match rank {
                Some(rank) => shell.print_lines([rank]),
                None => shell.print_lines(["infinite"]),
            }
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
            let ideal = shell.ideal(&input.file)?;
            let coordinates = split_names(&along);
            let job = if module {
                ideal.restriction_module(&coordinates)?
            } else {
                ideal.restriction(&coordinates)?
            };
            shell.print_basis(&job)
        }
        Command::Integration(Along {
            input,
            along,
            module,
        }) => {
            let ideal = shell.ideal(&input.file)?;
            let coordinates = split_names(&along);
            let job = if module {
                ideal.integration_module(&coordinates)?
            } else {
                ideal.integration(&coordinates)?
            };
            shell.print_basis(&job)
        }
        Command::Gkz { rows, beta } => gkz(shell, &rows, &beta),
    }
}

fn gkz(shell: &Shell, rows: &[Integers], beta: &str) -> Outcome {
    let beta: Vec<String> = beta.split(',').map(String::from).collect();
    let algebra = weyl_algebra(shell, &Algebra::variables_in(&beta)?, rows[0].len())?;
    let matrix: Vec<Vec<i64>> = rows.iter().map(|row| row.to_vec()).collect();
    let system = algebra.gkz(&matrix, &shell.parse(&algebra, &beta)?, &shell.options())?;
    let overrides = shell.overrides();
    let side = overrides.side.unwrap_or_default();
    let ideal = Ideal::new(&algebra, side, None, system.generators().to_vec())?;
    shell.print_problem(&ideal, &overrides.eliminate.unwrap_or_default())
}

/// The Weyl algebra on `x1`, `x2` and so on.
fn weyl_algebra(shell: &Shell, parameters: &[String], pairs: usize) -> pbw::Result<Algebra> {
    let mut variables = Vec::new();
    let mut derivations = Vec::new();
    let mut relations = Vec::new();
    for index in 1..=pairs {
        let x = format!("x{index}");
        relations.push(format!("D{x}*{x} = {x}*D{x} + 1"));
        derivations.push(format!("D{x}"));
        variables.push(x);
    }
    variables.append(&mut derivations);
    let field = Field::new(0, parameters)?;
    let order = shell.overrides().order.unwrap_or("dp".into());
    Algebra::over(&field, &variables, &order, &relations, &shell.options())
}
