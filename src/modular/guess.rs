//! A b-function from one prime. Its coefficients are long, but its roots are short fractions.

use super::image::Image;
use super::specialisation::Specialisation;
use crate::algebra::Polynomial;
use crate::arithmetic::{Field, Prime, Scalar, short_fraction};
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
        let (ring, prime) = (self.target(), image.primes[0]);
        let Some(polynomial) = image.elements().pop().filter(|own| !own.is_zero()) else {
            return Ok(None);
        };
        let splitting = split(
            context,
            &Field::new(prime.into())?,
            &polynomial.dense_coefficients(),
        )?;
        let mut product = ring.constant(Scalar::ONE);
        for (residue, multiplicity) in splitting.roots {
            let root = residue
                .residue(Prime(prime))
                .and_then(|own| short_fraction(prime.into(), own.into(), HEIGHT));
            let Some(root) = root else {
                return Ok(None);
            };
            let [above, below] = [root.numerator, root.denominator].map(Scalar::from);
            // Factors with integer coefficients spare a gcd for each term.
            let factor = ring.sub(
                &Polynomial::term(Monomial::power(1, 0, 1), below),
                &ring.constant(above),
            );
            for _ in 0..multiplicity {
                product = ring.multiply(context, &product, &factor)?;
            }
        }
        let monic = ring.scale(&product.terms()[0].coefficient.inverse(), &product);
        let agrees = |image: &Image| {
            Specialisation::modulo(image.primes[0]).element(&monic) == image.elements().pop()
        };
        Ok((agrees(image) && agrees(witness)).then_some(monic))
    }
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
