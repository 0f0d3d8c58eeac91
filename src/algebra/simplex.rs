//! Linear programs for weights, in exact integers, by the lexicographic dual simplex method.
//!
//! The state is a cone that contains every solution: an apex, and at most one ray for each variable. Rays are
//! lexicographically positive, so the apex is the cone's least point. A constraint that the apex violates moves it
//! along the cheapest ray, which raises it strictly; hence the method ends whichever constraint comes next. Constraints
//! that hold cost one scalar product and are never stored, and only independent equations cause a pivot.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use smallvec::{SmallVec, smallvec};

use crate::arithmetic::Scalar;
use crate::arithmetic::euclid::gcd;
use crate::error::Result;
use crate::runtime::Context;

/// What a linear form in the weights must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Zero,
    NotNegative,
    Positive,
}

/// A condition on a linear form, which is given as (variable, coefficient).
#[derive(Clone)]
pub(super) struct Constraint {
    pub(super) form: SmallVec<[(usize, i64); 8]>,
    pub(super) sign: Sign,
}

/// A sparse direction. Coordinate 0 is the sum of the weights, and coordinate `v + 1` the weight of variable `v`.
type Ray = Vec<(usize, Scalar)>;

struct Cone {
    /// The coordinates of the apex, then their common denominator.
    apex: Vec<Scalar>,
    rays: Vec<Ray>,
}

/// Positive coprime integers that meet all `constraints`, or `None` if there are none.
///
/// They are a multiple of the rational solution with the least sum, and of the lexicographically first among those.
/// The last pass over the constraints changes nothing, so it checks the solution exactly.
pub(super) fn least_weights(
    context: &Context,
    variables: usize,
    constraints: impl Iterator<Item = Constraint> + Clone,
) -> Result<Option<Vec<Scalar>>> {
    let mut cone = Cone::above_ones(variables);
    let bounds = (0..variables).map(|variable| Constraint {
        form: smallvec![(variable, 1)],
        sign: Sign::Positive,
    });
    loop {
        let mut moved = false;
        for (index, constraint) in constraints.clone().chain(bounds.clone()).enumerate() {
            let excess = cone.excess(&constraint);
            let violated =
                excess.is_negative() || (constraint.sign == Sign::Zero && !excess.is_zero());
            if violated || index % 256 == 255 {
                context.check()?;
            }
            if violated && !cone.pivot(&constraint, &excess) {
                return Ok(None);
            }
            moved |= violated;
        }
        if !moved {
            let mut weights = cone.apex[1..=variables].to_vec();
            remove_content(weights.iter_mut().collect());
            return Ok(Some(weights));
        }
    }
}

impl Cone {
    fn above_ones(variables: usize) -> Self {
        let mut apex = vec![Scalar::ONE; variables + 2];
        apex[0] = Scalar::Small(variables as i64);
        Self {
            apex,
            rays: (1..=variables)
                .map(|coordinate| vec![(0, Scalar::ONE), (coordinate, Scalar::ONE)])
                .collect(),
        }
    }

    /// By how much the form exceeds its bound at the apex, times the denominator. A positive form is at least 1.
    fn excess(&self, constraint: &Constraint) -> Scalar {
        let value = evaluate(constraint, |coordinate| Some(&self.apex[coordinate]));
        match constraint.sign {
            Sign::Positive => &value + &-&self.apex[self.apex.len() - 1],
            _ => value,
        }
    }

    /// Moves the apex onto a violated constraint. Fails if no ray leads there, so that the program has no solution.
    fn pivot(&mut self, constraint: &Constraint, excess: &Scalar) -> bool {
        let towards = |value: Scalar| if excess.is_negative() { value } else { -&value };
        let slope =
            |ray: &Ray| towards(evaluate(constraint, |coordinate| entry_of(ray, coordinate)));
        let mut slopes: Vec<Scalar> = self.rays.iter().map(slope).collect();
        let by_cost = |&a: &usize, &b: &usize| {
            let difference = combine(&slopes[b], &self.rays[a], &-&slopes[a], &self.rays[b]).next();
            match difference {
                None => Ordering::Equal,
                Some((_, first)) if first.is_negative() => Ordering::Less,
                Some(_) => Ordering::Greater,
            }
        };
        let approaching =
            (0..slopes.len()).filter(|&ray| !slopes[ray].is_zero() && !slopes[ray].is_negative());
        let Some(cheapest) = approaching.min_by(by_cost) else {
            return false;
        };
        let pivot = self.rays.swap_remove(cheapest);
        let pivot_slope = slopes.swap_remove(cheapest);

        let distance = towards(-excess);
        for value in &mut self.apex {
            *value = &*value * &pivot_slope;
        }
        for (coordinate, value) in &pivot {
            self.apex[*coordinate] = &self.apex[*coordinate] + &(&distance * value);
        }
        remove_content(self.apex.iter_mut().collect());
        for (ray, slope) in self.rays.iter_mut().zip(&slopes) {
            if slope.is_zero() {
                continue;
            }
            *ray = combine(&pivot_slope, ray, &-slope, &pivot).collect();
            remove_content(ray.iter_mut().map(|(_, value)| value).collect());
        }
        // The other rays now lie in the constraint's hyperplane, and an equation allows no way out of it.
        if constraint.sign != Sign::Zero {
            self.rays.push(pivot);
        }
        true
    }
}

fn entry_of(ray: &Ray, coordinate: usize) -> Option<&Scalar> {
    let place = ray.binary_search_by_key(&coordinate, |&(at, _)| at).ok()?;
    let (_, value) = &ray[place];
    Some(value)
}

fn evaluate<'a>(constraint: &Constraint, entry: impl Fn(usize) -> Option<&'a Scalar>) -> Scalar {
    let products = constraint
        .form
        .iter()
        .filter_map(|&(v, factor)| Some(entry(v + 1)? * &Scalar::Small(factor)));
    products.fold(Scalar::ZERO, |sum, product| &sum + &product)
}

/// The entries of `x * a + y * b` that are not zero.
fn combine<'a>(
    x: &'a Scalar,
    a: &'a Ray,
    y: &'a Scalar,
    b: &'a Ray,
) -> impl Iterator<Item = (usize, Scalar)> + 'a {
    let mut a = a.iter().peekable();
    let mut b = b.iter().peekable();
    let merged = std::iter::from_fn(move || {
        let heads = a.peek().into_iter().chain(b.peek());
        let next = heads.map(|(coordinate, _)| *coordinate).min()?;
        let mut sum = Scalar::ZERO;
        for (factor, entries) in [(x, &mut a), (y, &mut b)] {
            if let Some((_, value)) = entries.next_if(|(coordinate, _)| *coordinate == next) {
                sum = &sum + &(factor * value);
            }
        }
        Some((next, sum))
    });
    merged.filter(|(_, value)| !value.is_zero())
}

/// Divides integers by their greatest common divisor.
fn remove_content(values: Vec<&mut Scalar>) {
    if values
        .iter()
        .any(|value| matches!(value, Scalar::Small(1 | -1)))
    {
        return;
    }
    let mut content = BigUint::zero();
    for value in &values {
        content = gcd(&content, value.numerator().magnitude());
        if content.is_one() {
            return;
        }
    }
    let content = BigInt::from(content);
    for value in values {
        *value = (&*value.numerator() / &content).into();
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::runtime::{Options, run};

    fn holds(system: &[([i64; 3], Sign)], weights: [i64; 3]) -> bool {
        system.iter().all(|(form, sign)| {
            let value: i64 = form.iter().zip(weights).map(|(a, b)| a * b).sum();
            match sign {
                Sign::Zero => value == 0,
                Sign::NotNegative => value >= 0,
                Sign::Positive => value > 0,
            }
        })
    }

    #[test]
    fn solvability_agrees_with_a_search() {
        let grid =
            || (1..=24).flat_map(|a| (1..=24).flat_map(move |b| (1..=24).map(move |c| [a, b, c])));
        let mut solved = 0;
        for seed in 0..500 {
            let mut random = SmallRng::seed_from_u64(seed);
            let mut draw = |_| {
                let form = [(); 3].map(|()| random.random_range(-3..=3));
                (
                    form,
                    [Sign::Zero, Sign::NotNegative, Sign::Positive][random.random_range(0..3)],
                )
            };
            let system: Vec<_> = (0..1 + seed % 4).map(&mut draw).collect();
            let constraints = system.iter().map(|&(form, sign)| Constraint {
                form: form.into_iter().enumerate().collect(),
                sign,
            });
            let solve = |context: &Context| least_weights(context, 3, constraints.clone());
            match run(&Options::new(), solve).unwrap() {
                None => assert!(
                    !grid().any(|weights| holds(&system, weights)),
                    "seed {seed}"
                ),
                Some(weights) => {
                    let weights = [0, 1, 2].map(|v| weights[v].to_string().parse().unwrap());
                    assert!(
                        holds(&system, weights) && weights.iter().all(|&weight| weight > 0),
                        "seed {seed}"
                    );
                    solved += 1;
                }
            }
        }
        assert!(
            (100..400).contains(&solved),
            "{solved} systems were solvable"
        );
    }
}
