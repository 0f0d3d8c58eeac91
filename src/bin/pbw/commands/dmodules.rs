//! Annihilators, b-functions and other polynomials in one variable.

use clap::{Args, Subcommand, ValueEnum};
use pbw::{Algebra, Element, Job};

use crate::failure::{Failure, Outcome};
use crate::shell::{Shell, print_lines};

#[derive(Subcommand)]
pub enum Command {
    /// Print the basis of the annihilator of F1^s1 ··· Fr^sr
    ///
    /// For the variables x,y it is a left ideal of the algebra on x, y, Dx, Dy, s with the order dp. Several
    /// polynomials have s1, s2, .. in place of s.
    Annihilator(Polynomials),
    /// Print the b-function of a polynomial, or the basis of the Bernstein-Sato ideal of several
    #[command(visible_alias = "b-function")]
    BernsteinSato {
        #[command(flatten)]
        polynomials: Polynomials,
        /// Divide the b-function by s + 1
        #[arg(long)]
        reduced: bool,
        /// The route to the b-function; the default is chosen from the polynomial
        #[arg(long)]
        method: Option<Method>,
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
    /// Polynomials over Q
    #[arg(required = true, value_name = "F")]
    polynomials: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    /// Eliminate all variables but s from the annihilator, F and its derivatives
    Elimination,
    /// Find the minimal polynomial of s modulo that ideal, by normal forms
    Annihilator,
    /// Find a minimal polynomial modulo the initial ideal of the graph of F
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
        Command::Annihilator(polynomials) => shell.print_basis(&pbw::annihilator(&polynomials.read(shell)?)?),
        Command::BernsteinSato { polynomials, reduced, method, form } => match &polynomials.read(shell)?[..] {
            [f] => form.compute(shell, &pbw::b_function(f, method.map(Into::into).unwrap_or_default(), reduced)?),
            _ if reduced || method.is_some() || form.roots || form.factored => {
                Err(Failure::input("--reduced, --method, --roots and --factored apply to a single polynomial"))
            }
            several => shell.print_basis(&pbw::bernstein_sato(several)?),
        },
        Command::Roots { polynomial, factored } => {
            let polynomials = Polynomials { variables: None, polynomials: vec![polynomial] };
            Form { roots: !factored, factored }.print(shell, &polynomials.read(shell)?)
        }
    }
}

impl Polynomials {
    fn read(&self, shell: &Shell) -> Outcome<Vec<Element>> {
        let variables = match &self.variables {
            Some(list) => super::split_names(list),
            None => Algebra::variables_in(&self.polynomials)?,
        };
        shell.elements(&Algebra::new(0, &variables, "dp", &[""; 0], &shell.options())?, &self.polynomials)
    }
}

impl Form {
    fn compute(&self, shell: &Shell, job: &Job) -> Outcome {
        self.print(shell, shell.compute(job)?.elements())
    }

    fn print(&self, shell: &Shell, elements: &[Element]) -> Outcome {
        let ([polynomial], true) = (elements, self.roots || self.factored) else {
            return shell.print_elements(elements);
        };
        let roots = polynomial.rational_roots(&shell.options())?;
        if self.factored {
            return print_lines([roots]);
        }
        let has_more = roots.cofactor().terms().len() > 1;
        let rest = has_more.then(|| format!("other roots: {} = 0", roots.cofactor()));
        print_lines(roots.roots().iter().map(|(root, multiplicity)| format!("{root} {multiplicity}")).chain(rest))
    }
}

impl From<Method> for pbw::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::Elimination => Self::Elimination,
            Method::Annihilator => Self::Annihilator,
            Method::InitialIdeal => Self::InitialIdeal,
        }
    }
}
