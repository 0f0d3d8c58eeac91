//! Number fields. An element is a polynomial in the one parameter, of lower degree than the modulus, over an integer.

use super::{Fraction, Multivariate};
use crate::arithmetic::{Field, Integer, Scalar};

/// A remainder of Euclid's algorithm, and what the element to invert must be multiplied by to give it.
struct Remainder {
    value: Multivariate,
    cofactor: Scalar,
}

impl Field {
    pub(super) fn modulo_the_modulus(&self, fraction: Fraction) -> Fraction {
        let Some(modulus) = self.modulus() else {
            return fraction;
        };
        if fraction.numerator.degree() < modulus.degree() {
            return fraction;
        }
        let degree = modulus.degree() as usize;
        let lead = &modulus.coefficients()[0];
        let mut rest = fraction.numerator.dense();
        let mut scale = fraction.scale;
        while rest.len() > degree {
            let factor = rest.pop().unwrap_or_default().negated();
            if !lead.is_one() {
                for value in &mut rest {
                    *value = value.times(lead);
                }
                scale = scale.times(lead);
            }
            let shift = rest.len() - degree;
            for (exponents, value) in modulus.terms().skip(1) {
                rest[shift + exponents[0] as usize].add_product(&factor, value);
            }
        }
        let mut numerator = self.domain().zero();
        for (power, value) in rest.into_iter().enumerate().rev() {
            numerator.push([power as u32], value);
        }
        Fraction {
            numerator,
            scale,
            factors: Vec::new(),
        }
    }

    /// By Euclid's algorithm.
    pub(super) fn inverse_modulo(&self, fraction: &Fraction, modulus: &Multivariate) -> Scalar {
        let mut earlier = Remainder {
            value: modulus.clone(),
            cofactor: Scalar::ZERO,
        };
        let mut later = Remainder {
            value: fraction.numerator.clone(),
            cofactor: fraction.scale.clone().over(&Integer::ONE),
        };
        while !later.value.is_constant() {
            while earlier.value.degree() >= later.value.degree() {
                earlier = self.without_leading_term(&earlier, &later);
            }
            std::mem::swap(&mut earlier, &mut later);
        }
        debug_assert!(!later.value.is_zero(), "the modulus is irreducible");
        self.mul(&later.cofactor, &self.polynomial(later.value).inverse())
    }

    /// The primitive combination of the two in which the leading term of `high` has cancelled.
    fn without_leading_term(&self, high: &Remainder, low: &Remainder) -> Remainder {
        let domain = self.domain();
        let shift = domain.power_of(0, (high.value.degree() - low.value.degree()) as u32);
        let for_high = domain.constant(low.value.coefficients()[0].clone());
        let for_low = domain.scale(shift, &high.value.coefficients()[0].clone().negated());
        let value = domain.dot(&[[&for_high, &high.value], [&for_low, &low.value]]);
        let cofactor = self.dot([
            [&self.polynomial(for_high), &high.cofactor],
            [&self.polynomial(for_low), &low.cofactor],
        ]);
        let content = domain.content(&value);
        Remainder {
            value: domain.unscale(value, &content),
            cofactor: self.mul(&cofactor, &content.over(&Integer::ONE).inverse()),
        }
    }
}

impl Multivariate {
    /// The coefficients of a polynomial in the first parameter alone, from the constant one up.
    pub(crate) fn dense(&self) -> Vec<Integer> {
        let mut dense = vec![Integer::ZERO; self.degree() as usize + 1];
        for (exponents, value) in self.terms() {
            dense[exponents[0] as usize] = value.clone();
        }
        dense
    }
}
