//! Weights on the variables that filter an algebra, grade it, or eliminate some variables.

use rustc_hash::FxHashMap;

use super::simplex::{Constraint, Sign, least_weights};
use super::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_WEIGHT;
use crate::monomial::Monomial;
use crate::runtime::Context;

impl Ring {
    /// Positive weights for which every tail has a lower degree than the pair of its relation.
    pub(crate) fn filtration_weights(&self, context: &Context) -> Result<Vec<i64>> {
        let weights = least_weights(
            context,
            self.variables(),
            self.tail_constraints(Sign::Positive),
        )?;
        let weights = weights.ok_or_else(|| {
            Error::new(ErrorKind::Internal, "an admissible order has no filtration")
        })?;
        within_limit(&weights).ok_or_else(|| too_heavy("filtration"))
    }

    /// Filtration weights under which each of `elements` leads with a variable that occurs nowhere else among them, as
    /// the equations of the graph of a map do.
    pub(crate) fn solving_weights(
        &self,
        context: &Context,
        elements: &[Polynomial],
    ) -> Result<Option<Vec<i64>>> {
        let mut occurrences = vec![0_u64; self.variables()];
        for monomial in elements.iter().flat_map(Polynomial::monomials) {
            for (sum, &exponent) in occurrences.iter_mut().zip(monomial.exponents()) {
                *sum += u64::from(exponent);
            }
        }
        let is_solvable = |monomial: &&Monomial| {
            monomial
                .support()
                .map(|variable| occurrences[variable])
                .eq([1])
        };
        let mut leading = Vec::new();
        for element in elements {
            let Some(lead) = element.monomials().find(is_solvable) else {
                return Ok(None);
            };
            let others = element.monomials().filter(|&other| other != lead);
            leading.extend(others.map(|other| constraint(Sign::Positive, difference(lead, other))));
        }
        let weights = least_weights(
            context,
            self.variables(),
            self.tail_constraints(Sign::Positive).chain(leading),
        )?;
        Ok(weights.and_then(|weights| within_limit(&weights)))
    }

    /// Positive weights for which the relations and `elements` are homogeneous, if there are any within the limit on
    /// weights. The components of vectors may have any degrees.
    pub(crate) fn grading(
        &self,
        context: &Context,
        elements: &[Polynomial],
    ) -> Result<Option<Vec<i64>>> {
        // An operator's tail has the degree 0.
        if self.actions().iter().any(|action| !action.tail.is_zero()) {
            return Ok(None);
        }
        let shifts = &component_shifts(context, self.variables(), elements)?;
        let neighbours = elements
            .iter()
            .flat_map(|element| element.terms().windows(2));
        let homogeneity =
            neighbours.map(|pair| same_degree(&pair[0].monomial, &pair[1].monomial, shifts));
        let weights = least_weights(
            context,
            self.variables(),
            self.tail_constraints(Sign::Zero).chain(homogeneity),
        )?;
        Ok(weights.and_then(|weights| within_limit(&weights)))
    }

    /// Weights that are positive exactly on the `eliminated` variables, and for which no tail has a higher degree than
    /// the pair of its relation. Comparing by them first turns any admissible order into an elimination order.
    pub(crate) fn elimination_weights(
        &self,
        context: &Context,
        eliminated: &[bool],
    ) -> Result<Vec<i64>> {
        // The other variables leave every constraint, so they stay at their lower bound and are then set to zero.
        let constraints = self
            .tail_constraints(Sign::NotNegative)
            .map(|mut constraint| {
                constraint
                    .form
                    .retain(|(variable, _)| eliminated[*variable]);
                constraint
            });
        let Some(weights) = least_weights(context, self.variables(), constraints)? else {
            let names: Vec<&str> = self
                .names()
                .iter()
                .zip(eliminated)
                .filter(|&(_, &gone)| gone)
                .map(|(name, _)| name.as_str())
                .collect();
            let message = format!(
                "no elimination order for {} is admissible for the relations",
                names.join(", ")
            );
            return Err(Error::new(ErrorKind::NoSolution, message));
        };
        let weights = within_limit(&weights).ok_or_else(|| too_heavy("elimination"))?;
        Ok(weights
            .into_iter()
            .zip(eliminated)
            .map(|(weight, &gone)| if gone { weight } else { 0 })
            .collect())
    }

    /// For each monomial of each tail, the degree of the relation's pair less its own.
    fn tail_constraints(&self, sign: Sign) -> impl Iterator<Item = Constraint> + Clone {
        self.relations().iter().flat_map(move |relation| {
            relation.tail.monomials().map(move |monomial| {
                let tail = monomial
                    .support()
                    .map(|variable| (variable, -i64::from(monomial.exponents()[variable])));
                Constraint {
                    form: tail
                        .chain([(relation.earlier, 1), (relation.later, 1)])
                        .collect(),
                    sign,
                }
            })
        })
    }
}

fn constraint(sign: Sign, coefficients: impl Iterator<Item = i64>) -> Constraint {
    Constraint {
        form: coefficients
            .enumerate()
            .filter(|&(_, coefficient)| coefficient != 0)
            .collect(),
        sign,
    }
}

/// That `a` and `b` have one degree, when their components have these [shifts](component_shifts).
fn same_degree(a: &Monomial, b: &Monomial, shifts: &FxHashMap<u16, Vec<i64>>) -> Constraint {
    if a.component() == b.component() {
        return constraint(Sign::Zero, difference(a, b));
    }
    let across = shifts[&a.component()].iter().zip(&shifts[&b.component()]);
    let steps = difference(a, b).zip(across);
    constraint(
        Sign::Zero,
        steps.map(|(step, (a_shift, b_shift))| step + a_shift - b_shift),
    )
}

fn difference(a: &Monomial, b: &Monomial) -> impl Iterator<Item = i64> {
    a.exponents()
        .iter()
        .zip(b.exponents())
        .map(|(&a, &b)| i64::from(a) - i64::from(b))
}

/// The degree of each component that shares an element with another, as a linear form in the weights.
///
/// Homogeneity along a spanning forest of the components determines these forms, so they need no unknowns of their own.
fn component_shifts(
    context: &Context,
    variables: usize,
    elements: &[Polynomial],
) -> Result<FxHashMap<u16, Vec<i64>>> {
    let mut edges: FxHashMap<u16, Vec<[&Monomial; 2]>> = FxHashMap::default();
    for element in elements {
        context.check()?;
        for (a, b) in element.monomials().zip(element.monomials().skip(1)) {
            if a.component() != b.component() {
                edges.entry(a.component()).or_default().push([a, b]);
                edges.entry(b.component()).or_default().push([b, a]);
            }
        }
    }
    let mut shifts = FxHashMap::default();
    for &root in edges.keys() {
        if shifts.contains_key(&root) {
            continue;
        }
        shifts.insert(root, vec![0; variables]);
        let mut pending = vec![root];
        while let Some(component) = pending.pop() {
            context.check()?;
            for [from, to] in &edges[&component] {
                if !shifts.contains_key(&to.component()) {
                    let shift = difference(from, to)
                        .zip(&shifts[&component])
                        .map(|(step, shift)| step + shift)
                        .collect();
                    shifts.insert(to.component(), shift);
                    pending.push(to.component());
                }
            }
        }
    }
    Ok(shifts)
}

fn within_limit(weights: &[Scalar]) -> Option<Vec<i64>> {
    let small = |weight: &Scalar| match *weight {
        Scalar::Small(weight) if weight <= MAX_WEIGHT => Some(weight),
        _ => None,
    };
    weights.iter().map(small).collect()
}

fn too_heavy(purpose: &str) -> Error {
    Error::new(
        ErrorKind::Limit,
        format!("the relations need {purpose} weights above the limit of {MAX_WEIGHT}"),
    )
}
