//! A b-function from one prime. Its coefficients are long, but its roots are short fractions.

use num_bigint::BigInt;

use super::image::Image;
use super::specialisation::Specialisation;
use crate::algebra::{Polynomial, Term};
use crate::arithmetic::{Denominators, Field, Integers, Prime, WordFraction, short_fraction};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::program::{Program, Step};
use crate::roots::split;
use crate::runtime::Context;

/// The bound on the product of a root's numerator and denominator. Few residues have such a fraction by chance.
const HEIGHT: u64 = 1 << 22;

impl Program {
    /// Whether its result is a minimal polynomial with no bound on its degree, as a b-function is.
    pub(super) fn is_guessable(&self) -> bool {
        matches!(
            self.steps.last(),
            Some(Step::MinimalPolynomial {
                max_degree: u16::MAX,
                ..
            })
        )
    }

    /// The result of a [guessable](Self::is_guessable) program, if `image` splits into short roots and `witness` agrees.
    pub(super) fn guess(
        &self,
        context: &Context,
        image: &Image,
        witness: &Image,
    ) -> Result<Option<Polynomial>> {
        let prime = image.primes[0];
        let polynomial = image.elements().pop().unwrap_or_default();
        if polynomial.is_zero() {
            return Ok(None);
        }
        let splitting = split(
            context,
            &Field::new(prime.into())?,
            &polynomial.dense_coefficients(),
        )?;
        let mut roots = Vec::new();
        for (root, multiplicity) in splitting.roots {
            let residue = root.residue(Prime(prime));
            let Some(root) =
                residue.and_then(|residue| short_fraction(prime.into(), residue.into(), HEIGHT))
            else {
                return Ok(None);
            };
            roots.extend(std::iter::repeat_n(root, multiplicity));
        }
        let monic = with_roots(context, &roots)?;
        for image in [image, witness] {
            let specialised = Specialisation::modulo(image.primes[0]).element(&monic);
            if specialised != image.elements().pop() {
                return Ok(None);
            }
        }
        Ok(Some(monic))
    }
}

/// The monic polynomial with these roots. It is multiplied out over the integers, and cancelled once.
fn with_roots(context: &Context, roots: &[WordFraction]) -> Result<Polynomial> {
    let mut falling = vec![BigInt::from(1)];
    let mut denominators = Denominators::new();
    let mut product = BigInt::ZERO;
    for root in roots {
        context.check()?;
        falling.push(BigInt::ZERO);
        for index in (1..falling.len()).rev() {
            product.clone_from(&falling[index - 1]);
            product *= -root.numerator;
            falling[index] *= root.denominator;
            falling[index] += &product;
        }
        falling[0] *= root.denominator;
        denominators.grow(0, falling[0].magnitude().clone());
    }
    let coefficients = denominators.cancel(context, Integers::new(&falling))?;
    let term = |(degree, coefficient)| Term {
        monomial: Monomial::power(1, 0, degree as _),
        coefficient,
    };
    let terms = (0..=roots.len()).rev().zip(coefficients).map(term);
    Ok(Polynomial::from_falling(terms.collect()))
}

#[cfg(test)]
mod tests {
    use crate::samples::algebra;
    use crate::{Ideal, Options, Side, Verify};

    /// The minimal polynomial of `x` modulo `text`, and the number of primes that it took.
    fn lifted(text: &str) -> (String, usize) {
        let options = Options {
            is_always_modular: true,
            ..Options::new().verify(Verify::Modular)
        };
        let line = algebra("variables = ['x']");
        let ideal = Ideal::new(
            &line,
            Side::Left,
            None,
            [line.parse(text, &options).unwrap()],
        )
        .unwrap();
        let job = ideal
            .minimal_polynomial(&line.parse("x", &options).unwrap(), u32::MAX)
            .unwrap();
        let basis = job.run(&options).unwrap();
        (
            basis.elements()[0].to_string().replace('s', "x"),
            basis.report().primes_used.len(),
        )
    }

    #[test]
    fn short_roots_take_two_primes_and_others_a_lift() {
        let expanded = |text| {
            algebra("variables = ['x']")
                .parse(text, &Options::new())
                .unwrap()
                .to_string()
        };
        let short = "x*(x + 1)^3*(x - 1000/1001)^40*(x + 7/12)";
        assert_eq!(lifted(short), (expanded(short), 2));
        for other in [
            "(x + 1)*(x - 123456789/1001)",
            "(x + 1)*(x^2 - 2)",
            "x^2 + 1",
        ] {
            let (text, primes) = lifted(other);
            assert_eq!((text, primes > 2), (expanded(other), true));
        }
    }
}
