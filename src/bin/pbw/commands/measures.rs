//! Dimensions, Hilbert series and weights.

use std::collections::BTreeMap;

use clap::Subcommand;
use num_bigint::Sign;
use pbw::HilbertSeries;

use super::operands::{Input, Integers};
use crate::failure::Outcome;
use crate::report::list;
use crate::shell::Shell;

#[derive(Subcommand)]
pub enum Command {
    /// Print the Gelfand-Kirillov dimension of the quotient, or -1 if the quotient is zero
    Dimension(Input),
    /// Print the dimension of the quotient as a vector space, or "infinite"
    VectorSpaceDimension(Input),
    /// Print the monomials that are a basis of a finite-dimensional quotient
    StandardMonomials(Input),
    /// Print the Hilbert series of a graded quotient, as a fraction in t
    HilbertSeries {
        #[command(flatten)]
        input: Input,
        /// The degrees of the variables [default: all 1]
        #[arg(long, value_name = "W1,W2,..")]
        weights: Option<Integers>,
        /// The degrees of the unit vectors of a module [default: all 0]
        #[arg(long, value_name = "D1,D2,..")]
        shifts: Option<Integers>,
    },
    /// Print positive weights that make the relations and generators homogeneous, or "none"
    Grading(Input),
    /// Print positive weights for which each relation's product outweighs its tail
    Filtration(Input),
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    let line = match command {
        Command::Dimension(input) => input
            .basis(shell)?
            .dimension(&shell.options())?
            .map_or("-1".into(), |dimension| dimension.to_string()),
        Command::VectorSpaceDimension(input) => {
            let dimension = input
                .basis(shell)?
                .vector_space_dimension(&shell.options())?;
            dimension.map_or("infinite".into(), |dimension| dimension.to_string())
        }
        Command::StandardMonomials(input) => {
            let monomials = input.basis(shell)?.standard_monomials(&shell.options())?;
            return shell.print_elements(&monomials);
        }
        Command::HilbertSeries {
            input,
            weights,
            shifts,
        } => fraction(&input.basis(shell)?.hilbert_series(
            weights.as_deref(),
            shifts.as_deref(),
            &shell.options(),
        )?),
        Command::Grading(input) => shell
            .ideal(&input.file)?
            .grading(&shell.options())?
            .map_or("none".into(), |weights| list(&weights)),
        Command::Filtration(input) => list(
            &shell
                .problem(&input.file)?
                .algebra()
                .filtration_weights(&shell.options())?,
        ),
    };
    shell.print_lines([line])
}

/// `(1 - 2*t^3)/((1 - t)^2*(1 - t^2))`
fn fraction(series: &HilbertSeries) -> String {
    let power = |base: &str, exponent: i64| {
        if exponent == 1 {
            base.into()
        } else {
            format!("{base}^{exponent}")
        }
    };
    let mut numerator = String::new();
    for (degree, coefficient) in &series.numerator {
        numerator += match (numerator.is_empty(), coefficient.sign() == Sign::Minus) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        numerator += &match (coefficient.magnitude().to_string(), *degree) {
            (size, 0) => size,
            (size, degree) if size == "1" => power("t", degree),
            (size, degree) => format!("{size}*{}", power("t", degree)),
        };
    }
    let mut counts = BTreeMap::new();
    series
        .weights
        .iter()
        .for_each(|&weight| *counts.entry(weight).or_insert(0) += 1);
    let factor = |(weight, count)| power(&format!("(1 - {})", power("t", weight)), count);
    match &counts.into_iter().map(factor).collect::<Vec<_>>()[..] {
        _ if numerator.is_empty() => "0".into(),
        [] => numerator,
        [factor] => format!("({numerator})/{factor}"),
        factors => format!("({numerator})/({})", factors.join("*")),
    }
}
