//! Factors of polynomials in the parameters, as far as they can be had without a full factorization.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::residues::Residues;
use crate::algebra::{Polynomial, Term};
use crate::arithmetic::{
    DenominatorFactor, Domain, Field, Fraction, Multivariate, Scalar, balanced_fraction,
};
use crate::error::Result;
use crate::runtime::Context;

/// Above this degree in a parameter, linear factors are not looked for.
const HIGHEST_DEGREE: u32 = 2000;

/// Primitive polynomials, coprime in pairs, such that each polynomial given so far is a product of their powers.
///
/// Linear factors with short coefficients stand alone. Over Q, none has a square factor.
pub(crate) struct CoprimeBase<'a> {
    field: &'a Field,
    bases: Vec<Arc<Multivariate>>,
}

impl<'a> CoprimeBase<'a> {
    pub(crate) fn new<'p>(
        context: &Context,
        field: &'a Field,
        polynomials: impl Iterator<Item = &'p Multivariate>,
    ) -> Result<Self> {
        let mut polynomials: Vec<&Multivariate> = polynomials.collect();
        // What the short ones bring in divides out of the long ones.
        polynomials.sort_by_cached_key(|&polynomial| (polynomial.degree(), polynomial));
        polynomials.dedup();
        let mut base = Self {
            field,
            bases: Vec::new(),
        };
        for polynomial in polynomials {
            let (_, rest) =
                base.divide_out(context, field.domain().primitive(polynomial.clone()))?;
            let rest = base.take_linear_factors(context, rest)?;
            base.refine(context, rest)?;
        }
        base.bases
            .sort_by_cached_key(|base| (base.degree(), std::cmp::Reverse(base.clone())));
        Ok(base)
    }

    /// By rising degree.
    pub(crate) fn bases(&self) -> &[Arc<Multivariate>] {
        &self.bases
    }

    /// The factors of one of the given polynomials, up to a number.
    pub(crate) fn factors(
        &self,
        context: &Context,
        polynomial: &Multivariate,
    ) -> Result<Vec<DenominatorFactor>> {
        let (factors, rest) = self.divide_out(context, polynomial.clone())?;
        debug_assert!(rest.is_constant());
        Ok(factors)
    }

    fn divide_out(
        &self,
        context: &Context,
        mut rest: Multivariate,
    ) -> Result<(Vec<DenominatorFactor>, Multivariate)> {
        let mut factors = Vec::new();
        for base in &self.bases {
            let exponent = self.divide_repeatedly(context, &mut rest, base)?;
            if exponent > 0 {
                factors.push(DenominatorFactor {
                    base: base.clone(),
                    exponent,
                });
            }
        }
        Ok((factors, rest))
    }

    /// Divides `rest` by `base` as often as that goes, and returns how often.
    fn divide_repeatedly(
        &self,
        context: &Context,
        rest: &mut Multivariate,
        base: &Multivariate,
    ) -> Result<u32> {
        let mut exponent = 0;
        loop {
            context.check()?;
            let Some(quotient) = self.field.domain().divide(rest, base) else {
                return Ok(exponent);
            };
            *rest = quotient;
            exponent += 1;
        }
    }

    /// Adds the linear factors of a primitive polynomial that no base divides, and returns what is left of it.
    fn take_linear_factors(
        &mut self,
        context: &Context,
        polynomial: Multivariate,
    ) -> Result<Multivariate> {
        let domain = self.field.domain();
        let (monomial, mut rest) = domain.without_monomial(polynomial);
        self.bases
            .extend(monomial.into_iter().map(|factor| factor.base));
        let prime = domain.image_prime();
        let mut point = domain.image_point(0);
        for parameter in rest.support().collect::<Vec<_>>() {
            let image = rest.image(prime, &point, parameter);
            if rest.degree() < 2 || image.len() < 2 || image.len() > HIGHEST_DEGREE as usize {
                continue;
            }
            let usual_value = point[parameter];
            for root in (Residues { context, prime }).roots(&image)? {
                point[parameter] = root;
                let Some(tangent) = self.tangent(&rest, parameter, &point) else {
                    continue;
                };
                if self.divide_repeatedly(context, &mut rest, &tangent)? > 0 {
                    self.refine(context, tangent)?;
                }
            }
            point[parameter] = usual_value;
        }
        Ok(rest)
    }

    /// The plane that touches the zeros of `polynomial` at `point`, with coefficients guessed from their residues. On a
    /// linear factor, it is that factor.
    fn tangent(
        &self,
        polynomial: &Multivariate,
        parameter: usize,
        point: &[u32],
    ) -> Option<Multivariate> {
        let domain = self.field.domain();
        let prime = self.field.domain().image_prime();
        let slope = |surface: &Multivariate, along: usize| {
            domain.derivative(surface, along).value(prime, point)
        };
        // On a repeated factor, only some derivative has a simple zero.
        let mut simple = polynomial.clone();
        while slope(&simple, parameter) == 0 {
            if simple.is_zero() {
                return None;
            }
            simple = domain.derivative(&simple, parameter);
        }
        let inverse = prime.inverse(slope(&simple, parameter));
        let mut terms = Vec::new();
        let mut constant = 0;
        for (along, &value) in point.iter().enumerate() {
            let coefficient = prime.mul(slope(&simple, along), inverse);
            constant = prime.add(constant, prime.neg(prime.mul(coefficient, value)));
            let mut exponents = vec![0; domain.width];
            exponents[along] = 1;
            terms.push((exponents, coefficient));
        }
        terms.push((vec![0; domain.width], constant));
        let guess = |residue: u32| {
            if domain.prime.is_some() {
                Scalar::Small(residue.into())
            } else {
                balanced_fraction(prime.0, residue)
            }
        };
        let terms: Vec<_> = terms
            .into_iter()
            .map(|(exponents, residue)| (exponents, guess(residue)))
            .collect();
        let plane = self.field.polynomial_of(
            terms
                .iter()
                .map(|(exponents, value)| (exponents.clone(), value)),
        );
        Some(domain.primitive(self.field.as_fraction(&plane).numerator.clone()))
    }

    /// Adds a primitive polynomial, and splits it and the bases until they are coprime.
    fn refine(&mut self, context: &Context, polynomial: Multivariate) -> Result<()> {
        let domain = self.field.domain();
        let mut open = vec![polynomial];
        let quotient = |multiple: &Multivariate, gcd: &Multivariate| {
            domain.divide(multiple, gcd).expect("a gcd divides")
        };
        while let Some(next) = open.pop() {
            context.check()?;
            if next.is_constant() {
                continue;
            }
            let mut gcds = self
                .bases
                .iter()
                .map(|base| domain.gcd(&next, base))
                .enumerate();
            if let Some((index, gcd)) = gcds.find(|(_, gcd)| !gcd.is_constant()) {
                open.push(quotient(&next, &gcd));
                if gcd != *self.bases[index] {
                    open.extend([quotient(&self.bases.swap_remove(index), &gcd), gcd]);
                }
            } else if let Some(part) = repeated_or_partial_factor(domain, &next) {
                open.extend([quotient(&next, &part), part]);
            } else {
                self.bases.push(next.into());
            }
        }
        Ok(())
    }
}

/// A proper factor that a derivative shares: one that is repeated, or that lacks a parameter.
fn repeated_or_partial_factor(domain: Domain, polynomial: &Multivariate) -> Option<Multivariate> {
    let derivatives = polynomial
        .support()
        .map(|parameter| domain.derivative(polynomial, parameter));
    let mut gcds = derivatives
        .filter(|derivative| !derivative.is_zero())
        .map(|derivative| domain.gcd(polynomial, &derivative));
    gcds.find(|gcd| !gcd.is_constant())
}

/// The factors of the denominators in `elements`, as they are written.
fn written_factors(elements: &[Polynomial]) -> impl Iterator<Item = &DenominatorFactor> {
    let terms = elements.iter().flat_map(Polynomial::terms);
    terms.flat_map(|term| match &term.coefficient {
        Scalar::Function(fraction) => &fraction.factors[..],
        _ => &[],
    })
}

/// The factors of all denominators in `elements`.
pub(crate) fn denominators<'a>(
    context: &Context,
    field: &'a Field,
    elements: &[Polynomial],
) -> Result<CoprimeBase<'a>> {
    let bases = written_factors(elements).map(|factor| &*factor.base);
    CoprimeBase::new(context, field, bases)
}

/// The same elements, with their denominators written in their [`denominators`].
pub(crate) fn refactor(
    context: &Context,
    field: &Field,
    elements: Vec<Polynomial>,
) -> Result<Vec<Polynomial>> {
    let old: BTreeSet<_> = written_factors(&elements)
        .map(|factor| factor.base.clone())
        .collect();
    if old.iter().all(|base| base.degree() == 1) {
        return Ok(elements);
    }
    let base = denominators(context, field, &elements)?;
    let parts = context.map(old, |old| Ok((base.factors(context, &old)?, old)))?;
    let parts: FxHashMap<_, _> = parts.into_iter().map(|(parts, old)| (old, parts)).collect();
    let split = |DenominatorFactor { base, exponent }: &DenominatorFactor| {
        let exponent = *exponent;
        parts[base].iter().map(move |part| DenominatorFactor {
            base: part.base.clone(),
            exponent: part.exponent * exponent,
        })
    };
    let term = |term: Term| match &term.coefficient {
        Scalar::Function(fraction) if !fraction.factors.is_empty() => {
            let factors = fraction.factors.iter().flat_map(split).collect();
            Term {
                coefficient: field.without_common_number(Fraction {
                    factors,
                    ..(**fraction).clone()
                }),
                ..term
            }
        }
        _ => term,
    };
    context.map(elements, |element| {
        Ok(Polynomial::from_falling(
            element.into_terms().into_iter().map(term).collect(),
        ))
    })
}
