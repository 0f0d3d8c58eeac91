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
        Command::Dimension(input) => match input.basis(shell)?.dimension(&shell.options())? {
            Some(dimension) => dimension.to_string(),
            None => "-1".into(),
        },
        Command::VectorSpaceDimension(input) => {
            match input
                .basis(shell)?
                .vector_space_dimension(&shell.options())?
            {
                Some(dimension) => dimension.to_string(),
                None => "infinite".into(),
            }
        }
        Command::StandardMonomials(input) => {
            let monomials = input.basis(shell)?.standard_monomials(&shell.options())?;
            return shell.print_elements(&monomials);
        }
        Command::HilbertSeries {
            input,
            weights,
            shifts,
        } => {
            let basis = input.basis(shell)?;
            let series =
                basis.hilbert_series(weights.as_deref(), shifts.as_deref(), &shell.options())?;
            fraction(&series)
        }
        Command::Grading(input) => match shell.ideal(&input.file)?.grading(&shell.options())? {
            Some(weights) => list(&weights),
            None => "none".into(),
        },
        Command::Filtration(input) => {
            let problem = shell.problem(&input.file)?;
            list(&problem.algebra().filtration_weights(&shell.options())?)
        }
    };
    shell.print_lines([line])
}

/// `(1 - 2*t^3)/((1 - t)^2*(1 - t^2))`
fn fraction(series: &HilbertSeries) -> String {
    if series.numerator.is_empty() {
        return "0".into();
    }
    let numerator = numerator(series);
    match &denominator_factors(series)[..] {
        [] => numerator,
        [factor] => format!("({numerator})/{factor}"),
        factors => format!("({numerator})/({})", factors.join("*")),
    }
}

fn numerator(series: &HilbertSeries) -> String {
    let mut text = String::new();
    for (degree, coefficient) in &series.numerator {
        let is_negative = coefficient.sign() == Sign::Minus;
        if !text.is_empty() {
            text += if is_negative { " - " } else { " + " };
        } else if is_negative {
            text += "-";
        }
        let magnitude = coefficient.magnitude().to_string();
        if *degree == 0 {
            text += &magnitude;
        } else if magnitude == "1" {
            text += &power("t", *degree);
        } else {
            text += &format!("{magnitude}*{}", power("t", *degree));
        }
    }
    text
}

fn denominator_factors(series: &HilbertSeries) -> Vec<String> {
    let mut counts = BTreeMap::new();
    for &weight in &series.weights {
        *counts.entry(weight).or_insert(0) += 1;
    }
    let factor = |(weight, count)| power(&format!("(1 - {})", power("t", weight)), count);
    counts.into_iter().map(factor).collect()
}

fn power(base: &str, exponent: i64) -> String {
    if exponent == 1 {
        base.into()
    } else {
        format!("{base}^{exponent}")
    }
}
