//! Transfers: the steps that move elements from one ring to another.

use crate::algebra::{Polynomial, Ring, Term};
use crate::monomial::Monomial;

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
        let degree = |monomial: &Monomial| match &self.initial_form {
            Some(weights) => monomial.degree(weights),
            None => 0,
        };
        let top_degree = monomials.clone().map(degree).max()?;
        let mut images = Vec::with_capacity(monomials.size_hint().0);
        for monomial in monomials {
            let image = self.image(monomial)?;
            if degree(monomial) == top_degree {
                images.push(Some(image));
            } else {
                images.push(None);
            }
        }
        Some(images)
    }

    /// The image of `monomial`, unless an element in which it occurs is dropped.
    fn image(&self, monomial: &Monomial) -> Option<Monomial> {
        let mut image = Monomial::one(self.target.variables());
        for variable in monomial.support() {
            match self.variables[variable] {
                Fate::Becomes(target) => {
                    image.exponents_mut()[target] = monomial.exponents()[variable];
                }
                Fate::One => {}
                Fate::Eliminated => return None,
            }
        }
        let component = monomial.component().checked_sub(self.first_component)?;
        Some(image.with_component(component))
    }

    pub(crate) fn apply(&self, elements: &[Polynomial]) -> Vec<Polynomial> {
        let mut moved = Vec::new();
        for element in elements {
            let Some(images) = self.images(element.monomials()) else {
                continue;
            };
            let pairs = element.terms().iter().zip(images);
            let terms = pairs.filter_map(|(term, image)| {
                Some(Term {
                    monomial: image?,
                    coefficient: term.coefficient.clone(),
                })
            });
            let image = self.target.sum(terms);
            if !image.is_zero() {
                moved.push(image);
            }
        }
        moved
    }
}
