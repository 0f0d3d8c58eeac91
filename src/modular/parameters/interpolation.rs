//! Polynomials and fractions modulo a prime, from their values.

use crate::arithmetic::Prime;
use crate::error::Result;
use crate::runtime::Context;

/// A fraction is believed if it agrees with so many more values than it has coefficients.
const SPARE_VALUES: usize = 2;

/// Distinct values of one variable, with Newton's basis for them. Any number of the first ones can be used.
pub(super) struct Nodes {
    prime: Prime,
    /// The products of the first `x - node`: none, one, and so on up to all.
    products: Vec<Vec<u32>>,
    /// For each product, its values at the later nodes, from the first at which it is not zero.
    values: Vec<Vec<u32>>,
    /// The inverse of the first of those values.
    inverses: Vec<u32>,
}

/// Coefficients from the constant one up.
pub(super) struct Ratio {
    pub(super) numerator: Vec<u32>,
    /// Monic.
    pub(super) denominator: Vec<u32>,
}

impl Nodes {
    pub(super) fn new(context: &Context, prime: Prime, nodes: &[u32]) -> Result<Self> {
        let mut products = vec![vec![1]];
        let mut values = vec![vec![1; nodes.len()]];
        for (index, &node) in nodes.iter().enumerate() {
            context.check()?;
            products.push(times_linear(prime, &products[index], node));
            let later = values[index].iter().zip(&nodes[index..]).skip(1);
            let times_factor = |(&value, &other): (&u32, &u32)| {
                prime.mul(value, prime.add(other, prime.neg(node)))
            };
            values.push(later.map(times_factor).collect());
        }
        let inverses = values
            .iter()
            .filter_map(|values| values.first())
            .map(|&first| prime.inverse(first))
            .collect();
        Ok(Self {
            prime,
            products,
            values,
            inverses,
        })
    }

    /// The polynomial of least degree with these values.
    pub(super) fn polynomial(&self, mut values: Vec<u32>) -> Vec<u32> {
        let prime = self.prime;
        let mut polynomial = vec![0; values.len()];
        for index in 0..values.len() {
            let coefficient = prime.mul(values[index], self.inverses[index]);
            if coefficient != 0 {
                prime.add_multiple(
                    &mut values[index..],
                    prime.neg(coefficient),
                    &self.values[index],
                );
                prime.add_multiple(&mut polynomial, coefficient, &self.products[index]);
            }
        }
        Prime::trim(&mut polynomial);
        polynomial
    }

    /// The fraction with these values, if they are more than it takes.
    pub(super) fn evident_ratio(&self, values: Vec<u32>) -> Option<Ratio> {
        let count = values.len();
        self.first_ratio(values, |numerator, denominator| {
            numerator.max(1) + denominator + SPARE_VALUES <= count + 1
        })
    }

    /// The fraction with these values whose numerator has at most this degree.
    pub(super) fn ratio(&self, values: Vec<u32>, degree: usize) -> Option<Ratio> {
        self.first_ratio(values, |numerator, _| numerator <= degree + 1)
    }

    /// Euclid's algorithm yields all fractions with these values. `suits` sees the lengths of their two parts.
    fn first_ratio(&self, values: Vec<u32>, suits: impl Fn(usize, usize) -> bool) -> Option<Ratio> {
        let prime = self.prime;
        let mut earlier = Ratio {
            numerator: self.products[values.len()].clone(),
            denominator: Vec::new(),
        };
        let mut later = Ratio {
            numerator: self.polynomial(values),
            denominator: vec![1],
        };
        while !suits(later.numerator.len(), later.denominator.len()) {
            if later.numerator.is_empty() {
                return None;
            }
            let quotient = prime.divide_polynomial(&mut earlier.numerator, &later.numerator);
            prime.subtract_product(&mut earlier.denominator, &quotient, &later.denominator);
            std::mem::swap(&mut earlier, &mut later);
        }
        let inverse = prime.inverse(*later.denominator.last()?);
        for value in later.numerator.iter_mut().chain(&mut later.denominator) {
            *value = prime.mul(*value, inverse);
        }
        Some(later)
    }
}

/// `polynomial * (x - root)`
fn times_linear(prime: Prime, polynomial: &[u32], root: u32) -> Vec<u32> {
    let mut product = [&[0], polynomial].concat();
    prime.add_multiple(&mut product, prime.neg(root), polynomial);
    product
}

/// The rows of the matrix that solves `Σ c[t] * bases[t]^(r + 1) = values[r]` for `c`, unless two bases are equal.
pub(super) fn inverse_vandermonde(
    context: &Context,
    prime: Prime,
    bases: &[u32],
) -> Result<Option<Vec<Vec<u32>>>> {
    let mut master = vec![1];
    for &base in bases {
        context.check()?;
        master = times_linear(prime, &master, base);
    }
    let mut rows = Vec::with_capacity(bases.len());
    let mut quotient = vec![0; bases.len()];
    let reduce = prime.reducer();
    for &base in bases {
        context.check()?;
        // The quotient of the master polynomial by `x - base` vanishes at all other bases.
        let mut carry = 0;
        let mut at_base = 0;
        for (entry, &coefficient) in quotient.iter_mut().zip(&master[1..]).rev() {
            carry = reduce(u64::from(carry) * u64::from(base) + u64::from(coefficient));
            at_base = reduce(u64::from(at_base) * u64::from(base) + u64::from(carry));
            *entry = carry;
        }
        if at_base == 0 {
            return Ok(None);
        }
        let mut row = vec![0; bases.len()];
        prime.add_multiple(&mut row, prime.inverse(prime.mul(at_base, base)), &quotient);
        rows.push(row);
    }
    Ok(Some(rows))
}
