//! The shortest fraction with a residue modulo a number that fits a word.

/// The product of a numerator and a denominator, without its sign.
pub(crate) fn height([numerator, denominator]: [i64; 2]) -> u64 {
    (numerator * denominator).unsigned_abs()
}

/// The numerator and the positive denominator for `residue` whose product is least, if that is at most `largest`.
pub(crate) fn short_fraction(modulus: u64, residue: u64, largest: u64) -> Option<[i64; 2]> {
    let (mut earlier, mut later) = ([modulus as i64, 0], [residue as i64, 1]);
    let mut best = later;
    while later[0] != 0 {
        best = std::cmp::min_by_key(best, later, |&own| height(own));
        let quotient = earlier[0] / later[0];
        (earlier, later) = (
            later,
            [
                earlier[0] - quotient * later[0],
                earlier[1] - quotient * later[1],
            ],
        );
    }
    (height(best) <= largest).then(|| best.map(|part| part * best[1].signum()))
}
