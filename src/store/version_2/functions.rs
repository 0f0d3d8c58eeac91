//! Fields with parameters, and their elements.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::arithmetic::{self, DenominatorFactor, Domain, Fraction, Integer};
use crate::error::Result;
use crate::store::frame::corrupt;
use crate::store::version_1::Scalar;

/// Terms as exponents and an integer.
#[derive(Serialize, Deserialize)]
struct Multivariate(Vec<(Vec<u32>, Scalar<'static>)>);

/// `numerator / (scale * factors)`, where a factor is a base and an exponent.
#[derive(Serialize, Deserialize)]
pub(in crate::store) struct Function {
    characteristic: u32,
    numerator: Multivariate,
    scale: Box<Scalar<'static>>,
    factors: Vec<(Multivariate, u32)>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Field {
    characteristic: u32,
    parameters: Vec<String>,
    modulus: Option<Multivariate>,
}

fn freeze_integer(value: &Integer) -> Scalar<'static> {
    Scalar(Cow::Owned(value.clone().over(&Integer::ONE)))
}

fn thaw_integer(value: &Scalar) -> Result<Integer> {
    if value.0.is_integer() {
        Ok(Integer::numerator(&value.0))
    } else {
        Err(corrupt("corrupt: expected an integer"))
    }
}

impl Multivariate {
    fn freeze(polynomial: &arithmetic::Multivariate) -> Self {
        Self(
            polynomial
                .terms()
                .map(|(exponents, value)| (exponents.to_vec(), freeze_integer(value)))
                .collect(),
        )
    }

    fn thaw(self, characteristic: u32) -> Result<arithmetic::Multivariate> {
        let width = self.0.first().map_or(0, |(exponents, _)| exponents.len());
        if width == 0 || self.0.iter().any(|(exponents, _)| exponents.len() != width) {
            return Err(corrupt("corrupt: a polynomial is malformed"));
        }
        let terms = self
            .0
            .into_iter()
            .map(|(exponents, value)| Ok((exponents, thaw_integer(&value)?)));
        let domain = Domain {
            prime: arithmetic::Field::new(characteristic.into())?.prime(),
            width,
        };
        Ok(domain.sum(terms.collect::<Result<Vec<_>>>()?))
    }
}

impl Function {
    pub(in crate::store) fn freeze(
        Fraction {
            numerator,
            scale,
            factors,
        }: &Fraction,
    ) -> Self {
        Self {
            characteristic: numerator.domain().prime.map_or(0, |prime| prime.0),
            numerator: Multivariate::freeze(numerator),
            scale: freeze_integer(scale).into(),
            factors: factors
                .iter()
                .map(|factor| (Multivariate::freeze(&factor.base), factor.exponent))
                .collect(),
        }
    }

    pub(in crate::store) fn thaw(self) -> Result<arithmetic::Scalar> {
        let Self {
            characteristic,
            numerator,
            scale,
            factors,
        } = self;
        let factor = |(base, exponent): (Multivariate, u32)| {
            Ok(DenominatorFactor {
                base: base.thaw(characteristic)?.into(),
                exponent,
            })
        };
        let factors = factors.into_iter().map(factor).collect::<Result<_>>()?;
        let fraction = Fraction {
            numerator: numerator.thaw(characteristic)?,
            scale: thaw_integer(&scale)?,
            factors,
        };
        Ok(arithmetic::Scalar::Function(fraction.into()))
    }
}

impl Field {
    pub(super) fn freeze(field: &arithmetic::Field) -> Self {
        let parameters = field.parameters().to_vec();
        let modulus = field.modulus().map(Multivariate::freeze);
        Self {
            characteristic: field.characteristic(),
            parameters,
            modulus,
        }
    }

    pub(super) fn thaw(self) -> Result<arithmetic::Field> {
        let modulus = self
            .modulus
            .map(|modulus| modulus.thaw(self.characteristic))
            .transpose()?;
        Ok(arithmetic::Field::new(self.characteristic.into())?
            .with_parameters(self.parameters, modulus))
    }
}
