//! Elements written with the parameters as variables, so that all their coefficients are numbers.
//!
//! An element `Σ n/d * m` becomes the two polynomials `Σ n*m` and `Σ d*m`.

use rustc_hash::FxHashMap;

use super::{Polynomial, Ring, Term};
use crate::arithmetic::{Integer, Multivariate, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_PARAMETER_DEGREE, parameter_degree_overflow};
use crate::monomial::{Block, Exponent, Monomial, Order};
use crate::runtime::Context;

impl Ring {
    /// The commutative ring over the prime field on the variables and then the parameters. Its order keeps the terms
    /// that come from one term together.
    pub(crate) fn flattened(&self) -> Result<Self> {
        let names = [self.names(), self.field().parameters()].concat();
        let (position, ascending) = self.order().component_rule();
        let mut blocks = self.order().blocks().to_vec();
        if position == self.order().rows().len()
            && !blocks.contains(&Block::Component { ascending })
        {
            blocks.push(Block::Component { ascending });
        }
        if self.field().has_parameters() {
            blocks.push(Block::Lex(self.field().parameters().len()));
        }
        Self::new(
            &self.field().prime_field(),
            names.clone(),
            Order::new(&names, blocks)?,
            Vec::new(),
        )
    }

    /// The numerators and the denominators of `element`, in the [flattened](Self::flattened) ring. They have integer
    /// coefficients, and each pair is in lowest terms.
    pub(crate) fn flatten(
        &self,
        context: &Context,
        element: &Polynomial,
    ) -> Result<[Polynomial; 2]> {
        let field = self.field();
        let mut flat = [Vec::new(), Vec::new()];
        for Term {
            monomial,
            coefficient,
        } in element.terms()
        {
            context.check()?;
            if !field.has_parameters() {
                let parts = [
                    Integer::numerator(coefficient),
                    Integer::denominator(coefficient),
                ];
                for (terms, part) in flat.iter_mut().zip(parts) {
                    terms.push(Term {
                        monomial: monomial.clone(),
                        coefficient: part.over(&Integer::ONE),
                    });
                }
                continue;
            }
            let fraction = field.as_fraction(coefficient);
            let domain = field.domain();
            let denominator =
                domain.times_factors(domain.constant(fraction.scale.clone()), &fraction.factors);
            for (terms, part) in flat.iter_mut().zip([&fraction.numerator, &denominator]) {
                terms.extend(flat_terms(monomial, part)?);
            }
        }
        Ok(flat.map(Polynomial::from_falling))
    }

    /// The inverse of [`flatten`](Self::flatten). A monomial that `denominators` lacks has the denominator 1.
    pub(crate) fn unflatten(
        &self,
        context: &Context,
        numerators: &Polynomial,
        denominators: &Polynomial,
    ) -> Result<Polynomial> {
        let mut divisors = FxHashMap::default();
        for term in self.gathered(context, denominators)? {
            divisors.insert(term.monomial, term.coefficient);
        }
        let mut terms = self.gathered(context, numerators)?;
        for term in &mut terms {
            context.check()?;
            if let Some(divisor) = divisors.remove(&term.monomial) {
                term.coefficient = self
                    .field()
                    .mul(&term.coefficient, &self.field().inverse(nonzero(&divisor)?));
            }
        }
        Ok(Polynomial::from_falling(terms))
    }

    /// The terms of an element of the flattened ring, with the parameters moved into the coefficients.
    fn gathered(&self, context: &Context, flat: &Polynomial) -> Result<Vec<Term>> {
        let without_parameters = |term: &Term| {
            Monomial::new(
                term.monomial.exponents()[..self.variables()]
                    .iter()
                    .copied(),
                term.monomial.component(),
            )
        };
        let gather = |alike: &[Term]| {
            context.check()?;
            let powers = |term: &Term| term.monomial.exponents()[self.variables()..].to_vec();
            let coefficient = if self.field().has_parameters() {
                for term in alike {
                    for &power in &term.monomial.exponents()[self.variables()..] {
                        check_power(power)?;
                    }
                }
                let terms = alike.iter().map(|term| (powers(term), &term.coefficient));
                self.field().polynomial_of(terms)
            } else {
                alike[0].coefficient.clone()
            };
            Ok(Term {
                monomial: without_parameters(&alike[0]),
                coefficient,
            })
        };
        flat.terms()
            .chunk_by(|a, b| without_parameters(a) == without_parameters(b))
            .map(gather)
            .collect()
    }
}

fn check_power(power: Exponent) -> Result<()> {
    if u64::from(power) > MAX_PARAMETER_DEGREE {
        return Err(parameter_degree_overflow());
    }
    Ok(())
}

fn nonzero(divisor: &Scalar) -> Result<&Scalar> {
    if divisor.is_zero() {
        Err(Error::new(
            ErrorKind::InvalidArgument,
            "a denominator is zero in the field",
        ))
    } else {
        Ok(divisor)
    }
}

fn flat_terms(monomial: &Monomial, polynomial: &Multivariate) -> Result<Vec<Term>> {
    let mut terms = Vec::with_capacity(polynomial.len());
    for (powers, value) in polynomial.terms() {
        let mut exponents = monomial.exponents().to_vec();
        for &power in powers {
            check_power(power)?;
            exponents.push(power);
        }
        terms.push(Term {
            monomial: Monomial::new(exponents, monomial.component()),
            coefficient: value.clone().over(&Integer::ONE),
        });
    }
    Ok(terms)
}
