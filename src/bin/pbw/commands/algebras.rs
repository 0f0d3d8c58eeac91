//! Ready-made and derived algebras. They are printed as problem files, which the other subcommands read.

use std::collections::HashMap;
use std::path::PathBuf;

use clap::{Args, Subcommand};
use num_rational::BigRational;
use pbw::{Algebra, Element, Field, Ideal, Overrides, Side};

use super::operands::{Input, Integers, Operands, split_names};
use crate::failure::{Failure, Outcome};
use crate::shell::Shell;

#[derive(Subcommand)]
pub enum Command {
    /// Print a problem file for a ready-made or derived algebra
    Algebra {
        #[command(subcommand)]
        kind: Kind,
    },
    /// Print the problem carried over to the opposite algebra, where left and right change places
    Opposite(Input),
    /// Print the problem in the Rees algebra, with each generator homogenized by a last variable h
    #[command(visible_alias = "rees")]
    Homogenize {
        #[command(flatten)]
        input: Input,
        /// The weights of the variables [default: those that `filtration` prints]
        #[arg(long, value_name = "W1,W2,..")]
        weights: Option<Integers>,
    },
    /// Print each expression, given in the Rees algebra of the problem's algebra, with h set to 1
    Dehomogenize(Operands),
}

#[derive(Subcommand)]
pub enum Kind {
    /// The polynomial ring
    Commutative(Family),
    /// The variables x and their derivations Dx, with Dx*x = x*Dx + 1
    Weyl(Family),
    /// The variables x and their shifts Sx, with Sx*x = x*Sx - Sx
    Shift(Family),
    /// The variables x and their shifts Sx, with Sx*x = x*Sx + Sx
    ForwardShift(Family),
    /// The derivations Dx over the rational functions of the variables x
    RationalWeyl(Rational),
    /// The shifts Sn over the rational functions of the variables n, with Sn*n = (n + 1)*Sn
    RationalShift(Rational),
    /// The shifts Ln and their inverses Rn over the rational functions of the variables n, with Rn*n = (n + 1)*Rn
    DoubleShift(Rational),
    /// U_q(sl_N) for N = 2 or 3, on E, F, K and the inverse L of K
    QuantumSl {
        #[arg(value_name = "N")]
        size: usize,
        #[command(flatten)]
        quantum: Quantum,
    },
    /// The quantum matrices on x1_1, x1_2 and so on
    QuantumMatrices {
        rows: usize,
        columns: usize,
        #[command(flatten)]
        quantum: Quantum,
    },
    /// y*x = Q*x*y for each variable x and each later one y
    QuasiCommutative {
        /// The number Q
        #[arg(long, value_name = "Q")]
        scale: String,
        #[command(flatten)]
        family: Family,
    },
    /// The variables anticommute, and their squares are zero
    Exterior(Family),
    /// The square of each linear combination of the variables is its value under a quadratic form
    Clifford {
        /// The form, as a polynomial in the variables, such as x^2+x*y-y^2
        #[arg(long)]
        form: String,
        #[command(flatten)]
        family: Family,
    },
    /// The tensor product of the algebras of two problems
    Tensor {
        #[command(flatten)]
        input: Input,
        /// The problem file with the second factor
        other: PathBuf,
        /// Generators of a left ideal
        generators: Vec<String>,
    },
    /// The tensor product of a problem's algebra with its opposite, where x is named x_op
    Enveloping {
        #[command(flatten)]
        input: Input,
        /// Generators of a left ideal
        generators: Vec<String>,
    },
}

#[derive(Args)]
pub struct Family {
    /// The variables, separated by commas
    #[arg(long, value_name = "NAMES")]
    variables: String,
    /// 0 for Q, or a prime p for GF(p)
    #[arg(long, value_name = "P", default_value_t = 0)]
    characteristic: u64,
    /// Generators of a left ideal
    generators: Vec<String>,
}

#[derive(Args)]
pub struct Rational {
    /// Further parameters, on which nothing acts
    #[arg(long, value_name = "NAMES", default_value = "")]
    constants: String,
    #[command(flatten)]
    family: Family,
}

#[derive(Args)]
pub struct Quantum {
    /// An irreducible polynomial that q satisfies, such as q^2+q+1
    #[arg(long)]
    modulus: Option<String>,
    /// Generators of a left ideal
    generators: Vec<String>,
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    match command {
        Command::Algebra { kind } => {
            let (
                (algebra, generators),
                Overrides {
                    order,
                    side,
                    eliminate,
                    ..
                },
            ) = (kind.build(shell)?, shell.overrides());
            let algebra = order.map_or(Ok(algebra.clone()), |order| algebra.with_order(&order))?;
            let generators = shell.elements(&algebra, &generators)?;
            let rank = generators.first().and_then(Element::rank);
            shell.print_problem(
                &Ideal::new(&algebra, side.unwrap_or_default(), rank, generators)?,
                &eliminate.unwrap_or_default(),
            )
        }
        Command::Opposite(input) => {
            let problem = shell.problem(&input.file)?;
            let (ideal, algebra) = (problem.ideal(), problem.algebra().opposite()?);
            let generators = ideal
                .generators()
                .iter()
                .map(Element::opposite)
                .collect::<pbw::Result<Vec<_>>>()?;
            let side = match ideal.side() {
                Side::Left => Side::Right,
                Side::Right => Side::Left,
                Side::TwoSided => Side::TwoSided,
            };
            shell.print_problem(
                &Ideal::new(&algebra, side, ideal.rank(), generators)?,
                problem.eliminate(),
            )
        }
        Command::Homogenize { input, weights } => {
            let problem = shell.problem(&input.file)?;
            let (ideal, algebra) = (problem.ideal(), problem.algebra());
            let weights = weights.map_or_else(
                || algebra.filtration_weights(&shell.options()),
                |given| Ok(given.0),
            )?;
            let generators = ideal
                .generators()
                .iter()
                .map(|generator| generator.homogenize(&weights));
            let generators = generators.collect::<pbw::Result<Vec<_>>>()?;
            let ideal = Ideal::new(
                &algebra.rees(&weights)?,
                ideal.side(),
                ideal.rank(),
                generators,
            )?;
            shell.print_problem(&ideal, problem.eliminate())
        }
        Command::Dehomogenize(Operands { input, expressions }) => {
            // Setting h to 1 gives the same for all weights, so any will do.
            let algebra = shell.problem(&input.file)?.algebra().clone();
            let rees = algebra.rees(&algebra.filtration_weights(&shell.options())?)?;
            let elements = shell
                .elements(&rees, &expressions)?
                .into_iter()
                .map(|element| element.dehomogenize(&algebra));
            shell.print_elements(&elements.collect::<pbw::Result<Vec<_>>>()?)
        }
    }
}

impl Kind {
    /// The algebra, and the texts of the generators.
    fn build(self, shell: &Shell) -> Outcome<(Algebra, Vec<String>)> {
        let prefixed = |prefix: &str, names: &[String]| {
            names
                .iter()
                .map(|x| format!("{prefix}{x}"))
                .collect::<Vec<_>>()
        };
        match self {
            Self::Commutative(family) => {
                family.build(|p, names| Ok(Algebra::commutative(p, names)?))
            }
            Self::Weyl(family) => {
                family.build(|p, names| Ok(Algebra::weyl(p, names, &prefixed("D", names))?))
            }
            Self::Shift(family) => {
                family.build(|p, names| Ok(Algebra::shift(p, names, &prefixed("S", names))?))
            }
            Self::ForwardShift(family) => family
                .build(|p, names| Ok(Algebra::forward_shift(p, names, &prefixed("S", names))?)),
            Self::RationalWeyl(own) => own
                .build(|field, names| Algebra::rational_weyl(field, names, &prefixed("D", names))),
            Self::RationalShift(own) => own
                .build(|field, names| Algebra::rational_shift(field, names, &prefixed("S", names))),
            Self::DoubleShift(own) => own.build(|field, names| {
                Algebra::double_shift(field, names, &prefixed("L", names), &prefixed("R", names))
            }),
            Self::QuantumSl { size, quantum } => Ok((
                Algebra::quantum_sl(&quantum.field(shell)?, size, &shell.options())?,
                quantum.generators,
            )),
            Self::QuantumMatrices {
                rows,
                columns,
                quantum,
            } => Ok((
                Algebra::quantum_matrices(&quantum.field(shell)?, rows, columns, &shell.options())?,
                quantum.generators,
            )),
            Self::Exterior(family) => family.build(|p, names| Ok(Algebra::exterior(p, names)?)),
            Self::QuasiCommutative { scale, family } => family.build(|p, names| {
                let coefficient = form(shell, "--scale", &scale, names, 0)?;
                Ok(Algebra::quasi_commutative(p, names, |_, _| {
                    coefficient(&[])
                })?)
            }),
            Self::Clifford { form: text, family } => family.build(|p, names| {
                let coefficient = form(shell, "--form", &text, names, 2)?;
                Ok(Algebra::clifford(p, names, |i, j| coefficient(&[i, j]))?)
            }),
            Self::Tensor {
                input,
                other,
                generators,
            } => Ok((
                shell
                    .own_algebra(&input.file)?
                    .tensor(&shell.own_algebra(&other)?)?,
                generators,
            )),
            Self::Enveloping { input, generators } => {
                Ok((shell.own_algebra(&input.file)?.enveloping()?, generators))
            }
        }
    }
}

impl Family {
    fn build(
        self,
        algebra: impl FnOnce(u64, &[String]) -> Outcome<Algebra>,
    ) -> Outcome<(Algebra, Vec<String>)> {
        Ok((
            algebra(self.characteristic, &split_names(&self.variables))?,
            self.generators,
        ))
    }
}

impl Rational {
    fn build(
        self,
        algebra: impl FnOnce(&Field, &[String]) -> pbw::Result<Algebra>,
    ) -> Outcome<(Algebra, Vec<String>)> {
        let constants = split_names(&self.constants);
        self.family.build(|p, names| {
            Ok(algebra(
                &Field::new(p, &[&constants, names].concat())?,
                names,
            )?)
        })
    }
}

impl Quantum {
    fn field(&self, shell: &Shell) -> pbw::Result<Field> {
        let field = Field::new(0, &["q"])?;
        self.modulus.as_ref().map_or(Ok(field.clone()), |modulus| {
            field.with_modulus(modulus, &shell.options())
        })
    }
}

/// Reads a homogeneous polynomial, as the map from a rising list of variables to the coefficient of their product.
fn form(
    shell: &Shell,
    flag: &str,
    text: &str,
    names: &[String],
    degree: u32,
) -> Outcome<impl Fn(&[usize]) -> BigRational + use<>> {
    let form = shell.parse_one(&Algebra::commutative(0, names)?, flag, text)?;
    if form.rank().is_some()
        || form
            .terms()
            .any(|term| term.0.iter().sum::<u32>() != degree)
    {
        return Err(Failure::input(format!(
            "every term of {flag} must have the degree {degree}"
        )));
    }
    let factors = |exponents: Vec<u32>| {
        (0..)
            .zip(exponents)
            .flat_map(|(v, count)| vec![v; count as usize])
            .collect()
    };
    let coefficients: HashMap<Vec<usize>, _> = form.terms().map(|t| (factors(t.0), t.2)).collect();
    Ok(move |variables: &[usize]| coefficients.get(variables).cloned().unwrap_or_default())
}
