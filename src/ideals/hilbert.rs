//! The numerator of the Hilbert series of a polynomial ring modulo a monomial ideal, by Bigatti's pivots.
//!
//! For a monomial `p`, the exact sequence of multiplication by `p` gives `N(I) = N(I + p) + t^deg(p) * N(I : p)`.
//! Ideals in disjoint sets of variables multiply their numerators.

use std::collections::BTreeMap;

use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_SERIES_DEGREE;
use crate::monomial::{Exponent, Monomial};
use crate::runtime::Context;

/// A Laurent polynomial in `t` with integer coefficients, none of them zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numerator(pub(crate) BTreeMap<i64, Scalar>);

impl Numerator {
    fn one() -> Self {
        Self([(0, Scalar::ONE)].into())
    }

    /// Adds `factor * t^shift * other`.
    pub(super) fn add_multiple(&mut self, factor: &Scalar, shift: i64, other: &Self) {
        for (degree, coefficient) in &other.0 {
            let sum =
                &self.0.remove(&(degree + shift)).unwrap_or(Scalar::ZERO) + &(factor * coefficient);
            if !sum.is_zero() {
                self.0.insert(degree + shift, sum);
            }
        }
    }

    fn times(&self, context: &Context, other: &Self) -> Result<Self> {
        let (short, long) = if self.0.len() < other.0.len() {
            (self, other)
        } else {
            (other, self)
        };
        let mut product = Self::default();
        for (&degree, coefficient) in &short.0 {
            context.check()?;
            product.add_multiple(coefficient, degree, long);
        }
        Ok(product)
    }
}

/// The recursion, unrolled: it can be as deep as the ideal has generators.
enum Task {
    /// Push the numerator for these minimal generators.
    Evaluate(Vec<Monomial>),
    /// Pop `N(I + p)`, and under it `N(I : p)`; push `N(I)`.
    Join { pivot_degree: i64 },
    /// Pop this many numerators, and push their product.
    Multiply(usize),
}

/// The Hilbert series of the quotient by `generators`, times the product of all `1 - t^weight`.
pub(super) fn numerator(
    context: &Context,
    generators: Vec<Monomial>,
    weights: &[i64],
) -> Result<Numerator> {
    let generators = minimal(context, generators)?;
    check_degrees(&generators, weights)?;
    let mut tasks = vec![Task::Evaluate(generators)];
    let mut values: Vec<Numerator> = Vec::new();
    while let Some(task) = tasks.pop() {
        context.check()?;
        let value = match task {
            Task::Evaluate(generators) if generators.len() == 1 => {
                let mut value = Numerator::one();
                value.add_multiple(
                    &Scalar::Small(-1),
                    generators[0].degree(weights) as i64,
                    &Numerator::one(),
                );
                value
            }
            Task::Evaluate(generators) => {
                divide(context, generators, weights, &mut tasks)?;
                continue;
            }
            Task::Join { pivot_degree } => {
                let mut sum = values.pop().unwrap_or_default();
                sum.add_multiple(
                    &Scalar::ONE,
                    pivot_degree,
                    &values.pop().unwrap_or_default(),
                );
                sum
            }
            Task::Multiply(count) => values
                .drain(values.len() - count..)
                .try_fold(Numerator::one(), |a, b| a.times(context, &b))?,
        };
        values.push(value);
    }
    Ok(values.pop().unwrap_or_default())
}

/// Fails unless all degrees on the way fit a word. None is above that of the least common multiple.
fn check_degrees(generators: &[Monomial], weights: &[i64]) -> Result<()> {
    let mut multiple = Monomial::one(weights.len());
    for generator in generators {
        for (largest, &exponent) in multiple
            .exponents_mut()
            .iter_mut()
            .zip(generator.exponents())
        {
            *largest = exponent.max(*largest);
        }
    }
    if multiple.degree(weights) > MAX_SERIES_DEGREE.into() {
        let message =
            format!("a degree in the Hilbert series exceeds the limit of {MAX_SERIES_DEGREE}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// Adds the tasks that yield the numerator of an ideal that is not principal.
fn divide(
    context: &Context,
    generators: Vec<Monomial>,
    weights: &[i64],
    tasks: &mut Vec<Task>,
) -> Result<()> {
    let mut parts = independent_parts(generators, weights.len());
    if parts.len() != 1 {
        tasks.push(Task::Multiply(parts.len()));
        tasks.extend(parts.into_iter().map(Task::Evaluate));
        return Ok(());
    }
    let mut generators = parts.swap_remove(0);
    let (variable, exponent) = pivot(&generators, weights.len());
    let mut colon = generators.clone();
    for generator in &mut colon {
        generator.exponents_mut()[variable] =
            generator.exponents()[variable].saturating_sub(exponent);
    }
    generators.retain(|generator| generator.exponents()[variable] < exponent);
    generators.push(Monomial::power(weights.len(), variable, exponent));
    let join = Task::Join {
        pivot_degree: weights[variable] * i64::from(exponent),
    };
    tasks.extend([
        join,
        Task::Evaluate(generators),
        Task::Evaluate(minimal(context, colon)?),
    ]);
    Ok(())
}

/// A most frequent variable, and its median exponent in the generators that also have another.
///
/// That power lies outside the ideal, since it properly divides a minimal generator.
fn pivot(generators: &[Monomial], variables: usize) -> (usize, Exponent) {
    let mixed = || {
        generators
            .iter()
            .filter(|generator| generator.support().nth(1).is_some())
    };
    let mut counts = vec![0_usize; variables];
    for variable in mixed().flat_map(Monomial::support) {
        counts[variable] += 1;
    }
    let most = counts.iter().max().copied();
    // The middle one of equally frequent variables cuts a chain of generators in half.
    let frequent: Vec<usize> = (0..variables)
        .filter(|&variable| Some(counts[variable]) == most)
        .collect();
    let variable = frequent[frequent.len() / 2];
    let mut exponents: Vec<Exponent> = mixed()
        .map(|m| m.exponents()[variable])
        .filter(|&exponent| exponent > 0)
        .collect();
    let (_, median, _) = exponents.select_nth_unstable(counts[variable] / 2);
    (variable, *median)
}

/// The finest partition of `generators` in which different parts share no variable.
fn independent_parts(generators: Vec<Monomial>, variables: usize) -> Vec<Vec<Monomial>> {
    let mut labels: Vec<usize> = (0..variables).collect();
    for generator in &generators {
        for (a, b) in generator.support().zip(generator.support().skip(1)) {
            let kept = labels[a];
            let merged = labels[b];
            if kept != merged {
                for label in labels.iter_mut().filter(|label| **label == merged) {
                    *label = kept;
                }
            }
        }
    }
    let mut parts: BTreeMap<Option<usize>, Vec<Monomial>> = BTreeMap::new();
    for generator in generators {
        let label = generator.support().next().map(|variable| labels[variable]);
        parts.entry(label).or_default().push(generator);
    }
    parts.into_values().collect()
}

/// The minimal generators of the ideal of `generators`.
fn minimal(context: &Context, mut generators: Vec<Monomial>) -> Result<Vec<Monomial>> {
    // Lexicographically, a divisor comes before its multiples.
    generators.sort_unstable_by(|a, b| a.exponents().cmp(b.exponents()));
    let mut kept: Vec<(u64, Monomial)> = Vec::new();
    for generator in generators {
        context.check()?;
        let mask = generator
            .support()
            .fold(0, |mask, variable| mask | 1 << (variable % 64));
        if !kept
            .iter()
            .rev()
            .any(|(other, divisor)| other & !mask == 0 && divisor.divides(&generator))
        {
            kept.push((mask, generator));
        }
    }
    Ok(kept.into_iter().map(|(_, generator)| generator).collect())
}
