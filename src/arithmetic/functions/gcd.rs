//! Greatest common divisors of polynomials.
//!
//! Nearly always two polynomials are coprime, or one divides the other. One image in a single parameter modulo a prime
//! shows the first, and a division the second. The general methods come only after those: the one by
//! numbers for small polynomials over Z, a [modular](super::modular_gcd) one for dense ones, and else remainders.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::{Domain, Multivariate};
use crate::arithmetic::{Integer, Prime};

/// The prime of the images of polynomials over Z.
const IMAGE_PRIME: Prime = Prime(2_147_483_629);
/// The longest numbers that [`Domain::gcd_by_numbers`] may work with, in bits.
const MOST_BITS: u64 = 1 << 20;
/// Beside a polynomial that is so many times as long, finding the content of a factor costs less than an image.
const FAR_LONGER: usize = 50;

/// What is known of one polynomial, for its tests against several factors.
#[derive(Default)]
pub(super) struct Images {
    degrees: Option<Vec<u32>>,
    /// By parameter and draw.
    images: FxHashMap<(usize, u32), Vec<u32>>,
}

impl Domain {
    /// The prime in which images are taken.
    pub(crate) fn image_prime(self) -> Prime {
        self.prime.unwrap_or(IMAGE_PRIME)
    }

    /// A point that has nothing to do with any input, and another for each `draw`.
    pub(crate) fn image_point(self, draw: u32) -> Vec<u32> {
        let prime = self.image_prime();
        (0..self.width)
            .map(|parameter| prime.scattered(draw, parameter as u32 + 1))
            .collect()
    }

    /// An upper bound for the degree of the gcd in `parameter`. `known` belongs to `a`.
    fn degree_bound(
        self,
        a: &Multivariate,
        known: &mut Images,
        b: &Multivariate,
        parameter: usize,
    ) -> u32 {
        let degrees = [
            known.degrees.get_or_insert_with(|| a.degrees())[parameter],
            b.degree_in(parameter),
        ];
        let prime = self.image_prime();
        for draw in (0..3).take_while(|_| !degrees.contains(&0)) {
            let point = self.image_point(draw);
            let a = known
                .images
                .entry((parameter, draw))
                .or_insert_with(|| a.image(prime, &point, parameter))
                .clone();
            let b = b.image(prime, &point, parameter);
            // A divisor keeps its degree in an image wherever its multiple does.
            if a.len() > degrees[0] as usize || b.len() > degrees[1] as usize {
                return gcd_degree(prime, a, b);
            }
        }
        degrees[0].min(degrees[1])
    }

    /// Whether `polynomial` and `factor` are shown to be coprime at little cost. `known` belongs to the first.
    pub(super) fn are_plainly_coprime(
        self,
        polynomial: &Multivariate,
        known: &mut Images,
        factor: &Multivariate,
    ) -> bool {
        // If a power of the parameter has a number as its coefficient, then every divisor involves that parameter.
        let is_in_every_divisor = |&parameter: &usize| {
            let stands_alone = |own: &[u32]| own.iter().sum::<u32>() == own[parameter];
            let is_only = |power| {
                factor
                    .terms()
                    .filter(|(own, _)| own[parameter] == power)
                    .count()
                    == 1
            };
            factor
                .terms()
                .any(|(own, _)| stands_alone(own) && is_only(own[parameter]))
        };
        // So it does if the coefficients of its powers are coprime.
        let has_no_content = |&parameter: &usize| {
            polynomial.len() > FAR_LONGER * factor.len()
                && self.content_in(factor, parameter).is_constant()
        };
        let mut is_absent =
            |parameter| self.degree_bound(polynomial, known, factor, parameter) == 0;
        match factor
            .support()
            .find(is_in_every_divisor)
            .or_else(|| factor.support().find(has_no_content))
        {
            Some(parameter) => is_absent(parameter),
            None => factor.support().all(is_absent),
        }
    }

    /// The primitive gcd of two polynomials that are not zero.
    pub(crate) fn gcd(self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        let (long, short) = if (a.degree(), a.len()) >= (b.degree(), b.len()) {
            (a, b)
        } else {
            (b, a)
        };
        let known = &mut Images::default();
        if self.are_plainly_coprime(long, known, short) {
            return self.one();
        }
        let short = self.primitive(short.clone());
        if self.divide(long, &short).is_some() {
            return short;
        }
        let mut images = 1_usize;
        for parameter in long
            .support()
            .chain(short.support())
            .collect::<BTreeSet<_>>()
        {
            match self.degree_bound(long, known, &short, parameter) {
                0 => {
                    return self.gcd_of_all(
                        [long, &short]
                            .into_iter()
                            .flat_map(|own| own.by_powers(parameter).into_values()),
                    );
                }
                degree => images = images.saturating_mul(degree as usize + 2),
            }
        }
        // The modular method takes no note of missing terms.
        let is_dense = images <= long.len() * short.len();
        let gcd = match self.prime {
            Some(prime) => is_dense
                .then(|| self.gcd_by_values(prime, long, &short))
                .flatten(),
            None => self
                .gcd_by_numbers(long, &short)
                .or_else(|| is_dense.then(|| self.gcd_by_primes(long, &short))),
        };
        gcd.map_or_else(
            || self.gcd_by_remainders(long, &short),
            |gcd| self.primitive(gcd),
        )
    }

    /// The primitive gcd of the coefficients of the powers of `parameter`.
    pub(crate) fn content_in(self, polynomial: &Multivariate, parameter: usize) -> Multivariate {
        self.gcd_of_all(polynomial.by_powers(parameter).into_values())
    }

    pub(super) fn gcd_of_all(
        self,
        polynomials: impl Iterator<Item = Multivariate>,
    ) -> Multivariate {
        let mut polynomials: Vec<Multivariate> = polynomials.collect();
        polynomials.sort_by_key(Multivariate::len);
        let gcd = polynomials.into_iter().reduce(|gcd, next| {
            if gcd.is_constant() {
                gcd
            } else {
                self.gcd(&gcd, &next)
            }
        });
        self.primitive(gcd.unwrap_or_else(|| self.zero()))
    }

    /// The gcd over Z, with its content, by the heuristic of Char, Geddes and Gonnet. A parameter becomes a number
    /// above twice the coefficients, and the digits of the values' gcd are the answer if they divide both polynomials.
    pub(super) fn gcd_by_numbers(self, a: &Multivariate, b: &Multivariate) -> Option<Multivariate> {
        let content = self.content(a).gcd(&self.content(b));
        let Some(parameter) = a
            .support()
            .chain(b.support())
            .next()
            .filter(|_| !a.is_constant() && !b.is_constant())
        else {
            return Some(self.constant(content));
        };
        let [a, b] = [a, b].map(|own| self.primitive(own.clone()));
        let longest = a
            .coefficients()
            .iter()
            .chain(b.coefficients())
            .map(|value| value.magnitude().bits())
            .max()?;
        let degrees = (0..self.width)
            .map(|parameter| u64::from(a.degree_in(parameter).max(b.degree_in(parameter))) + 1);
        let digits = degrees.fold(1, u64::saturating_mul);
        let attempts = [longest + 8, 2 * longest + 24, 4 * longest + 64];
        attempts
            .into_iter()
            .take_while(|&bits| bits.saturating_mul(digits) <= MOST_BITS)
            .find_map(|bits| {
                let base = (BigInt::from(1) << bits) + 27;
                let [a_value, b_value] =
                    [&a, &b].map(|own| self.with_number(own, parameter, &base));
                let gcd = self.primitive(self.digits(
                    &self.gcd_by_numbers(&a_value, &b_value)?,
                    parameter,
                    &base,
                ));
                (self.divide(&a, &gcd).is_some() && self.divide(&b, &gcd).is_some())
                    .then(|| self.scale(gcd, &content))
            })
    }

    pub(super) fn with_number(
        self,
        polynomial: &Multivariate,
        parameter: usize,
        number: &BigInt,
    ) -> Multivariate {
        let (mut power, mut reached, mut summands) = (BigInt::from(1), 0, Vec::new());
        for (exponent, coefficient) in polynomial.by_powers(parameter) {
            power *= number.pow(exponent - std::mem::replace(&mut reached, exponent));
            power = self.wrap(power.into()).to_big();
            summands.push([coefficient, self.constant(power.clone().into())]);
        }
        self.dot(&summands.iter().map(<[_; 2]>::each_ref).collect::<Vec<_>>())
    }

    /// The polynomial with the least coefficients that becomes `value` when `parameter` is `base`.
    fn digits(self, value: &Multivariate, parameter: usize, base: &BigInt) -> Multivariate {
        let (half, mut terms) = (base >> 1_u8, Vec::new());
        for (exponents, coefficient) in value.terms() {
            let (mut exponents, mut rest) = (exponents.to_vec(), coefficient.to_big());
            while !rest.is_zero() {
                let (quotient, digit) = (rest + &half).div_mod_floor(base);
                terms.push((exponents.clone(), (digit - &half).into()));
                rest = quotient;
                exponents[parameter] += 1;
            }
        }
        self.sum(terms)
    }

    /// Euclid's algorithm in one parameter of `b`, with the content taken out of each remainder.
    pub(super) fn gcd_by_remainders(self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        let Some(parameter) = b.support().min_by_key(|&parameter| b.degree_in(parameter)) else {
            return self.one();
        };
        let split = |own: &Multivariate| {
            let content = self.content_in(own, parameter);
            (
                self.primitive(self.divide(own, &content).expect("a content divides")),
                content,
            )
        };
        let ((mut a, a_content), (mut b, b_content)) = (split(a), split(b));
        loop {
            let remainder = self.pseudo_remainder(a, &b, parameter);
            if remainder.is_zero() {
                return self.mul(&b, &self.gcd(&a_content, &b_content));
            }
            (a, b) = (b, split(&remainder).0);
        }
    }

    /// The remainder in `parameter` of `dividend` times a power of the divisor's leading coefficient.
    fn pseudo_remainder(
        self,
        mut dividend: Multivariate,
        divisor: &Multivariate,
        parameter: usize,
    ) -> Multivariate {
        let (degree, lead) = divisor
            .by_powers(parameter)
            .pop_last()
            .expect("a divisor is not zero");
        while let Some((top, coefficient)) = dividend
            .by_powers(parameter)
            .pop_last()
            .filter(|top| top.0 >= degree)
        {
            let shift = self.scale(self.power_of(parameter, top - degree), &Integer::Small(-1));
            dividend = self.dot(&[
                [&lead, &dividend],
                [&self.mul(&shift, &coefficient), divisor],
            ]);
        }
        dividend
    }
}

/// The degree of the gcd of two polynomials modulo `prime`, from their coefficients without zeros at the top.
fn gcd_degree(prime: Prime, mut a: Vec<u32>, mut b: Vec<u32>) -> u32 {
    while !b.is_empty() {
        prime.divide_polynomial(&mut a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    a.len() as u32 - 1
}
