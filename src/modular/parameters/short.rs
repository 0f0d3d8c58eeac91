//! Guessing short fractions from their residues modulo one prime.

use crate::arithmetic::{Prime, Scalar};
use crate::modular::Image;

/// The largest product of a numerator and a new factor of the denominator that a coefficient is guessed to have.
const LARGEST_COEFFICIENT: u64 = 1 << 24;

/// The numerator and the positive denominator for `residue` whose product is least, if that is at most `largest`.
pub(super) fn short_fraction(prime: Prime, residue: u32, largest: u64) -> Option<[i64; 2]> {
    let size = |[numerator, denominator]: [i64; 2]| (numerator * denominator).unsigned_abs();
    let (mut earlier, mut later) = ([i64::from(prime.0), 0], [i64::from(residue), 1]);
    let mut best = later;
    while later[0] != 0 {
        best = std::cmp::min_by_key(best, later, |&own| size(own));
        let quotient = earlier[0] / later[0];
        (earlier, later) = (later, [earlier[0] - quotient * later[0], earlier[1] - quotient * later[1]]);
    }
    (size(best) <= largest).then(|| best.map(|part| part * best[1].signum()))
}

/// The coefficients of an image at one prime, if all look short. Only a test at another prime can confirm them.
pub(super) fn short_coefficients(image: &Image) -> Option<Vec<Scalar>> {
    let [prime] = image.primes[..] else { return None };
    let (prime, mut residues, mut coefficients) = (Prime(prime), image.residues.iter(), Vec::new());
    for element in &image.shape.0 {
        let mut common = 1;
        for &residue in residues.by_ref().take(element.len()) {
            let [numerator, factor] = short_fraction(prime, prime.mul(residue, common as u32), LARGEST_COEFFICIENT)?;
            common = Some(common * factor).filter(|&common| common as u64 <= LARGEST_COEFFICIENT)?;
            let shared = num_integer::gcd(numerator, common);
            coefficients.push(Scalar::coprime((numerator / shared).into(), ((common / shared) as u64).into()));
        }
    }
    Some(coefficients)
}
