//! Coefficients with parameters as text, such as `(q^2 + 1)/(2*q*(a + 1)^2)`.

use std::cmp::Reverse;

use crate::arithmetic::{DenominatorFactor, Fraction, Multivariate};

/// `a^2*b - 3`, with all signs changed if `negated`.
pub(crate) fn polynomial_text(
    names: &[String],
    polynomial: &Multivariate,
    negated: bool,
) -> String {
    let mut text = String::new();
    for (exponents, coefficient) in polynomial.terms() {
        let signs = if text.is_empty() {
            ["", "-"]
        } else {
            [" + ", " - "]
        };
        text += signs[usize::from(coefficient.is_negative() != negated)];
        let powers = names.iter().zip(exponents).filter(|power| *power.1 > 0);
        let mut parts: Vec<String> = powers
            .map(|(name, &exponent)| power(name.clone(), exponent))
            .collect();
        let size = coefficient.magnitude().to_string();
        if parts.is_empty() || size != "1" {
            parts.insert(0, size);
        }
        text += &parts.join("*");
    }
    text
}

/// The fraction without the sign in front, as a factor of a product.
pub(super) fn magnitude_text(names: &[String], fraction: &Fraction) -> String {
    let bracketed = |polynomial: &Multivariate| {
        let text = polynomial_text(
            names,
            polynomial,
            polynomial.coefficients()[0].is_negative(),
        );
        if polynomial.len() > 1 {
            format!("({text})")
        } else {
            text
        }
    };
    let mut factors: Vec<&DenominatorFactor> = fraction.factors.iter().collect();
    factors.sort_by_key(|factor| {
        (
            factor.base.len() > 1,
            factor.base.degree(),
            Reverse(&factor.base),
        )
    });
    let scale = (!fraction.scale.is_one()).then(|| fraction.scale.magnitude().to_string());
    let below: Vec<String> = scale
        .into_iter()
        .chain(
            factors
                .iter()
                .map(|own| power(bracketed(&own.base), own.exponent)),
        )
        .collect();
    match &below[..] {
        [] => bracketed(&fraction.numerator),
        [only] => format!("{}/{only}", bracketed(&fraction.numerator)),
        _ => format!("{}/({})", bracketed(&fraction.numerator), below.join("*")),
    }
}

fn power(base: String, exponent: u32) -> String {
    if exponent == 1 {
        base
    } else {
        format!("{base}^{exponent}")
    }
}
