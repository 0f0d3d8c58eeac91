//! A test in one word that rules out most monomials as divisors of another.

use super::Exponent;

/// The exponents of a monomial in the fields of a word, as far as they fit.
#[derive(Clone, Copy)]
pub(crate) struct Digest(u64);

/// The layout of digests. The top bit of each field is kept free, to catch the borrow of a subtraction.
#[derive(Clone, Copy)]
pub(crate) struct Sieve {
    width: usize,
    top_bits: u64,
}

impl Sieve {
    pub(super) fn new(variables: usize) -> Self {
        let width = (64 / variables.max(1)).clamp(2, 16);
        Self {
            width,
            top_bits: (1..=64 / width).map(|field| 1 << (field * width - 1)).sum(),
        }
    }

    /// Where variables share a field it has one bit, which tells whether any of them occurs.
    pub(super) fn digest(self, exponents: &[Exponent]) -> Digest {
        let largest = (1 << (self.width - 1)) - 1;
        let field = |(variable, &exponent): (usize, &Exponent)| {
            u64::from(exponent).min(largest) << (variable * self.width % 64)
        };
        Digest(
            exponents
                .iter()
                .enumerate()
                .map(field)
                .fold(0, |word, field| word | field),
        )
    }

    #[inline]
    pub(crate) fn may_divide(self, divisor: Digest, multiple: Digest) -> bool {
        ((multiple.0 | self.top_bits) - divisor.0) & self.top_bits == self.top_bits
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn every_divisor_passes_and_a_missing_variable_shows() {
        let rng = &mut SmallRng::seed_from_u64(5);
        for variables in (1..70).cycle().take(5000) {
            let sieve = Sieve::new(variables);
            let mut multiple: Vec<Exponent> = (0..variables)
                .map(|_| rng.random::<Exponent>() >> rng.random_range(0..32))
                .collect();
            let mut divisor: Vec<Exponent> = multiple
                .iter()
                .map(|&exponent| rng.random_range(0..=exponent))
                .collect();
            assert!(sieve.may_divide(sieve.digest(&divisor), sieve.digest(&multiple)));
            let variable = rng.random_range(0..variables);
            (divisor[variable], multiple[variable]) = (1, 0);
            assert!(
                variables > 32
                    || !sieve.may_divide(sieve.digest(&divisor), sieve.digest(&multiple))
            );
        }
    }
}
