//! Annihilators, b-functions and other polynomials in one variable.

use clap::{Args, Subcommand, ValueEnum};
use num_rational::BigRational;
use pbw::{Algebra, Element, Ideal, Job, Overrides};

use super::operands::{Input, Integers, only, rational, split_names};
use crate::failure::{Failure, Outcome};
use crate::report::Subject;
use crate::shell::Shell;

#[derive(Subcommand)]
pub enum Command {
    /// Print the basis of the annihilator of F1^s1 ··· Fr^sr
    ///
    /// For the variables x,y it is a left ideal of the algebra on x, y, Dx, Dy, s with the order dp. Several
    /// polynomials have s1, s2, .. in place of s. With --exponent there is no s.
    Annihilator {
        #[command(flatten)]
        polynomials: Polynomials,
        /// A rational number in place of s, for one polynomial
        #[arg(long, value_name = "A", value_parser = rational)]
        exponent: Option<BigRational>,
        /// A polynomial that multiplies that power
        #[arg(long, value_name = "G", requires = "exponent")]
        numerator: Option<String>,
    },
    /// Print the b-function of a polynomial, or the basis of the Bernstein-Sato ideal of several
    #[command(visible_alias = "b-function")]
    BernsteinSato {
        #[command(flatten)]
        polynomials: Polynomials,
        /// Divide the b-function by s + 1
        #[arg(long)]
        reduced: bool,
        /// The route to the b-function [default: automatic]
        #[arg(long, ignore_case = true)]
        method: Option<Method>,
        /// The point for a local b-function, such as 0,1/2
        #[arg(long, value_name = "POINT", value_parser = rational, value_delimiter = ',')]
        #[arg(conflicts_with_all = ["reduced", "method"])]
        at: Option<Vec<BigRational>>,
        #[command(flatten)]
        form: Form,
    },
    /// Print the b-function of the ideal that the polynomials generate
    IdealBFunction {
        #[command(flatten)]
        polynomials: Polynomials,
        #[command(flatten)]
        form: Form,
    },
    /// Print the basis of the initial ideal of an ideal of a Weyl algebra, for the weights (-w, w)
    InitialIdeal(Weighted),
    /// Print the b-function of an ideal or module of a Weyl algebra, for the weights (-w, w)
    WeightBFunction {
        #[command(flatten)]
        weighted: Weighted,
        /// The weights of the unit vectors of a module [default: 0]
        #[arg(long, value_name = "M1,M2,..")]
        shifts: Option<Integers>,
        #[command(flatten)]
        form: Form,
    },
    /// Print whether an ideal of a Weyl algebra is holonomic
    IsHolonomic(Input),
    /// Print the minimal polynomial, in s, of an element modulo the ideal
    MinimalPolynomial {
        #[command(flatten)]
        input: Input,
        /// An element of the problem's algebra
        expression: String,
        /// Stop with status 3 if there is none up to this degree
        #[arg(long, value_name = "N", default_value_t = 1000)]
        max_degree: u32,
        #[command(flatten)]
        form: Form,
    },
    /// Print the rational roots of a polynomial in one variable, each with its multiplicity
    Roots {
        /// A polynomial over Q
        polynomial: String,
        /// Print the product of the factors instead
        #[arg(long)]
        factored: bool,
    },
}

#[derive(Args)]
pub struct Polynomials {
    /// The variables, separated by commas [default: those that occur, in alphabetical order]
    #[arg(long, value_name = "NAMES")]
    variables: Option<String>,
    /// Polynomials over Q; - reads one a line from standard input
    #[arg(required = true, value_name = "F")]
    polynomials: Vec<String>,
}

#[derive(Args)]
pub struct Weighted {
    #[command(flatten)]
    input: Input,
    /// w, with one entry for each variable that is not a derivation
    #[arg(long, value_name = "W1,W2,..")]
    weights: Integers,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    /// Leave the choice to libpbw
    Automatic,
    /// Eliminate all variables but s from the annihilator, F and its derivatives
    Elimination,
    /// Find the minimal polynomial of s modulo that ideal, by normal forms
    Annihilator,
    /// Find a minimal polynomial modulo the initial ideal of the graph of F
    #[value(
        alias = "initial ideal",
        alias = "initial_ideal",
        alias = "initialideal"
    )]
    InitialIdeal,
}

/// How a polynomial in one variable is printed.
#[derive(Args)]
#[group(multiple = false)]
pub struct Form {
    /// Print each rational root and its multiplicity, a line each
    #[arg(long)]
    roots: bool,
    /// Print the product of the factors
    #[arg(long)]
    factored: bool,
}

pub fn run(shell: &Shell, command: Command) -> Outcome {
    match command {
        Command::Annihilator {
            polynomials,
            exponent: None,
            ..
        } => shell.print_basis(&pbw::annihilator(&polynomials.read(shell)?)?),
        Command::Annihilator {
            mut polynomials,
            exponent: Some(exponent),
            numerator,
        } => {
            polynomials
                .polynomials
                .push(numerator.unwrap_or("1".into()));
            let mut elements = polynomials.read(shell)?;
            let numerator = elements.pop();
            shell.print_basis(&pbw::annihilator_of_power(
                only(&elements)?,
                exponent,
                numerator.as_ref(),
            )?)
        }
        Command::BernsteinSato {
            polynomials,
            at: Some(point),
            form,
            ..
        } => form.compute(
            shell,
            &pbw::local_b_function(only(&polynomials.read(shell)?)?, &point)?,
        ),
        Command::BernsteinSato {
            polynomials,
            reduced,
            method,
            at: None,
            form,
        } => match &polynomials.read(shell)?[..] {
            [f] => form.compute(
                shell,
                &pbw::b_function(f, method.map(Into::into).unwrap_or_default(), reduced)?,
            ),
            _ if reduced || method.is_some() || form.roots => Err(Failure::input(
                "--reduced, --method and --roots apply to a single polynomial",
            )),
            several if form.factored => {
                let basis = shell.compute(&pbw::bernstein_sato(several)?)?;
                let texts = basis.elements().iter().map(|own| factored(shell, own));
                shell.print_factored(basis.algebra(), texts.collect::<Outcome<_>>()?)
            }
            several => shell.print_basis(&pbw::bernstein_sato(several)?),
        },
        Command::IdealBFunction { polynomials, form } => {
            form.compute(shell, &pbw::ideal_b_function(&polynomials.read(shell)?)?)
        }
        Command::InitialIdeal(Weighted { input, weights }) => {
            shell.print_basis(&shell.ideal(&input.file)?.initial_ideal(&weights)?)
        }
        Command::WeightBFunction {
            weighted: Weighted { input, weights },
            shifts,
            form,
        } => {
            let ideal = shell.ideal(&input.file)?;
            let job = match shifts
                .map(|shifts| shifts.0)
                .or(ideal.rank().map(|rank| vec![0; rank]))
            {
                Some(shifts) => ideal.module_b_function(&weights, &shifts)?,
                None => ideal.b_function(&weights)?,
            };
            form.compute(shell, &job)
        }
        Command::IsHolonomic(input) => {
            shell.print_lines([is_holonomic(shell, &shell.ideal(&input.file)?)?])
        }
        Command::MinimalPolynomial {
            input,
            expression,
            max_degree,
            form,
        } => {
            let ideal = shell.ideal(&input.file)?;
            let elements = shell.elements(ideal.algebra(), &[expression])?;
            form.compute(
                shell,
                &ideal.minimal_polynomial(only(&elements)?, max_degree)?,
            )
        }
        Command::Roots {
            polynomial,
            factored,
        } => {
            let polynomials = Polynomials {
                variables: None,
                polynomials: vec![polynomial],
            };
            Form {
                roots: !factored,
                factored,
            }
            .print(shell, only(&polynomials.read(shell)?)?)
        }
    }
}

/// As in `1/4*(s1 + 1)^2*(2*s1 + 2*s2 + 3)`.
fn factored(shell: &Shell, polynomial: &Element) -> Outcome<String> {
    let power = |equal: &[Element]| {
        let base = if equal[0].terms().len() > 1 {
            format!("({})", equal[0])
        } else {
            equal[0].to_string()
        };
        if equal.len() > 1 {
            format!("{base}^{}", equal.len())
        } else {
            base
        }
    };
    Ok(polynomial
        .factors(&shell.options())?
        .chunk_by(Element::eq)
        .map(power)
        .collect::<Vec<_>>()
        .join("*"))
}

fn is_holonomic(shell: &Shell, ideal: &Ideal) -> Outcome<bool> {
    let (answer, report) = ideal.is_holonomic_with_report(&shell.options())?;
    shell.describe(Subject::Answer);
    shell.record(&report);
    Ok(answer)
}

impl Polynomials {
    fn read(&self, shell: &Shell) -> Outcome<Vec<Element>> {
        if !matches!(
            shell.overrides(),
            Overrides {
                order: None,
                side: None,
                eliminate: None,
                ..
            }
        ) {
            return Err(Failure::input(
                "--order, --side and --eliminate apply to a problem file, not to polynomials",
            ));
        }
        let polynomials = shell.expressions(&self.polynomials)?;
        let variables = match &self.variables {
            Some(list) => split_names(list),
            None => Algebra::variables_in(&polynomials)?,
        };
        shell.parse(&Algebra::commutative(0, &variables)?, &polynomials)
    }
}

impl Form {
    fn compute(&self, shell: &Shell, job: &Job) -> Outcome {
        shell.describe(Subject::Polynomial);
        self.print(shell, only(shell.compute(job)?.elements())?)
    }

    fn print(&self, shell: &Shell, polynomial: &Element) -> Outcome {
        if !self.roots && !self.factored {
            return shell.print_elements(std::slice::from_ref(polynomial));
        }
        let roots = polynomial.rational_roots(&shell.options())?;
        if self.factored {
            return shell.print_factored(polynomial.algebra(), vec![roots.to_string()]);
        }
        let has_more = roots.cofactor().terms().len() > 1;
        let rest = has_more.then(|| format!("other roots: {} = 0", roots.cofactor()));
        shell.print_lines(
            roots
                .roots()
                .iter()
                .map(|(root, multiplicity)| format!("{root} {multiplicity}"))
                .chain(rest),
        )
    }
}

impl From<Method> for pbw::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::Automatic => Self::Automatic,
            Method::Elimination => Self::Elimination,
            Method::Annihilator => Self::Annihilator,
            Method::InitialIdeal => Self::InitialIdeal,
        }
    }
}
