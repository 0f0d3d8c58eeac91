//! A b-function from one prime. Its coefficients are long, but its roots are short fractions.

use super::image::Image;
use super::program::{Program, Step};
use super::specialisation::Specialisation;
use crate::algebra::{Polynomial, Term};
use crate::arithmetic::{Field, Scalar};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::roots::split;
use crate::runtime::Context;

/// The bound on the product of a root's numerator and denominator. Few residues have such a fraction by chance.
const HEIGHT: i64 = 1 << 22;

impl Program {
    /// Whether its result is a minimal polynomial with no bound on its degree, as a b-function is.
    pub(super) fn is_guessable(&self) -> bool {
        matches!(self.steps.last(), Some(Step::MinimalPolynomial { max_degree: u16::MAX, .. }))
    }

    /// The result of a [guessable](Self::is_guessable) program, if `image` splits into short roots and `witness` agrees.
    pub(super) fn guess(&self, context: &Context, image: &Image, witness: &Image) -> Result<Option<Polynomial>> {
        let (ring, prime) = (self.target(), image.primes[0]);
        let Some(coefficients) = coefficients(image) else { return Ok(None) };
        let splitting = split(context, &Field::new(prime.into())?, &coefficients)?;
        let mut product = ring.constant(Scalar::ONE);
        for (residue, multiplicity) in splitting.roots {
            let Some(root) = short_fraction(&residue, prime) else { return Ok(None) };
            // Factors with integer coefficients spare a gcd for each term.
            let above = ring.constant(root.numerator().into_owned().into());
            let below = Scalar::from(num_bigint::BigInt::from(root.denominator().into_owned()));
            let factor = ring.sub(&Polynomial::term(Monomial::power(1, 0, 1), below), &above);
            for _ in 0..multiplicity {
                product = ring.multiply(context, &product, &factor)?;
            }
        }
        let monic = ring.scale(&product.terms()[0].coefficient.inverse(), &product);
        let agrees = |image: &Image| Specialisation::modulo(image.primes[0]).element(&monic) == polynomial(image);
        Ok((agrees(image) && agrees(witness)).then_some(monic))
    }
}

/// The one element of `image` at its first prime.
fn polynomial(image: &Image) -> Option<Polynomial> {
    let residues = (0..image.shape.terms()).map(|term| Scalar::Small(image.term(term)[0].into()));
    image.shape.elements(residues).pop()
}

/// Its coefficients, from the constant one up.
fn coefficients(image: &Image) -> Option<Vec<Scalar>> {
    let (polynomial, degree) = (polynomial(image)?, |term: &Term| usize::from(term.monomial.exponents()[0]));
    let mut coefficients = vec![Scalar::ZERO; degree(polynomial.terms().first()?) + 1];
    polynomial.terms().iter().for_each(|term| coefficients[degree(term)] = term.coefficient.clone());
    Some(coefficients)
}

/// A fraction below [`HEIGHT`] with this `residue`, by Euclid's algorithm.
fn short_fraction(residue: &Scalar, prime: u32) -> Option<Scalar> {
    let &Scalar::Small(residue) = residue else { return None };
    let (mut previous, mut current) = ((i64::from(prime), 0_i64), (residue, 1_i64));
    while current.0 * current.1.abs() >= HEIGHT {
        let quotient = previous.0 / current.0;
        (previous, current) = (current, (previous.0 - quotient * current.0, previous.1 - quotient * current.1));
    }
    let (above, below) = current;
    (below.abs() < HEIGHT).then(|| Scalar::fraction((above * below.signum()).into(), below.unsigned_abs().into()))
}

#[cfg(test)]
mod tests {
    use crate::samples::algebra;
    use crate::{Ideal, Options, Side, Verify};

    /// The minimal polynomial of `x` modulo `text`, and the number of primes that it took.
    fn lifted(text: &str) -> (String, usize) {
        let options = Options { is_always_modular: true, ..Options::new().verify(Verify::Modular) };
        let line = algebra("variables = ['x']");
        let ideal = Ideal::new(&line, Side::Left, None, [line.parse(text, &options).unwrap()]).unwrap();
        let job = ideal.minimal_polynomial(&line.parse("x", &options).unwrap(), u32::MAX).unwrap();
        let basis = job.run(&options).unwrap();
        (basis.elements()[0].to_string().replace('s', "x"), basis.report().primes_used.len())
    }

    #[test]
    fn short_roots_take_two_primes_and_others_a_lift() {
        let expanded = |text| algebra("variables = ['x']").parse(text, &Options::new()).unwrap().to_string();
        let short = "x*(x + 1)^3*(x - 1000/1001)^40*(x + 7/12)";
        assert_eq!(lifted(short), (expanded(short), 2));
        for other in ["(x + 1)*(x - 123456789/1001)", "(x + 1)*(x^2 - 2)", "x^2 + 1"] {
            let (text, primes) = lifted(other);
            assert_eq!((text, primes > 2), (expanded(other), true));
        }
    }
}
