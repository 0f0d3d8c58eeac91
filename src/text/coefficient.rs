//! Coefficients with parameters as text, such as `(q^2 + 1)/(2*q*(a + 1)^2)`.

use std::cmp::Reverse;

use super::style::{Dialect, sign};
use crate::arithmetic::{Fraction, Multivariate};

/// `a^2*b - 3`, with all signs changed if `negated`.
pub(crate) fn polynomial_text(
    names: &[String],
    polynomial: &Multivariate,
    negated: bool,
) -> String {
    let printer = CoefficientPrinter {
        names,
        dialect: Dialect::Plain,
    };
    printer.polynomial(polynomial, negated)
}

/// Prints polynomials and fractions in the parameters.
pub(super) struct CoefficientPrinter<'a> {
    /// What is written for each parameter.
    pub(super) names: &'a [String],
    pub(super) dialect: Dialect,
}

impl CoefficientPrinter<'_> {
    /// `a^2*b - 3`, with all signs changed if `negated`.
    pub(super) fn polynomial(&self, polynomial: &Multivariate, negated: bool) -> String {
        let mut text = String::new();
        for (exponents, coefficient) in polynomial.terms() {
            text += sign(text.is_empty(), coefficient.is_negative() != negated);
            let mut parts = Vec::new();
            for (name, &exponent) in self.names.iter().zip(exponents) {
                if exponent > 0 {
                    parts.push(self.dialect.power(name.clone(), exponent.into()));
                }
            }
            let magnitude = coefficient.magnitude().to_string();
            if parts.is_empty() || magnitude != "1" {
                parts.insert(0, magnitude);
            }
            text += &parts.join(self.dialect.times());
        }
        text
    }

    /// The fraction without the sign in front, as a factor of a product.
    pub(super) fn magnitude(&self, fraction: &Fraction) -> String {
        let numerator = &fraction.numerator;
        let below = self.denominator_factors(fraction);
        if below.is_empty() {
            return self.factor(numerator);
        }
        let mut denominator = below.join(self.dialect.times());
        if self.dialect == Dialect::Latex {
            // The bar of the fraction groups each side.
            if let [only] = &fraction.factors[..]
                && only.exponent == 1
                && fraction.scale.is_one()
            {
                denominator = self.unsigned(&only.base);
            }
            return format!("\\frac{{{}}}{{{denominator}}}", self.unsigned(numerator));
        }
        if below.len() > 1 {
            denominator = self.dialect.bracketed(&denominator);
        }
        let needs_blank = self.dialect == Dialect::Script && ends_in_exponent(numerator);
        let slash = if needs_blank { " /" } else { "/" };
        format!("{}{slash}{denominator}", self.factor(numerator))
    }

    /// The number, then the powers of parameters, then those of sums by rising degree.
    fn denominator_factors(&self, fraction: &Fraction) -> Vec<String> {
        let mut factors: Vec<_> = fraction.factors.iter().collect();
        factors.sort_by_key(|factor| {
            let is_sum = factor.base.len() > 1;
            (is_sum, factor.base.degree(), Reverse(&factor.base))
        });
        let mut texts = Vec::new();
        if !fraction.scale.is_one() {
            texts.push(fraction.scale.magnitude().to_string());
        }
        for factor in factors {
            let base = self.factor(&factor.base);
            texts.push(self.dialect.power(base, factor.exponent.into()));
        }
        texts
    }

    /// The polynomial or its negative, whichever starts without a sign.
    fn unsigned(&self, polynomial: &Multivariate) -> String {
        self.polynomial(polynomial, polynomial.coefficients()[0].is_negative())
    }

    /// The same, in brackets if it is a sum.
    fn factor(&self, polynomial: &Multivariate) -> String {
        let text = self.unsigned(polynomial);
        if polynomial.len() > 1 {
            self.dialect.bracketed(&text)
        } else {
            text
        }
    }
}

fn ends_in_exponent(polynomial: &Multivariate) -> bool {
    let mut terms = polynomial.terms();
    let (Some((exponents, _)), None) = (terms.next(), terms.next()) else {
        return false;
    };
    let last = exponents.iter().rfind(|&&exponent| exponent > 0);
    last.is_some_and(|&exponent| exponent > 1)
}
