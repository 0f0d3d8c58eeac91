//! Derivatives of coefficients, and substitution for their parameters.

use std::borrow::Cow;

use super::{Factor, Fraction, Multivariate};
use crate::arithmetic::{Field, Integer, Scalar};
use crate::error::Result;

impl Field {
    pub(crate) fn derivative(&self, value: &Scalar, parameter: usize) -> Scalar {
        let Scalar::Function(fraction) = value else {
            return Scalar::ZERO;
        };
        if !fraction.involves(parameter) {
            return Scalar::ZERO;
        }
        let domain = self.domain();
        let numerator = Fraction {
            numerator: domain.derivative(&fraction.numerator, parameter),
            ..(**fraction).clone()
        };
        let mut products = vec![[Cow::Owned(numerator), self.as_fraction(&Scalar::ONE)]];
        for Factor { base, exponent } in &fraction.factors {
            let numerator = domain.mul(
                &domain.derivative(base, parameter),
                &domain.constant(Integer::from(*exponent).negated()),
            );
            let factors = vec![Factor {
                base: base.clone(),
                exponent: 1,
            }];
            if !numerator.is_zero() {
                products.push([
                    Cow::Borrowed(fraction),
                    Cow::Owned(Fraction {
                        numerator,
                        scale: Integer::ONE,
                        factors,
                    }),
                ]);
            }
        }
        self.dot_of_fractions(&products)
    }

    /// `value` with `image` in place of `parameter`, unless that makes its denominator zero.
    pub(crate) fn substitute(
        &self,
        value: &Scalar,
        parameter: usize,
        image: &Scalar,
    ) -> Result<Option<Scalar>> {
        match value {
            Scalar::Function(fraction) if fraction.involves(parameter) => {
                self.image_of(fraction, |polynomial| {
                    let mut summands = Vec::new();
                    for (exponent, coefficient) in polynomial.by_powers(parameter) {
                        summands.push([
                            self.polynomial(coefficient),
                            self.pow(image, exponent.into())?,
                        ]);
                    }
                    Ok(self.dot(summands.iter().map(<[_; 2]>::each_ref)))
                })
            }
            _ => Ok(Some(value.clone())),
        }
    }

    /// The element of this field that `fraction`, from any field, becomes when each polynomial is replaced by its
    /// `image`, unless that makes the denominator zero.
    pub(crate) fn image_of(
        &self,
        fraction: &Fraction,
        image: impl Fn(&Multivariate) -> Result<Scalar>,
    ) -> Result<Option<Scalar>> {
        let mut divisors = vec![(self.element(fraction.scale.clone().over(&Integer::ONE))?, 1)];
        for Factor { base, exponent } in &fraction.factors {
            divisors.push((image(base)?, *exponent));
        }
        let mut inverse = Scalar::ONE;
        for (divisor, exponent) in divisors {
            if divisor.is_zero() {
                return Ok(None);
            }
            inverse = self.mul(
                &inverse,
                &self.pow(&self.inverse(&divisor), exponent.into())?,
            );
        }
        Ok(Some(self.mul(&image(&fraction.numerator)?, &inverse)))
    }
}
