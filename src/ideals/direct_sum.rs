//! The sum `F ⊕ G` of two free modules, under an order that puts all of the *upper* summand `F` above the *lower* one.
//!
//! Position over term would be such an order, but a slow one, and not the caller's. Instead every term in `F` carries
//! the first power of a new central variable, the marker, which the order compares first. Leading monomials in one
//! component agree in the marker, so no multiplier ever contains it, and both summands keep the caller's order.

use super::Side;
use crate::algebra::{Polynomial, Ring, Term};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_RANK;
use crate::monomial::{Exponent, Monomial};
use crate::program::{Fate, Program, Step, Transfer};

/// `F ⊕ G` over the algebra with the marker.
pub(super) struct DirectSum {
    pub(super) ring: Ring,
    /// Keeps the elements that lie in `G`, as elements of `G` over the original algebra.
    to_lower: Transfer,
}

/// The program for the basis of the left ideal of all combinations of the second entries of `pairs` for which the same
/// combination of the first entries is zero.
pub(crate) fn vanishing_combinations(
    ring: &Ring,
    pairs: &[(Polynomial, Polynomial)],
) -> Result<Program> {
    let sum = DirectSum::new(ring, 1, 1)?;
    Ok(sum.lower_basis(
        Side::Left,
        pairs
            .iter()
            .map(|(upper, lower)| sum.pair(upper, lower))
            .collect(),
    ))
}

/// The terms of `part` times this power of the marker, in the components from `first_component` on.
fn marked_terms(
    part: &Polynomial,
    marker: Exponent,
    first_component: u16,
) -> impl Iterator<Item = Term> {
    part.terms().iter().map(move |term| {
        let exponents = term.monomial.exponents().iter().copied().chain([marker]);
        Term {
            monomial: Monomial::new(exponents, first_component + term.monomial.component()),
            coefficient: term.coefficient.clone(),
        }
    })
}

impl DirectSum {
    pub(super) fn new(ring: &Ring, upper_rank: usize, lower_rank: usize) -> Result<Self> {
        if upper_rank + lower_rank > MAX_RANK {
            let message = format!(
                "the operation needs rank {}, above the limit of {MAX_RANK}",
                upper_rank + lower_rank
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let marked = ring.with_central_variable("marker")?;
        let weights: Vec<i64> = (0..=ring.variables())
            .map(|variable| (variable == ring.variables()).into())
            .collect();
        let fates = (0..ring.variables())
            .map(Fate::Becomes)
            .chain([Fate::Eliminated])
            .collect();
        Ok(Self {
            ring: marked.with_order(marked.order().after_weights(&weights))?,
            to_lower: Transfer {
                first_component: upper_rank as u16,
                ..Transfer::new(ring, fates)
            },
        })
    }

    /// `(upper, lower)`
    pub(super) fn pair(&self, upper: &Polynomial, lower: &Polynomial) -> Polynomial {
        let upper = marked_terms(upper, 1, 0);
        let lower = marked_terms(lower, 0, self.to_lower.first_component);
        Polynomial::from_falling(upper.chain(lower).collect())
    }

    pub(super) fn upper(&self, element: &Polynomial) -> Polynomial {
        self.pair(element, &Polynomial::default())
    }

    /// The program for a basis of the module of `inputs`, and then `last`.
    pub(super) fn program(&self, side: Side, inputs: Vec<Polynomial>, last: Step) -> Program {
        Program {
            ring: self.ring.clone(),
            inputs,
            steps: vec![side.basis_step(&self.ring), last],
        }
    }

    /// The program for the reduced basis of what the module of `inputs` has in common with `G`.
    pub(super) fn lower_basis(&self, side: Side, inputs: Vec<Polynomial>) -> Program {
        self.program(side, inputs, Step::Transfer(self.to_lower.clone()))
    }

    /// The inverse of [`pair`](Self::pair).
    pub(super) fn parts(&self, element: &Polynomial) -> (Polynomial, Polynomial) {
        let variables = self.ring.variables() - 1;
        let upper_rank = self.to_lower.first_component;
        let part = |terms: &[Term], first_component: u16| {
            let unmarked = |term: &Term| {
                let exponents = term.monomial.exponents()[..variables].iter().copied();
                let component = term.monomial.component() - first_component;
                Term {
                    monomial: Monomial::new(exponents, component),
                    coefficient: term.coefficient.clone(),
                }
            };
            Polynomial::from_falling(terms.iter().map(unmarked).collect())
        };
        let upper_terms = element
            .terms()
            .partition_point(|term| term.monomial.component() < upper_rank);
        let (upper, lower) = element.terms().split_at(upper_terms);
        (part(upper, 0), part(lower, upper_rank))
    }

    /// The element as one of `G`, unless it has a part in `F`.
    pub(super) fn lower(&self, element: &Polynomial) -> Option<Polynomial> {
        if element.is_zero() {
            Some(element.clone())
        } else {
            self.to_lower.apply(std::slice::from_ref(element)).pop()
        }
    }
}
