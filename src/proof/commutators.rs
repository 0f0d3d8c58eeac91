//! The commutators that must vanish for a basis of finite rank to be a Gröbner basis.
//!
//! The [forms](super::forms) let each variable act on the span of the standard monomials, and the basis is a Gröbner
//! basis if and only if these actions commute. The commutators on the highest monomials cost by far the most, but
//! Jacobi's identity ties them to the lower ones. So the cheapest are tested until all others follow.
//! `docs/proofs.md` has the argument.

use rustc_hash::FxHashMap;

use super::forms::Forms;
use super::zeros::{Equation, Zeros};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::{Prime, Scalar};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::runtime::Context;

/// Choosing among more commutators would take too many large eliminations.
const MOST_COMMUTATORS: usize = 1024;

/// `a*(b*monomial) - b*(a*monomial)` for two variables and a standard monomial, each product reduced.
#[derive(Clone, Debug)]
pub(super) struct Commutator {
    pub(super) variables: [usize; 2],
    pub(super) monomial: Monomial,
}

/// How the variables that occur in a basis act on its standard monomials.
struct Actions<'a> {
    ring: &'a Ring,
    variables: &'a [usize],
    standard: &'a [Monomial],
    places: FxHashMap<&'a Monomial, usize>,
    /// For each of the variables, the forms of its products with the standard monomials.
    rows: Vec<Vec<Polynomial>>,
}

/// For a variable, a standard monomial and a point, the entries of their row there, unless one has a pole.
type Values = FxHashMap<(usize, usize, Vec<u32>), Option<Vec<(usize, u32)>>>;

/// Commutators that all vanish only if the `basis` of `forms` is a Gröbner basis, unless its pairs are the better test.
pub(super) fn sufficient_commutators(
    context: &Context,
    ring: &Ring,
    basis: &[Polynomial],
    forms: &mut Forms,
) -> Result<Option<Vec<Commutator>>> {
    let occurs = |&variable: &usize| {
        basis
            .iter()
            .flat_map(Polynomial::monomials)
            .any(|own| own.exponents()[variable] > 0)
    };
    let variables: Vec<usize> = (0..ring.variables()).filter(occurs).collect();
    // With short coefficients, no pair costs as much as the choice.
    let most = MOST_COMMUTATORS.min(basis.iter().map(words).sum::<u64>() as usize);
    if variables.len() < 3 || !forms.has_minimal_leads(context)? {
        return Ok(None);
    }
    let Some(standard) = standard_monomials(
        basis,
        forms,
        &variables,
        most / pairs(variables.len()).count(),
    )?
    else {
        return Ok(None);
    };
    Actions::new(context, ring, forms, &variables, &standard)?
        .choose(context, forms)
        .map(Some)
}

/// Those in `variables` and in the components of `basis`, unless they are more than `most`.
fn standard_monomials(
    basis: &[Polynomial],
    forms: &Forms,
    variables: &[usize],
    most: usize,
) -> Result<Option<Vec<Monomial>>> {
    let unit =
        |own: &Monomial| Monomial::one(own.exponents().len()).with_component(own.component());
    let (mut open, mut found): (Vec<_>, _) = (
        basis
            .iter()
            .flat_map(Polynomial::monomials)
            .map(unit)
            .collect(),
        Vec::new(),
    );
    while let Some(monomial) = open.pop().filter(|_| found.len() <= most) {
        if forms.is_standard(&monomial) && !found.contains(&monomial) {
            open.extend(
                variables
                    .iter()
                    .map(|&variable| monomial.times_variable(variable))
                    .collect::<Result<Vec<_>>>()?,
            );
            found.push(monomial);
        }
    }
    Ok((found.len() <= most).then_some(found))
}

impl<'a> Actions<'a> {
    fn new(
        context: &Context,
        ring: &'a Ring,
        forms: &mut Forms,
        variables: &'a [usize],
        standard: &'a [Monomial],
    ) -> Result<Self> {
        let mut rows = Vec::new();
        for &variable in variables {
            let row = |monomial: &Monomial| {
                forms
                    .form(context, &monomial.times_variable(variable)?)
                    .cloned()
            };
            rows.push(standard.iter().map(row).collect::<Result<_>>()?);
        }
        Ok(Self {
            ring,
            variables,
            standard,
            places: standard.iter().zip(0..).collect(),
            rows,
        })
    }

    /// The commutators to test, in the order of their choice.
    fn choose(&self, context: &Context, forms: &Forms) -> Result<Vec<Commutator>> {
        let row_words: Vec<Vec<u64>> = self
            .rows
            .iter()
            .map(|rows| rows.iter().map(words).collect())
            .collect();
        let mut by_cost = Vec::new();
        for pair in pairs(self.variables.len()) {
            for (place, monomial) in self.standard.iter().enumerate() {
                let commutator = Commutator {
                    variables: pair.map(|own| self.variables[own]),
                    monomial: monomial.clone(),
                };
                let cost = (!forms.vanishes_by_definition(&commutator)?)
                    .then(|| self.cost(&row_words, pair, place));
                context.check()?;
                by_cost.push((cost, self.number(pair, place), commutator));
            }
        }
        by_cost.sort_by_key(|&(cost, number, _)| (cost, number));
        let (mut zeros, mut chosen) = (
            Zeros::new(self.prime(), by_cost.len(), self.identities(context)?),
            Vec::new(),
        );
        for (cost, number, commutator) in by_cost {
            if cost.is_some() && !zeros.contains(number) {
                zeros.deduce(context)?;
                chosen.extend((!zeros.contains(number)).then_some(commutator));
            }
            zeros.insert(number);
        }
        Ok(chosen)
    }

    /// The place of a commutator among all. `a` and `b` are places in `variables`, rising.
    fn number(&self, [a, b]: [usize; 2], place: usize) -> usize {
        (b * (b - 1) / 2 + a) * self.standard.len() + place
    }

    /// About the products of words that its test takes.
    fn cost(&self, row_words: &[Vec<u64>], [a, b]: [usize; 2], place: usize) -> u64 {
        let of_product = |outer: usize, inner: usize| {
            let terms = self.rows[inner][place].terms().iter();
            terms
                .map(|term| {
                    length(&term.coefficient) * row_words[outer][self.places[&term.monomial]]
                })
                .sum::<u64>()
        };
        of_product(a, b) + of_product(b, a)
    }

    /// Jacobi's identity for any three variables and a standard monomial, unless it has a pole at the point.
    fn identities(&self, context: &Context) -> Result<Vec<Equation>> {
        let (mut identities, mut values) = (Vec::new(), Values::default());
        for triple in pairs(self.variables.len()).flat_map(|[b, c]| (0..b).map(move |a| [a, b, c]))
        {
            for place in 0..self.standard.len() {
                context.check()?;
                identities.extend(self.identity(&mut values, triple, place));
            }
        }
        Ok(identities)
    }

    fn identity(
        &self,
        values: &mut Values,
        [a, b, c]: [usize; 3],
        place: usize,
    ) -> Option<Equation> {
        let (prime, mut identity) = (self.prime(), Equation::default());
        for (pair, third, sign) in [([a, b], c, 1), ([a, c], b, prime.neg(1)), ([b, c], a, 1)] {
            let row = values
                .entry((third, place, self.moved_point(pair)?))
                .or_insert_with_key(|(.., point)| {
                    let entry = |term: &Term| {
                        Some((
                            self.places[&term.monomial],
                            term.coefficient.value(prime, point)?,
                        ))
                    };
                    self.rows[third][place].terms().iter().map(entry).collect()
                });
            let term =
                |&(other, value): &(usize, u32)| (self.number(pair, other), prime.mul(value, sign));
            identity.terms.extend(row.as_ref()?.iter().map(term));
            identity.premises.push(self.number(pair, place));
        }
        Some(identity)
    }

    /// Where a coefficient has the value that it has at the point once the commutator of `pair` has passed it.
    fn moved_point(&self, pair: [usize; 2]) -> Option<Vec<u32>> {
        let mut point = self.ring.field().domain().image_point(0);
        for action in pair
            .iter()
            .flat_map(|&own| self.ring.actions_of(self.variables[own]))
        {
            // An image involves no other parameter that is moved.
            point[action.parameter] = action.image.value(self.prime(), &point)?;
        }
        Some(point)
    }

    fn prime(&self) -> Prime {
        self.ring.field().domain().image_prime()
    }
}

/// All `[a, b]` with `a < b < count`.
fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..count).flat_map(|b| (0..b).map(move |a| [a, b]))
}

fn words(element: &Polynomial) -> u64 {
    element
        .terms()
        .iter()
        .map(|term| length(&term.coefficient))
        .sum()
}

/// The words of the numerator. Unlike those of the denominator, they do not depend on how `value` came about.
fn length(value: &Scalar) -> u64 {
    if let Scalar::Function(fraction) = value {
        fraction.numerator.words()
    } else {
        1
    }
}

#[cfg(test)]
mod tests;
