//! Quotients of polynomials in the parameters.
//!
//! A denominator stays a product. The same few factors come back throughout a computation, so common denominators are
//! found by comparing them, and lowest terms by a test for each. The factors need be neither irreducible nor coprime.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::gcd::Images;
use super::{Domain, Multivariate};
use crate::arithmetic::{Field, Integer, Scalar};

/// A power of a primitive polynomial that is not constant. If a parameter divides the base, it is the base.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Factor {
    pub(crate) base: Arc<Multivariate>,
    pub(crate) exponent: u32,
}

/// `numerator / (scale * factors)`. Within a [`Scalar`] it is in lowest terms, and no number of the prime field.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub(crate) numerator: Multivariate,
    /// Positive, and 1 over GF(p).
    pub(crate) scale: Integer,
    /// By rising base, each base once.
    pub(crate) factors: Vec<Factor>,
}

impl Fraction {
    /// The total degree of the numerator or the denominator, whichever is higher.
    pub(crate) fn degree(&self) -> u64 {
        let denominator = self
            .factors
            .iter()
            .map(|factor| factor.base.degree() * u64::from(factor.exponent));
        self.numerator.degree().max(denominator.sum())
    }

    /// A measure of the work to handle it.
    pub(crate) fn words(&self) -> u64 {
        let factors: u64 = self.factors.iter().map(|factor| factor.base.words()).sum();
        self.numerator.words() + self.scale.words() + factors
    }

    pub(crate) fn involves(&self, parameter: usize) -> bool {
        self.numerator.degree_in(parameter) > 0
            || self
                .factors
                .iter()
                .any(|factor| factor.base.degree_in(parameter) > 0)
    }

    /// The degree of the denominator's leading term, which does not depend on how that is factored.
    fn leading_degree(&self) -> u64 {
        let degree = |factor: &Factor| {
            factor
                .base
                .exponents(0)
                .iter()
                .copied()
                .map(u64::from)
                .sum::<u64>()
        };
        self.factors
            .iter()
            .map(|factor| degree(factor) * u64::from(factor.exponent))
            .sum()
    }

    /// Whether the two are the same element. Their denominators may be factored differently.
    pub(crate) fn equals(&self, other: &Self) -> bool {
        let is_linear = |factor: &Factor| factor.base.degree() == 1;
        let may_differ_in_form = || {
            self.leading_degree() == other.leading_degree()
                && !self.factors.iter().chain(&other.factors).all(is_linear)
        };
        let expanded = |own: &Self| {
            let domain = own.factors[0].base.domain();
            domain.times_factors(domain.one(), &own.factors)
        };
        self.numerator == other.numerator
            && self.scale == other.scale
            && (self.factors == other.factors
                || may_differ_in_form() && expanded(self) == expanded(other))
    }
}

impl Hash for Fraction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numerator, &self.scale, self.leading_degree()).hash(state);
    }
}

/// The factors of both lists, sorted, with `combine` applied to the exponents of equal bases.
pub(super) fn merged(a: &[Factor], b: &[Factor], combine: impl Fn(u32, u32) -> u32) -> Vec<Factor> {
    let mut factors = [a, b].concat();
    factors.sort_by(|a, b| a.base.cmp(&b.base));
    factors.dedup_by(|next, kept| {
        let is_same = next.base == kept.base;
        if is_same {
            kept.exponent = combine(kept.exponent, next.exponent);
        }
        is_same
    });
    factors.retain(|factor| factor.exponent > 0);
    factors
}

impl Domain {
    pub(crate) fn times_factors(
        self,
        polynomial: Multivariate,
        factors: &[Factor],
    ) -> Multivariate {
        factors.iter().fold(
            polynomial,
            |product, Factor { base, exponent }| match base.len() {
                1 => self.mul(&product, &self.pow(base, *exponent)),
                _ => (0..*exponent).fold(product, |product, _| self.mul(&product, base)),
            },
        )
    }

    /// A polynomial as the powers of parameters that divide it, and the rest.
    pub(crate) fn without_monomial(
        self,
        mut polynomial: Multivariate,
    ) -> (Vec<Factor>, Multivariate) {
        let mut factors = Vec::new();
        for parameter in 0..self.width {
            if let exponent @ 1.. = polynomial.order_in(parameter) {
                factors.push(Factor {
                    base: self.power_of(parameter, 1).into(),
                    exponent,
                });
                polynomial = polynomial.lowered(parameter, exponent);
            }
        }
        (factors, polynomial)
    }

    /// Takes the common factors out of a numerator that is not zero and its denominator.
    fn cancel(
        self,
        mut numerator: Multivariate,
        mut open: Vec<Factor>,
    ) -> (Multivariate, Vec<Factor>) {
        let (mut kept, mut images) = (Vec::with_capacity(open.len()), Images::default());
        while let Some(Factor { base, exponent }) = open.pop() {
            let first = base.support().next();
            if let Some(parameter) = first.filter(|_| base.len() == 1) {
                let shared = numerator.order_in(parameter).min(exponent);
                if shared > 0 {
                    (numerator, images) = (numerator.lowered(parameter, shared), Images::default());
                }
                kept.push(Factor {
                    base,
                    exponent: exponent - shared,
                });
            } else if exponent == 0
                || numerator.len() == 1
                || self.are_plainly_coprime(&numerator, &mut images, &base)
            {
                kept.push(Factor { base, exponent });
            } else if let Some(quotient) = self.divide(&numerator, &base) {
                (numerator, images) = (quotient, Images::default());
                open.push(Factor {
                    base,
                    exponent: exponent - 1,
                });
            } else {
                let shared = self.gcd(&numerator, &base);
                match self
                    .divide(&base, &shared)
                    .filter(|_| !shared.is_constant())
                {
                    Some(rest) => open.extend([rest, shared].map(|part| Factor {
                        base: part.into(),
                        exponent,
                    })),
                    None => kept.push(Factor { base, exponent }),
                }
            }
        }
        (numerator, merged(&kept, &[], |a, b| a + b))
    }
}

impl Field {
    /// Any element as a fraction.
    pub(crate) fn as_fraction<'a>(&self, value: &'a Scalar) -> Cow<'a, Fraction> {
        match value {
            Scalar::Function(fraction) => Cow::Borrowed(fraction),
            _ => Cow::Owned(Fraction {
                numerator: self.domain().constant(Integer::numerator(value)),
                scale: Integer::denominator(value),
                factors: Vec::new(),
            }),
        }
    }

    pub(crate) fn polynomial(&self, numerator: Multivariate) -> Scalar {
        self.simplified(Fraction {
            numerator,
            scale: Integer::ONE,
            factors: Vec::new(),
        })
    }

    pub(crate) fn parameter(&self, parameter: usize) -> Scalar {
        self.polynomial(self.domain().power_of(parameter, 1))
    }

    /// The polynomial with these terms, whose coefficients lie in the prime field.
    pub(crate) fn polynomial_of<'a>(
        &self,
        terms: impl Iterator<Item = (Vec<u32>, &'a Scalar)> + Clone,
    ) -> Scalar {
        let scale = terms.clone().fold(Integer::ONE, |scale, term| {
            scale.lcm(&Integer::denominator(term.1))
        });
        let cleared = |value: &Scalar| {
            Integer::numerator(value).times(&scale.divided_by(&Integer::denominator(value)))
        };
        let numerator = self
            .domain()
            .sum(terms.map(|(exponents, value)| (exponents, cleared(value))));
        self.simplified(Fraction {
            numerator,
            scale,
            factors: Vec::new(),
        })
    }

    /// The element for a fraction that need not be in lowest terms.
    pub(super) fn simplified(&self, fraction: Fraction) -> Scalar {
        let Fraction {
            numerator,
            scale,
            factors,
        } = self.modulo_the_modulus(fraction);
        if numerator.is_zero() {
            return Scalar::ZERO;
        }
        let (numerator, factors) = self.domain().cancel(numerator, factors);
        self.without_common_number(Fraction {
            numerator,
            scale,
            factors,
        })
    }

    /// The element for a fraction whose polynomials are coprime.
    pub(crate) fn without_common_number(
        &self,
        Fraction {
            numerator,
            scale,
            factors,
        }: Fraction,
    ) -> Scalar {
        let common = numerator
            .coefficients()
            .iter()
            .fold(scale.clone(), |common, value| common.gcd(value));
        let (numerator, scale) = (
            self.domain().unscale(numerator, &common),
            scale.divided_by(&common),
        );
        match numerator.coefficients() {
            [] => Scalar::ZERO,
            [value] if numerator.is_constant() && factors.is_empty() => value.clone().over(&scale),
            _ => Scalar::Function(
                Fraction {
                    numerator,
                    scale,
                    factors: merged(&factors, &[], |a, b| a + b),
                }
                .into(),
            ),
        }
    }

    /// The product of two elements of which one at least is no number.
    pub(in crate::arithmetic) fn product_of_functions(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Scalar::Small(0), _) | (_, Scalar::Small(0)) => return Scalar::ZERO,
            (Scalar::Small(1), other) | (other, Scalar::Small(1)) => return other.clone(),
            _ => {}
        }
        let (domain, a, b) = (self.domain(), self.as_fraction(a), self.as_fraction(b));
        let (first, b_factors) = domain.cancel(a.numerator.clone(), b.factors.clone());
        let (second, a_factors) = domain.cancel(b.numerator.clone(), a.factors.clone());
        let (numerator, scale) = (domain.mul(&first, &second), a.scale.times(&b.scale));
        let factors = [a_factors, b_factors].concat();
        self.without_common_number(self.modulo_the_modulus(Fraction {
            numerator,
            scale,
            factors,
        }))
    }

    pub(in crate::arithmetic) fn inverse_of_function(&self, fraction: &Fraction) -> Scalar {
        if let Some(modulus) = self.modulus() {
            return self.inverse_modulo(fraction, modulus);
        }
        let (domain, content) = (self.domain(), self.domain().content(&fraction.numerator));
        let (mut factors, rest) =
            domain.without_monomial(domain.unscale(fraction.numerator.clone(), &content));
        factors.extend((!rest.is_constant()).then(|| Factor {
            base: rest.into(),
            exponent: 1,
        }));
        let numerator =
            domain.times_factors(domain.constant(fraction.scale.clone()), &fraction.factors);
        let (unit, scale) = match self.prime() {
            Some(_) => (content, Integer::ONE),
            None if content.is_negative() => (Integer::Small(-1), content.negated()),
            None => (Integer::ONE, content),
        };
        self.without_common_number(Fraction {
            numerator: domain.unscale(numerator, &unit),
            scale,
            factors,
        })
    }

    /// A power whose degree is known to be within the limit.
    pub(in crate::arithmetic) fn power_of_function(
        &self,
        base: &Fraction,
        exponent: u32,
    ) -> Scalar {
        let raised = |factor: &Factor| Factor {
            base: factor.base.clone(),
            exponent: factor.exponent * exponent,
        };
        self.without_common_number(Fraction {
            numerator: self.domain().pow(&base.numerator, exponent),
            scale: base.scale.to_big().pow(exponent).into(),
            factors: base.factors.iter().map(raised).collect(),
        })
    }
}
