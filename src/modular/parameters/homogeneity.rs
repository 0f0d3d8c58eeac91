//! Scalings of the parameters under which every coefficient is homogeneous. Each makes one parameter redundant.
//!
//! By Euler's identity, `f` is homogeneous for the weights `w` if the sum of the `w[i] * x[i] * (df/dx[i]) / f` is a
//! constant. Two points give a linear equation for `w`. A false solution would fail the probe that ends an
//! interpolation.

use super::interpolation::Ratio;
use crate::arithmetic::{Multivariate, Prime, short_fraction};

/// The largest product of the numerator and the denominator of a weight.
const LARGEST_WEIGHT: u64 = 1 << 10;

pub(super) struct Homogeneity {
    /// The redundant parameter. Its weight is positive, and those of the other redundant ones are zero.
    pub(super) parameter: usize,
    weights: Vec<i64>,
}

/// `x * f'(x) / f(x)` at `x`.
pub(super) fn logarithmic_derivative(prime: Prime, f: &Ratio, x: u32) -> u32 {
    let of = |polynomial: &[u32]| {
        let scaled: Vec<u32> = polynomial
            .iter()
            .zip(0..)
            .map(|(&value, power)| prime.mul(value, power))
            .collect();
        prime.mul(
            prime.evaluate(&scaled, x),
            prime.inverse(prime.evaluate(polynomial, x).max(1)),
        )
    };
    prime.add(of(&f.numerator), prime.neg(of(&f.denominator)))
}

impl Homogeneity {
    /// Independent solutions with short weights of linear `equations` in `width` unknowns.
    pub(super) fn solving(
        prime: Prime,
        width: usize,
        equations: impl Iterator<Item = Vec<u32>>,
    ) -> Vec<Self> {
        // The reduced echelon form, by pivot.
        let mut rows: Vec<Option<Vec<u32>>> = vec![None; width];
        for mut equation in equations {
            for (pivot, row) in rows
                .iter()
                .enumerate()
                .filter_map(|(pivot, row)| Some((pivot, row.as_ref()?)))
            {
                let factor = prime.neg(equation[pivot]);
                prime.add_multiple(&mut equation, factor, row);
            }
            let Some(pivot) = equation.iter().position(|&value| value != 0) else {
                continue;
            };
            let inverse = prime.inverse(equation[pivot]);
            equation
                .iter_mut()
                .for_each(|value| *value = prime.mul(*value, inverse));
            for row in rows.iter_mut().flatten() {
                let factor = prime.neg(row[pivot]);
                prime.add_multiple(row, factor, &equation);
            }
            rows[pivot] = Some(equation);
        }
        let solution = |parameter: usize| {
            let residue = |(own, row): (usize, &Option<Vec<u32>>)| match row {
                Some(row) => prime.neg(row[parameter]),
                None => u32::from(own == parameter),
            };
            let fractions = rows
                .iter()
                .enumerate()
                .map(|entry| short_fraction(prime.0.into(), residue(entry).into(), LARGEST_WEIGHT));
            let fractions: Vec<[i64; 2]> = fractions.collect::<Option<_>>()?;
            let lcm = |lcm, fraction: &[i64; 2]| {
                Some(num_integer::lcm(lcm, fraction[1])).filter(|&lcm| lcm < 1 << 20)
            };
            let scale = fractions.iter().try_fold(1, lcm)?;
            let weights = fractions
                .iter()
                .map(|[numerator, denominator]| numerator * (scale / denominator))
                .collect();
            Some(Self { parameter, weights })
        };
        (0..width)
            .filter(|&parameter| rows[parameter].is_none())
            .filter_map(solution)
            .collect()
    }

    /// The homogeneous polynomial that becomes `polynomial` where the parameter has `value`, and has this `order` in
    /// it.
    pub(super) fn restore(
        &self,
        prime: Prime,
        polynomial: &Multivariate,
        value: u32,
        order: usize,
    ) -> Multivariate {
        let weight = |exponents: &[u32]| -> i64 {
            exponents
                .iter()
                .zip(&self.weights)
                .map(|(&exponent, weight)| i64::from(exponent) * weight)
                .sum()
        };
        let top = polynomial
            .terms()
            .map(|(exponents, _)| weight(exponents))
            .max()
            .unwrap_or(0);
        let inverse = prime.inverse(value);
        polynomial
            .domain()
            .sum(polynomial.terms().map(|(exponents, coefficient)| {
                let power = order as u32
                    + ((top - weight(exponents)) / self.weights[self.parameter]) as u32;
                let mut exponents = exponents.to_vec();
                exponents[self.parameter] = power;
                (
                    exponents,
                    prime
                        .mul(coefficient.residue(prime), prime.pow(inverse, power.into()))
                        .into(),
                )
            }))
    }
}
