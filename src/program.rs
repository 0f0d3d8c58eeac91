//! Programs: what is computed modulo each prime.

use crate::algebra::{Polynomial, Ring};
use crate::error::{Error, ErrorKind};
use crate::monomial::Monomial;
use crate::runtime::Context;

/// A list of elements, and steps that each turn the current list into the next.
///
/// Whatever a program describes shares one modular loop: the vote, the lift, threads, checkpoints and workers.
#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(crate) ring: Ring,
    pub(crate) inputs: Vec<Polynomial>,
    pub(crate) steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// The reduced basis of the left or two-sided module that the list generates: monic, by rising leading monomial.
    Basis { two_sided: bool },
    /// Moves the list into another ring.
    Transfer(Transfer),
    /// Adds elements of the current ring to the list.
    Append(Vec<Polynomial>),
    /// The normal forms of these elements, zero ones included. The list must be a left Gröbner basis.
    NormalForms(Vec<Polynomial>),
    /// The normal forms of `element^1` to `element^count`, zero ones included. The list must be a left Gröbner basis of
    /// an ideal.
    Powers { element: Polynomial, count: u16 },
    /// The monic `b` of least degree for which `b(element)` lies in the left ideal of the list, which must be a left
    /// Gröbner basis. It is an element of `target`, a polynomial ring in one variable. A degree above `max_degree`
    /// is an error of kind `Limit`.
    MinimalPolynomial {
        element: Polynomial,
        target: Ring,
        max_degree: u16,
    },
    /// The rows with these leading monomials of the list's reduced echelon form as a matrix. They must exist.
    Echelon { leads: Vec<Monomial> },
}

/// A map on monomials that leaves coefficients alone. It may merge terms, and it drops elements that are zero.
#[derive(Clone, Debug)]
pub(crate) struct Transfer {
    pub(crate) target: Ring,
    /// What becomes of each variable.
    pub(crate) variables: Vec<Fate>,
    /// Elements with a term in an earlier component are dropped; this component becomes component 0.
    pub(crate) first_component: u16,
    /// If given, each element keeps only its terms of the largest degree for these weights on the source's variables.
    pub(crate) initial_form: Option<Vec<i64>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// It becomes this variable of the target.
    Becomes(usize),
    /// It is set to 1.
    One,
    /// Elements in which it occurs are dropped.
    Eliminated,
}

impl Transfer {
    /// The transfer that keeps components and all terms.
    pub(crate) fn new(target: &Ring, variables: Vec<Fate>) -> Self {
        Self {
            target: target.clone(),
            variables,
            first_component: 0,
            initial_form: None,
        }
    }

    /// For each monomial of an element its image, if it has one; or `None` if the whole element is dropped.
    pub(crate) fn images<'a>(
        &self,
        monomials: impl Iterator<Item = &'a Monomial> + Clone,
    ) -> Option<Vec<Option<Monomial>>> {
        let degree = |monomial: &Monomial| {
            self.initial_form
                .as_ref()
                .map_or(0, |weights| monomial.degree(weights))
        };
        let top = monomials.clone().map(degree).max()?;
        let image = |monomial: &Monomial| {
            let mut image = Monomial::one(self.target.variables());
            for variable in monomial.support() {
                match self.variables[variable] {
                    Fate::Becomes(target) => {
                        image.exponents_mut()[target] = monomial.exponents()[variable]
                    }
                    Fate::One => {}
                    Fate::Eliminated => return None,
                }
            }
            let component = monomial.component().checked_sub(self.first_component)?;
            Some((degree(monomial) == top).then(|| image.with_component(component)))
        };
        monomials.map(image).collect()
    }

    pub(crate) fn apply(&self, elements: &[Polynomial]) -> Vec<Polynomial> {
        let apply = |element: &Polynomial| {
            let terms = element
                .terms()
                .iter()
                .zip(self.images(element.monomials())?);
            Some(self.target.sum(terms.filter_map(|(term, image)| {
                Some(crate::algebra::Term {
                    monomial: image?,
                    coefficient: term.coefficient.clone(),
                })
            })))
        };
        elements
            .iter()
            .filter_map(apply)
            .filter(|element| !element.is_zero())
            .collect()
    }
}

impl Program {
    /// The ring that the result belongs to.
    pub(crate) fn target(&self) -> &Ring {
        self.steps
            .iter()
            .rev()
            .find_map(Step::target)
            .unwrap_or(&self.ring)
    }
}

/// Tells the progress callback that the step with this `index` begins. Only steps that compute are counted.
pub(crate) fn announce(context: &Context, steps: &[Step], index: usize) {
    let count = |steps: &[Step]| {
        steps
            .iter()
            .filter(|own| !matches!(own, Step::Transfer(_) | Step::Append(_)))
            .count()
    };
    context
        .gauges()
        .set_step(count(&steps[..=index]), count(steps));
    context.gauges().set_primes(0);
}

impl Step {
    /// The ring of the next list, if the step changes it.
    pub(crate) fn target(&self) -> Option<&Ring> {
        match self {
            Self::Transfer(Transfer { target, .. }) | Self::MinimalPolynomial { target, .. } => {
                Some(target)
            }
            _ => None,
        }
    }
}

pub(crate) fn no_minimal_polynomial(max_degree: u16) -> Error {
    Error::new(
        ErrorKind::Limit,
        format!("there is no minimal polynomial up to the limit of degree {max_degree}"),
    )
}

pub(crate) fn missing_pivot() -> Error {
    Error::new(ErrorKind::NoSolution, "a linear system is singular")
}
