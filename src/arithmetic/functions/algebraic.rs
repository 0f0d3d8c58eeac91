//! Number fields. An element is a polynomial in the one parameter, of lower degree than the modulus, over an integer.

use super::{Fraction, Multivariate};
use crate::arithmetic::{Field, Integer, Scalar};

impl Field {
    pub(super) fn modulo_the_modulus(&self, fraction: Fraction) -> Fraction {
        let Some(modulus) = self
            .modulus()
            .filter(|modulus| fraction.numerator.degree() >= modulus.degree())
        else {
            return fraction;
        };
        let (degree, lead) = (modulus.degree() as usize, &modulus.coefficients()[0]);
        let (mut rest, mut scale) = (fraction.numerator.dense(), fraction.scale);
        while rest.len() > degree {
            let factor = rest.pop().unwrap_or_default().negated();
            if !lead.is_one() {
                rest.iter_mut()
                    .chain([&mut scale])
                    .for_each(|value| *value = value.times(lead));
            }
            let shift = rest.len() - degree;
            for (exponents, value) in modulus.terms().skip(1) {
                rest[shift + exponents[0] as usize].add_product(&factor, value);
            }
        }
        let mut numerator = self.domain().zero();
        rest.into_iter()
            .enumerate()
            .rev()
            .for_each(|(power, value)| numerator.push([power as u32], value));
        Fraction {
            numerator,
            scale,
            factors: Vec::new(),
        }
    }

    /// By Euclid's algorithm: each remainder is kept with the element that `fraction` must be multiplied by to give it.
    pub(super) fn inverse_modulo(&self, fraction: &Fraction, modulus: &Multivariate) -> Scalar {
        let domain = self.domain();
        let mut earlier = (modulus.clone(), Scalar::ZERO);
        let mut later = (
            fraction.numerator.clone(),
            fraction.scale.clone().over(&Integer::ONE),
        );
        while !later.0.is_constant() {
            while let Some(shift) = earlier.0.degree().checked_sub(later.0.degree()) {
                let own = domain.constant(later.0.coefficients()[0].clone());
                let other = domain.scale(
                    domain.power_of(0, shift as u32),
                    &earlier.0.coefficients()[0].clone().negated(),
                );
                let remainder = domain.dot(&[[&own, &earlier.0], [&other, &later.0]]);
                let cofactor = self.dot([
                    [&self.polynomial(own), &earlier.1],
                    [&self.polynomial(other), &later.1],
                ]);
                let content = domain.content(&remainder);
                let cofactor = self.mul(&cofactor, &content.clone().over(&Integer::ONE).inverse());
                earlier = (domain.unscale(remainder, &content), cofactor);
            }
            std::mem::swap(&mut earlier, &mut later);
        }
        // The modulus is irreducible, so the last remainder is not zero.
        self.mul(&later.1, &self.polynomial(later.0).inverse())
    }
}

impl Multivariate {
    /// The coefficients of a polynomial in the first parameter alone, from the constant one up.
    pub(crate) fn dense(&self) -> Vec<Integer> {
        let mut dense = vec![Integer::ZERO; self.degree() as usize + 1];
        self.terms()
            .for_each(|(exponents, value)| dense[exponents[0] as usize] = value.clone());
        dense
    }
}
