//! Greatest common divisors of polynomials.
//!
//! Nearly always two polynomials are coprime, or one divides the other. One image in a single parameter modulo a prime
//! shows the first, and a division the second. The general methods come only after those: the one by
//! numbers for small polynomials over Z, a [modular](super::modular_gcd) one for dense ones, and else remainders.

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
        let a_degree = known.degrees.get_or_insert_with(|| a.degrees())[parameter];
        let b_degree = b.degree_in(parameter);
        if a_degree == 0 || b_degree == 0 {
            return 0;
        }
        let prime = self.image_prime();
        for draw in 0..3 {
            let point = self.image_point(draw);
            let entry = known.images.entry((parameter, draw));
            let a = entry.or_insert_with(|| a.image(prime, &point, parameter));
            let b = b.image(prime, &point, parameter);
            // A divisor keeps its degree in an image wherever its multiple does.
            if a.len() > a_degree as usize || b.len() > b_degree as usize {
                return gcd_degree(prime, a.clone(), b);
            }
        }
        a_degree.min(b_degree)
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
            let monomials = || factor.terms().map(|(exponents, _)| exponents);
            let stands_alone =
                |exponents: &[u32]| exponents.iter().sum::<u32>() == exponents[parameter];
            let terms_with = |power| {
                monomials()
                    .filter(|exponents| exponents[parameter] == power)
                    .count()
            };
            monomials()
                .any(|exponents| stands_alone(exponents) && terms_with(exponents[parameter]) == 1)
        };
        // So it does if the coefficients of its powers are coprime.
        let has_no_content = |&parameter: &usize| {
            polynomial.len() > FAR_LONGER * factor.len()
                && self.content_in(factor, parameter).is_constant()
        };
        let mut is_absent =
            |parameter| self.degree_bound(polynomial, known, factor, parameter) == 0;
        let telling = factor.support().find(is_in_every_divisor);
        match telling.or_else(|| factor.support().find(has_no_content)) {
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
        let mut parameters: Vec<usize> = long.support().chain(short.support()).collect();
        parameters.sort_unstable();
        parameters.dedup();
        for parameter in parameters {
            let degree = self.degree_bound(long, known, &short, parameter);
            if degree == 0 {
                let mut coefficients = long.coefficients_of_powers(parameter);
                coefficients.append(&mut short.coefficients_of_powers(parameter));
                return self.gcd_of_all(coefficients);
            }
            images = images.saturating_mul(degree as usize + 2);
        }
        if self.prime.is_none()
            && let Some(gcd) = self.gcd_by_numbers(long, &short)
        {
            return self.primitive(gcd);
        }
        // The modular method takes no note of missing terms.
        let is_dense = images <= long.len() * short.len();
        if is_dense && let Some(gcd) = self.gcd_by_images(long, &short) {
            return self.primitive(gcd);
        }
        self.gcd_by_remainders(long, &short)
    }

    /// The primitive gcd of the coefficients of the powers of `parameter`.
    pub(crate) fn content_in(self, polynomial: &Multivariate, parameter: usize) -> Multivariate {
        self.gcd_of_all(polynomial.coefficients_of_powers(parameter))
    }

    pub(super) fn gcd_of_all(self, mut polynomials: Vec<Multivariate>) -> Multivariate {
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
        if a.is_constant() || b.is_constant() {
            return Some(self.constant(content));
        }
        let parameter = a.support().next()?;
        let a = self.primitive(a.clone());
        let b = self.primitive(b.clone());
        let coefficients = a.coefficients().iter().chain(b.coefficients());
        let longest = coefficients.map(|value| value.magnitude().bits()).max()?;
        let mut digits = 1_u64;
        for (a_degree, b_degree) in a.degrees().into_iter().zip(b.degrees()) {
            digits = digits.saturating_mul(u64::from(a_degree.max(b_degree)) + 1);
        }
        for bits in [longest + 8, 2 * longest + 24, 4 * longest + 64] {
            if bits.saturating_mul(digits) > MOST_BITS {
                break;
            }
            let base = (BigInt::from(1) << bits) + 27;
            let a_value = self.with_number(&a, parameter, &base);
            let b_value = self.with_number(&b, parameter, &base);
            let Some(value) = self.gcd_by_numbers(&a_value, &b_value) else {
                continue;
            };
            let gcd = self.primitive(self.digits(&value, parameter, &base));
            if self.divides_both(&gcd, [&a, &b]) {
                return Some(self.scale(gcd, &content));
            }
        }
        None
    }

    pub(super) fn with_number(
        self,
        polynomial: &Multivariate,
        parameter: usize,
        number: &BigInt,
    ) -> Multivariate {
        let mut power = BigInt::from(1);
        let mut reached = 0;
        let mut summands = Vec::new();
        for (exponent, coefficient) in polynomial.by_powers(parameter) {
            power *= number.pow(exponent - reached);
            reached = exponent;
            power = self.wrap(power.into()).to_big();
            summands.push([coefficient, self.constant(power.clone().into())]);
        }
        self.dot(&summands.iter().map(<[_; 2]>::each_ref).collect::<Vec<_>>())
    }

    /// The polynomial with the least coefficients that becomes `value` when `parameter` is `base`.
    fn digits(self, value: &Multivariate, parameter: usize, base: &BigInt) -> Multivariate {
        let half = base >> 1_u8;
        let mut terms = Vec::new();
        for (exponents, coefficient) in value.terms() {
            let mut exponents = exponents.to_vec();
            let mut rest = coefficient.to_big();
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
        let split = |polynomial: &Multivariate| {
            let content = self.content_in(polynomial, parameter);
            let quotient = self
                .divide(polynomial, &content)
                .expect("a content divides");
            (self.primitive(quotient), content)
        };
        let (mut a, a_content) = split(a);
        let (mut b, b_content) = split(b);
        loop {
            let remainder = self.pseudo_remainder(a, &b, parameter);
            if remainder.is_zero() {
                return self.mul(&b, &self.gcd(&a_content, &b_content));
            }
            a = b;
            (b, _) = split(&remainder);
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
        while let Some((top, coefficient)) = dividend.by_powers(parameter).pop_last()
            && top >= degree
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
