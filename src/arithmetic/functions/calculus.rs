//! Derivatives of coefficients, and substitution for their parameters.

use std::borrow::Cow;

use super::{DenominatorFactor, Fraction, Multivariate};
use crate::arithmetic::{Field, Integer, Scalar};
use crate::error::Result;
use crate::runtime::Context;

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
        for DenominatorFactor { base, exponent } in &fraction.factors {
            let numerator = domain.mul(
                &domain.derivative(base, parameter),
                &domain.constant(Integer::from(*exponent).negated()),
            );
            let factors = vec![DenominatorFactor {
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
        context: &Context,
        value: &Scalar,
        parameter: usize,
        image: &Scalar,
    ) -> Result<Option<Scalar>> {
        let fraction = match value {
            Scalar::Function(fraction) if fraction.involves(parameter) => fraction,
            _ => return Ok(Some(value.clone())),
        };
        self.image_of(context, fraction, &|polynomial| {
            let mut summands = Vec::new();
            for (exponent, coefficient) in polynomial.by_powers(parameter) {
                let power = self.pow(context, image, exponent.into())?;
                summands.push([self.polynomial(coefficient), power]);
            }
            self.checked_dot(context, summands.iter().map(<[_; 2]>::each_ref))
        })
    }

    /// The element of this field that `fraction`, from any field, becomes when each polynomial is replaced by its
    /// `image`, unless that makes the denominator zero.
    pub(crate) fn image_of(
        &self,
        context: &Context,
        fraction: &Fraction,
        image: &dyn Fn(&Multivariate) -> Result<Scalar>,
    ) -> Result<Option<Scalar>> {
        let mut divisors = vec![(self.element(fraction.scale.clone().over(&Integer::ONE))?, 1)];
        for DenominatorFactor { base, exponent } in &fraction.factors {
            divisors.push((image(base)?, *exponent));
        }
        let mut inverse = Scalar::ONE;
        for (divisor, exponent) in divisors {
            if divisor.is_zero() {
                return Ok(None);
            }
            let power = self.pow(context, &self.inverse(&divisor), exponent.into())?;
            inverse = self.mul(&inverse, &power);
        }
        Ok(Some(self.mul(&image(&fraction.numerator)?, &inverse)))
    }
}
