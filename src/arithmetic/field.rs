//! The coefficient field of an algebra.

use num_traits::Pow;

use super::{Prime, Scalar, is_prime};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_POWER_BITS;

/// Q or GF(p). An element of GF(p) is a [`Scalar`] from 0 to p - 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Field(u32);

impl Field {
    pub(crate) const RATIONALS: Self = Self(0);

    pub(crate) fn new(characteristic: u64) -> Result<Self> {
        match u32::try_from(characteristic) {
            Ok(p) if p == 0 || (p < 1 << 31 && is_prime(p)) => Ok(Self(p)),
            Ok(p) if p < 1 << 31 => {
                Err(Error::new(ErrorKind::Unsupported, format!("GF({p}) is not a prime field: {p} is not a prime")))
            }
            _ => Err(Error::new(ErrorKind::Limit, format!("the characteristic {characteristic} is not below 2^31"))),
        }
    }

    pub(crate) fn characteristic(self) -> u32 {
        self.0
    }

    pub(crate) fn prime(self) -> Option<Prime> {
        (self.0 != 0).then_some(Prime(self.0))
    }

    /// The element that a rational number stands for.
    pub(crate) fn element(self, value: Scalar) -> Result<Scalar> {
        let Some(prime) = self.prime() else { return Ok(value) };
        let undefined = || Error::new(ErrorKind::InvalidArgument, format!("{value} divides by zero in GF({})", self.0));
        value.residue(prime).map(|residue| Scalar::Small(residue.into())).ok_or_else(undefined)
    }

    /// The element that a machine integer stands for.
    pub(crate) fn integer(self, value: i64) -> Scalar {
        self.wrap(value.into())
    }

    pub(crate) fn add(self, a: &Scalar, b: &Scalar) -> Scalar {
        self.wrap(a + b)
    }

    pub(crate) fn mul(self, a: &Scalar, b: &Scalar) -> Scalar {
        self.wrap(a * b)
    }

    pub(crate) fn neg(self, a: &Scalar) -> Scalar {
        self.wrap(-a)
    }

    /// The inverse of an element that is not zero.
    pub(crate) fn inverse(self, a: &Scalar) -> Scalar {
        match (self.prime(), a) {
            (Some(prime), Scalar::Small(a)) => Scalar::Small(prime.inverse(*a as u32).into()),
            _ => a.inverse(),
        }
    }

    pub(crate) fn pow(self, base: &Scalar, exponent: u64) -> Result<Scalar> {
        if let (Some(prime), Scalar::Small(base)) = (self.prime(), base) {
            return Ok(Scalar::Small(prime.pow(*base as u32, exponent).into()));
        }
        if base.bits().saturating_sub(1).saturating_mul(exponent) > MAX_POWER_BITS {
            let message = format!("a power of a coefficient exceeds the limit of {MAX_POWER_BITS} bits");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(Scalar::coprime(Pow::pow(&*base.numerator(), exponent), Pow::pow(&*base.denominator(), exponent)))
    }

    /// Sums and products of two residues fit a word, so over GF(p) only small values arrive here.
    fn wrap(self, value: Scalar) -> Scalar {
        match value {
            Scalar::Small(value) if self.0 != 0 => Scalar::Small(value.rem_euclid(self.0.into())),
            value => value,
        }
    }
}
