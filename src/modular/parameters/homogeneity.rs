//! Scalings of the parameters under which every coefficient is homogeneous. Each makes one parameter redundant.
//!
//! By Euler's identity, `f` is homogeneous for the weights `w` if the sum of the `w[i] * x[i] * (df/dx[i]) / f` is a
//! constant. Two points give a linear equation for `w`. A false solution would fail the probe that ends an
//! interpolation.

use super::interpolation::Ratio;
use crate::arithmetic::{Multivariate, Prime, short_fraction};

/// The largest product of the numerator and the denominator of a weight.
const LARGEST_WEIGHT: u64 = 1 << 10;
/// The common denominator of the weights stays below this.
const SCALE_BOUND: i64 = 1 << 20;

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
        let value = prime.evaluate(polynomial, x).max(1);
        prime.mul(prime.evaluate(&scaled, x), prime.inverse(value))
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
            for (pivot, row) in rows.iter().enumerate() {
                if let Some(row) = row {
                    let factor = prime.neg(equation[pivot]);
                    prime.add_multiple(&mut equation, factor, row);
                }
            }
            let Some(pivot) = equation.iter().position(|&value| value != 0) else {
                continue;
            };
            let inverse = prime.inverse(equation[pivot]);
            for value in &mut equation {
                *value = prime.mul(*value, inverse);
            }
            for row in rows.iter_mut().flatten() {
                let factor = prime.neg(row[pivot]);
                prime.add_multiple(row, factor, &equation);
            }
            rows[pivot] = Some(equation);
        }
        (0..width)
            .filter(|&parameter| rows[parameter].is_none())
            .filter_map(|parameter| Self::making_redundant(prime, &rows, parameter))
            .collect()
    }

    /// The solution of an echelon form in which `parameter` is the only unknown without a pivot that is not zero, if
    /// its weights are short.
    fn making_redundant(prime: Prime, rows: &[Option<Vec<u32>>], parameter: usize) -> Option<Self> {
        let mut fractions = Vec::with_capacity(rows.len());
        let mut scale = 1;
        for (unknown, row) in rows.iter().enumerate() {
            let residue = match row {
                Some(row) => prime.neg(row[parameter]),
                None => u32::from(unknown == parameter),
            };
            let fraction = short_fraction(prime.0.into(), residue.into(), LARGEST_WEIGHT)?;
            scale = num_integer::lcm(scale, fraction.denominator);
            if scale >= SCALE_BOUND {
                return None;
            }
            fractions.push(fraction);
        }
        let weights = fractions
            .iter()
            .map(|fraction| fraction.numerator * (scale / fraction.denominator))
            .collect();
        Some(Self { parameter, weights })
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
        let terms = polynomial.terms().map(|(exponents, coefficient)| {
            let missing = (top - weight(exponents)) / self.weights[self.parameter];
            let power = order as u32 + missing as u32;
            let mut exponents = exponents.to_vec();
            exponents[self.parameter] = power;
            let residue = prime.mul(coefficient.residue(prime), prime.pow(inverse, power.into()));
            (exponents, residue.into())
        });
        polynomial.domain().sum(terms)
    }
}
