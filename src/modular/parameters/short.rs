//! Guessing short fractions from their residues modulo one prime or two.

use crate::arithmetic::{Prime, Scalar, height, short_fraction};
use crate::modular::Image;

/// The product of more primes would not fit a word.
pub(super) const MOST_PRIMES: usize = 2;
/// By chance, an integer is seldom congruent to a fraction that is so many times shorter.
const FAR_SHORTER: u64 = 64;

/// The coefficients of some `images`, if all look short. Only a test at another prime can confirm them.
pub(super) fn short_coefficients(images: &[&Image]) -> Option<Vec<Scalar>> {
    let shape = &images.first()?.shape;
    let (mut modulus, mut residues) = (1_u64, vec![0_u64; shape.terms()]);
    for image in images {
        for (lane, prime) in image.primes.iter().copied().map(Prime).enumerate() {
            let (reduce, inverse) = (
                prime.reducer(),
                prime.inverse((modulus % u64::from(prime.0)) as u32),
            );
            for (residue, &own) in residues
                .iter_mut()
                .zip(image.residues.iter().skip(lane).step_by(image.primes.len()))
            {
                *residue += modulus
                    * u64::from(prime.mul(prime.add(own, prime.neg(reduce(*residue))), inverse));
            }
            modulus *= u64::from(prime.0);
        }
    }
    let (mut rest, mut coefficients) = (residues.as_mut_slice(), Vec::new());
    for element in &shape.0 {
        let own = rest.split_off_mut(..element.len())?;
        let common = clear_denominators(modulus, own)?;
        coefficients.extend(own.iter().map(|&residue| {
            let numerator = if residue > modulus / 2 {
                residue as i64 - modulus as i64
            } else {
                residue as i64
            };
            match num_integer::gcd(numerator, common) {
                shared if shared == common => Scalar::Small(numerator / shared),
                shared => Scalar::coprime(
                    (numerator / shared).into(),
                    ((common / shared) as u64).into(),
                ),
            }
        }));
    }
    Some(coefficients)
}

/// Multiplies the `residues` of one polynomial by a short number after which they look like integers, and returns it.
///
/// Among thousands of integers some are congruent to shorter fractions. So a residue is in doubt only if it is far from
/// zero or its fraction is far shorter, and the shortest such fraction gives the next factor.
fn clear_denominators(modulus: u64, residues: &mut [u64]) -> Option<i64> {
    let (mut common, largest, gain) = (
        1,
        modulus / FAR_SHORTER,
        FAR_SHORTER * residues.len() as u64,
    );
    loop {
        let doubt = |&residue: &u64| match residue.min(modulus - residue) {
            distance if distance > modulus / 4 => short_fraction(modulus, residue, modulus),
            distance if distance > gain => short_fraction(modulus, residue, distance / gain),
            _ => None,
        };
        let Some(fraction) = residues
            .iter()
            .filter_map(doubt)
            .min_by_key(|&own| height(own))
        else {
            return Some(common);
        };
        let [_, factor] = Some(fraction).filter(|&own| own[1] > 1 && height(own) <= largest)?;
        common = common
            .checked_mul(factor)
            .filter(|&common| common as u64 <= largest)?;
        residues.iter_mut().for_each(|own| {
            *own = (u128::from(*own) * factor as u128 % u128::from(modulus)) as u64
        });
    }
}
