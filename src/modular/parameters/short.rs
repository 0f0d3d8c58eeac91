//! Guessing short fractions from their residues modulo one prime or two.

use crate::arithmetic::{Prime, Scalar, WordFraction, short_fraction};
use crate::modular::Image;

/// The product of more primes would not fit a word.
pub(super) const MOST_PRIMES: usize = 2;
/// By chance, an integer is seldom congruent to a fraction that is so many times shorter.
const FAR_SHORTER: u64 = 64;

/// The coefficients of some `images`, if all look short. Only a test at another prime can confirm them.
pub(super) fn short_coefficients(images: &[&Image]) -> Option<Vec<Scalar>> {
    let shape = &images.first()?.shape;
    let mut modulus = 1_u64;
    let mut residues = vec![0_u64; shape.terms()];
    for image in images {
        for (lane, prime) in image.primes.iter().copied().map(Prime).enumerate() {
            let reduce = prime.reducer();
            let inverse = prime.inverse((modulus % u64::from(prime.0)) as u32);
            let in_lane = image.residues.iter().skip(lane).step_by(image.primes.len());
            for (residue, &new) in residues.iter_mut().zip(in_lane) {
                let error = prime.add(new, prime.neg(reduce(*residue)));
                *residue += modulus * u64::from(prime.mul(error, inverse));
            }
            modulus *= u64::from(prime.0);
        }
    }
    let mut rest = residues.as_mut_slice();
    let mut coefficients = Vec::new();
    for element in &shape.0 {
        let numerators = rest.split_off_mut(..element.len())?;
        let common = clear_denominators(modulus, numerators)?;
        for &residue in &*numerators {
            let mut numerator = residue as i64;
            if residue > modulus / 2 {
                numerator -= modulus as i64;
            }
            coefficients.push(in_lowest_terms(numerator, common));
        }
    }
    Some(coefficients)
}

fn in_lowest_terms(numerator: i64, denominator: i64) -> Scalar {
    let shared = num_integer::gcd(numerator, denominator);
    if shared == denominator {
        return Scalar::Small(numerator / shared);
    }
    let denominator = (denominator / shared) as u64;
    Scalar::coprime((numerator / shared).into(), denominator.into())
}

/// Multiplies the `residues` of one polynomial by a short number after which they look like integers, and returns it.
///
/// Among thousands of integers some are congruent to shorter fractions. So a residue is in doubt only if it is far from
/// zero or its fraction is far shorter, and the shortest such fraction gives the next factor.
fn clear_denominators(modulus: u64, residues: &mut [u64]) -> Option<i64> {
    let mut common = 1_i64;
    let largest = modulus / FAR_SHORTER;
    let gain = FAR_SHORTER * residues.len() as u64;
    let doubt = |&residue: &u64| -> Option<WordFraction> {
        let distance = residue.min(modulus - residue);
        if distance > modulus / 4 {
            short_fraction(modulus, residue, modulus)
        } else if distance > gain {
            short_fraction(modulus, residue, distance / gain)
        } else {
            None
        }
    };
    loop {
        let doubts = residues.iter().filter_map(doubt);
        let Some(shortest) = doubts.min_by_key(|fraction| fraction.height()) else {
            return Some(common);
        };
        let factor = shortest.denominator;
        common = common.checked_mul(factor)?;
        if factor == 1 || shortest.height() > largest || common as u64 > largest {
            return None;
        }
        for residue in residues.iter_mut() {
            *residue = (u128::from(*residue) * factor as u128 % u128::from(modulus)) as u64;
        }
    }
}
