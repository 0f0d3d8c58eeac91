//! Residues that many others are multiplied with, by Shoup's method.

use super::{Lanes, Moduli, Prime};

/// A residue `c` with `c * 2^32 / p`. Multiplying that by `a` gives the quotient of `a * c` by `p`, or one less.
#[derive(Clone, Copy)]
pub(crate) struct Constant<C> {
    value: C,
    quotient: C,
}

impl Constant<u32> {
    pub(crate) fn new(prime: Prime, value: u32) -> Self {
        let quotient = ((u64::from(value) << 32) / u64::from(prime.0)) as u32;
        Self { value, quotient }
    }

    /// `self * a + b`
    #[inline(always)]
    pub(crate) fn mul_add(self, prime: Prime, a: u32, b: u32) -> u32 {
        let below_prime = |number: u32| number.min(number.wrapping_sub(prime.0));
        let quotient = ((u64::from(a) * u64::from(self.quotient)) >> 32) as u32;
        // The difference is below `2 * p`, so its low half is all of it.
        let product = a
            .wrapping_mul(self.value)
            .wrapping_sub(quotient.wrapping_mul(prime.0));
        below_prime(below_prime(product).wrapping_add(b))
    }
}

impl Constant<Lanes> {
    pub(crate) fn of_lanes(moduli: &Moduli, value: Lanes) -> Self {
        let quotient = |lane: usize| Constant::new(moduli.prime(lane), value.get(lane)).quotient;
        Self {
            value,
            quotient: Lanes::from_fn(quotient),
        }
    }

    /// `self * a + b`. Within a kernel, the compiler turns this loop into vector instructions.
    #[inline(always)]
    pub(crate) fn mul_add(&self, primes: &Lanes, a: &Lanes, b: &Lanes) -> Lanes {
        let mut result = Lanes::ZERO;
        for (lane, sum) in result.0.iter_mut().enumerate() {
            let constant = Constant {
                value: self.value.0[lane],
                quotient: self.quotient.0[lane],
            };
            *sum = constant.mul_add(Prime(primes.0[lane]), a.0[lane], b.0[lane]);
        }
        result
    }
}
