//! Products and powers that a user asks for. Those too large to hold are refused early, on an estimate.

use super::{Polynomial, Products, Ring};
use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{
    MAX_EXPANSION_BITS, MAX_EXPANSION_TERMS, MAX_EXPONENT, check_coefficient_product,
    exponent_overflow,
};
use crate::monomial::{Exponent, Monomial};
use crate::runtime::Context;

/// Below this many bits a power is too small to tell how the later ones grow.
const TELLING_BITS: f64 = 20_000.0;

/// Multiplies within the limits on expansions, and keeps the products of monomials from one call to the next.
pub(crate) struct Expander<'a> {
    ring: &'a Ring,
    products: Option<Products>,
}

impl<'a> Expander<'a> {
    pub(crate) fn new(ring: &'a Ring) -> Self {
        Self {
            ring,
            products: None,
        }
    }

    pub(crate) fn ring(&self) -> &'a Ring {
        self.ring
    }

    /// `left * right`. At most one of the two is a vector.
    pub(crate) fn product(
        &mut self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial> {
        if let ([a], [b]) = (left.terms(), right.terms())
            && self.ring.concatenates(&a.monomial, b)
        {
            return self
                .ring
                .multiply(context, left, right)?
                .within_degree_limit();
        }
        self.check_product(left, right)?;
        self.multiply(context, left, right)
    }

    /// Fails if `left * right` looks too large.
    pub(crate) fn check_product(&self, left: &Polynomial, right: &Polynomial) -> Result<()> {
        if self.ring.field().has_parameters()
            && let Some(a) = longest_coefficient(left)
            && let Some(b) = longest_coefficient(right)
        {
            check_coefficient_product(a, b)?;
        }
        let a = Size::of(self.ring, left);
        let b = Size::of(self.ring, right);
        let terms = (a.terms * b.terms).min(dense_terms(&a, &b, 1.0));
        if a.terms.min(b.terms) > 1.0 {
            check(terms, terms * (a.bits / a.terms + b.bits / b.terms))?;
        }
        self.check_moves(&a, &b)?;
        if self.ring.field().prime().is_none() {
            // Moving y^k past x^k leaves k terms or more, whose coefficients grow like factorials.
            let tailed = self
                .ring
                .relations()
                .iter()
                .filter(|relation| !relation.tail.is_zero());
            let moves = tailed
                .map(|relation| a.exponents[relation.later].min(b.exponents[relation.earlier]))
                .max()
                .map_or(0.0, f64::from);
            check(moves, moves * moves * (moves + 1.0).log2() / 2.0)?;
        }
        Ok(())
    }

    /// Fails if the variables of `left` have too long a way past those of `right`. They move one factor at a time.
    fn check_moves(&self, left: &Size, right: &Size) -> Result<()> {
        for (variable, &exponent) in left.exponents.iter().enumerate() {
            let relations = self.ring.relations_of(variable);
            if exponent == 0 || (relations.is_empty() && !self.ring.is_operator(variable)) {
                continue;
            }
            check(exponent.into(), 0.0)?;
            for relation in relations {
                // As for a shift, `x*y^k` then has `k` terms, with binomial coefficients.
                let mut tail = relation.tail.monomials();
                if tail.any(|monomial| monomial.exponents()[variable] > 0) {
                    let terms = f64::from(right.exponents[relation.earlier]);
                    let is_finite = self.ring.field().prime().is_some();
                    check(terms, if is_finite { 0.0 } else { terms * terms / 2.0 })?;
                }
            }
        }
        Ok(())
    }

    /// `base^exponent`, for a base that is no vector.
    pub(crate) fn power(
        &mut self,
        context: &Context,
        base: &Polynomial,
        exponent: u64,
    ) -> Result<Polynomial> {
        let mut earlier = Size::of(self.ring, base);
        if earlier
            .exponents
            .iter()
            .any(|&largest| exponent.saturating_mul(largest.into()) > MAX_EXPONENT.into())
        {
            return Err(exponent_overflow());
        }
        if exponent == 0 {
            return Ok(self.ring.constant(Scalar::ONE));
        }
        match base.terms() {
            [] => return Ok(Polynomial::default()),
            [term] if self.ring.concatenates(&term.monomial, term) => {
                let exponents = term
                    .monomial
                    .exponents()
                    .iter()
                    .map(|&e| (u64::from(e) * exponent) as Exponent);
                let coefficient = self
                    .ring
                    .field()
                    .pow(context, &term.coefficient, exponent)?;
                return Ok(Polynomial::term(Monomial::new(exponents, 0), coefficient));
            }
            _ => {}
        }
        // Each factor leaves at least one term on the way.
        check(exponent as f64, 0.0)?;
        let mut power = base.clone();
        for reached in 2..=exponent {
            power = if reached == 2 {
                self.product(context, base, base)
            } else {
                self.multiply(context, base, &power)
            }?;
            if reached.is_power_of_two() {
                let size = Size::of(self.ring, &power);
                size.check_growth(&earlier, exponent as f64 / reached as f64)?;
                earlier = size;
            }
        }
        Ok(power)
    }

    fn multiply(
        &mut self,
        context: &Context,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial> {
        self.products
            .get_or_insert_with(|| Products::new(self.ring))
            .multiply(context, left, right)?
            .within_degree_limit()
    }
}

fn longest_coefficient(polynomial: &Polynomial) -> Option<&Scalar> {
    let coefficients = polynomial.terms().iter().map(|term| &term.coefficient);
    coefficients.max_by_key(|coefficient| coefficient.bits())
}

struct Size {
    terms: f64,
    /// Of all coefficients together.
    bits: f64,
    degree: f64,
    components: f64,
    /// The largest exponent of each variable.
    exponents: Vec<Exponent>,
}

impl Size {
    fn of(ring: &Ring, polynomial: &Polynomial) -> Self {
        let mut bits = 0;
        let mut degree = 0;
        let mut component = 0;
        let mut exponents = vec![0; ring.variables()];
        for term in polynomial.terms() {
            let powers = term.monomial.exponents();
            bits += term.coefficient.bits();
            degree = degree.max(term.monomial.total_degree());
            component = component.max(term.monomial.component());
            for (largest, &power) in exponents.iter_mut().zip(powers) {
                *largest = power.max(*largest);
            }
        }
        Self {
            terms: polynomial.terms().len() as f64,
            bits: bits as f64,
            degree: degree as f64,
            components: f64::from(component) + 1.0,
            exponents,
        }
    }

    /// The size of a power grows polynomially in the exponent. This carries the growth from `half`, the size at half
    /// the exponent, on to `times` the exponent.
    fn check_growth(&self, half: &Self, times: f64) -> Result<()> {
        if self.bits < TELLING_BITS {
            return Ok(());
        }
        let grown = |now: f64, before: f64| now * times.powf((now / before).log2());
        let terms = grown(self.terms, half.terms).min(dense_terms(self, self, times / 2.0));
        let bits_each = self.bits / self.terms;
        check(
            terms,
            terms * grown(bits_each, half.bits / half.terms).min(bits_each * times),
        )
    }
}

/// The number of monomials that the degrees of `(a*b)^times` leave room for.
fn dense_terms(a: &Size, b: &Size, times: f64) -> f64 {
    let sums = a
        .exponents
        .iter()
        .zip(&b.exponents)
        .map(|(&a, &b)| f64::from(a) + f64::from(b));
    let mut by_exponents = 1.0_f64;
    let mut by_degree = 1.0;
    for (exponent, count) in sums.filter(|&sum| sum > 0.0).zip((1..).map(f64::from)) {
        by_exponents *= exponent * times + 1.0;
        by_degree *= ((a.degree + b.degree) * times + count) / count;
    }
    by_exponents.min(by_degree) * a.components * b.components
}

fn check(terms: f64, bits: f64) -> Result<()> {
    let limit = if terms > MAX_EXPANSION_TERMS as f64 {
        format!("{MAX_EXPANSION_TERMS} terms")
    } else if bits > MAX_EXPANSION_BITS as f64 {
        format!("{} MiB of coefficients", MAX_EXPANSION_BITS >> 23)
    } else {
        return Ok(());
    };
    Err(Error::new(
        ErrorKind::Limit,
        format!("the expansion would exceed the limit of {limit}"),
    ))
}
