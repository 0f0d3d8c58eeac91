//! Greatest common divisors from those of images, by Brown's method.
//!
//! Over Z an image is taken modulo a prime, and over GF(p) at a value of one parameter. Each image's gcd is given a
//! leading coefficient that the true one divides, so that they fit together. One with a higher leading monomial than
//! another is unlucky. Once a further image changes nothing, two divisions confirm the result.

use std::cmp::Ordering;

use super::{Domain, Multivariate};
use crate::arithmetic::{Integer, Prime, is_prime};

/// The images so far.
struct Lift {
    /// Their leading monomial.
    lead: Vec<u32>,
    /// The product of their primes, or of their `parameter - value`.
    modulus: Multivariate,
    /// The least polynomial that has them.
    sum: Multivariate,
}

impl Lift {
    /// The lift that `image` is to join: the one in `lift` or a new one, unless the image is unlucky.
    fn for_image<'a>(
        lift: &'a mut Option<Self>,
        domain: Domain,
        image: &Multivariate,
    ) -> Option<&'a mut Self> {
        let lead = image.exponents(0);
        let comparison = lift.as_ref().map(|known| lead.cmp(&known.lead));
        match comparison {
            None | Some(Ordering::Less) => Some(lift.insert(Self {
                lead: lead.to_vec(),
                modulus: domain.one(),
                sum: domain.zero(),
            })),
            Some(Ordering::Equal) => lift.as_mut(),
            Some(Ordering::Greater) => None,
        }
    }

    /// Newton's step, for one more `factor` of the modulus.
    fn extend(&mut self, digit: &Multivariate, factor: &Multivariate) {
        let domain = self.sum.domain();
        self.sum = domain.dot(&[[&self.sum, &domain.one()], [digit, &self.modulus]]);
        self.modulus = domain.mul(&self.modulus, factor);
    }
}

impl Domain {
    /// `(image * lead - sum) / modulus` for three images over GF(p), of which `lead` and `modulus` are constants.
    fn digit(
        self,
        prime: Prime,
        image: &Multivariate,
        [lead, sum, modulus]: [Multivariate; 3],
    ) -> Multivariate {
        let inverse = prime.inverse(modulus.coefficients()[0].residue(prime));
        self.dot(&[
            [image, &self.scale(lead, &inverse.into())],
            [&sum, &self.constant(prime.neg(inverse).into())],
        ])
    }

    pub(super) fn divides_both(
        self,
        divisor: &Multivariate,
        multiples: [&Multivariate; 2],
    ) -> bool {
        multiples
            .into_iter()
            .all(|multiple| self.divide(multiple, divisor).is_some())
    }

    /// The polynomial of this domain with the monomials of `polynomial`, and a `value` for each of its coefficients.
    fn with_coefficients(
        self,
        polynomial: &Multivariate,
        value: impl Fn(&Integer) -> Integer,
    ) -> Multivariate {
        let mut result = self.zero();
        for (exponents, coefficient) in polynomial.terms() {
            result.push(exponents.iter().copied(), value(coefficient));
        }
        result
    }

    /// The gcd by the method that suits the domain, if that applies.
    pub(super) fn gcd_by_images(self, a: &Multivariate, b: &Multivariate) -> Option<Multivariate> {
        match self.prime {
            Some(prime) => self.gcd_by_values(prime, a, b),
            None => Some(self.gcd_by_primes(a, b)),
        }
    }

    /// The primitive gcd over Z.
    fn gcd_by_primes(self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        let a_lead = &a.coefficients()[0];
        let b_lead = &b.coefficients()[0];
        let lead = self.constant(a_lead.gcd(b_lead));
        let mut state = None;
        let primes = (0..1 << 31).rev().filter(|&number| is_prime(number));
        for prime in primes.map(Prime) {
            let domain = Self {
                prime: Some(prime),
                ..self
            };
            let image = |polynomial: &Multivariate| {
                domain.with_coefficients(polynomial, |value| value.residue(prime).into())
            };
            if a_lead.residue(prime) == 0 || b_lead.residue(prime) == 0 {
                continue;
            }
            let gcd = domain.gcd(&image(a), &image(b));
            let Some(lift) = Lift::for_image(&mut state, self, &gcd) else {
                continue;
            };
            let digit = domain.digit(prime, &gcd, [&lead, &lift.sum, &lift.modulus].map(image));
            if digit.is_zero() {
                let candidate = self.primitive(lift.sum.clone());
                if self.divides_both(&candidate, [a, b]) {
                    return candidate;
                }
            }
            let whole = i64::from(prime.0);
            let half = whole / 2;
            let signed = |value: &Integer| {
                Integer::Small((i64::from(value.residue(prime)) + half) % whole - half)
            };
            lift.extend(
                &self.with_coefficients(&digit, signed),
                &self.constant(prime.0.into()),
            );
        }
        unreachable!("no polynomial that fits in memory needs so many primes")
    }

    /// The monic gcd over GF(p), unless only one parameter occurs or the field has too few values.
    fn gcd_by_values(
        self,
        prime: Prime,
        a: &Multivariate,
        b: &Multivariate,
    ) -> Option<Multivariate> {
        let occurring = || a.support().chain(b.support());
        let last = occurring().max()?;
        if occurring().all(|parameter| parameter == last) {
            return None;
        }
        let (a, a_content) = self.without_content(a, last);
        let (b, b_content) = self.without_content(b, last);
        let a_lead = self.coefficients_in(&a, last).swap_remove(0);
        let b_lead = self.coefficients_in(&b, last).swap_remove(0);
        let lead = self.gcd(&a_lead, &b_lead);
        let mut state = None;
        // Small values are often unlucky.
        for value in (0..prime.0).map(|step| prime.add(step, prime.scattered(0, last as u32))) {
            let image =
                |polynomial: &Multivariate| self.with_number(polynomial, last, &value.into());
            if image(&lead).is_zero() {
                continue;
            }
            let gcd = self.gcd(&image(&a), &image(&b));
            let Some(lift) = Lift::for_image(&mut state, self, &gcd) else {
                continue;
            };
            let digit = self.digit(prime, &gcd, [&lead, &lift.sum, &lift.modulus].map(image));
            if digit.is_zero() {
                let (candidate, _) = self.without_content(&lift.sum, last);
                let candidate = self.primitive(candidate);
                if self.divides_both(&candidate, [&a, &b]) {
                    return Some(self.mul(&candidate, &self.gcd(&a_content, &b_content)));
                }
            }
            let mut factor = self.power_of(last, 1);
            factor.push(std::iter::repeat_n(0, self.width), prime.neg(value).into());
            lift.extend(&digit, &factor);
        }
        None
    }

    /// The coefficients of the monomials in the earlier parameters, falling. No parameter after `last` may occur.
    fn coefficients_in(self, polynomial: &Multivariate, last: usize) -> Vec<Multivariate> {
        let terms: Vec<_> = polynomial.terms().collect();
        let coefficient = |alike: &[(&[u32], &Integer)]| {
            self.sum(alike.iter().map(|&(exponents, value)| {
                ([&vec![0; last], &exponents[last..]].concat(), value.clone())
            }))
        };
        terms
            .chunk_by(|(a, _), (b, _)| a[..last] == b[..last])
            .map(coefficient)
            .collect()
    }

    /// `polynomial` divided by its largest factor in the `last` parameter alone, and that factor.
    fn without_content(
        self,
        polynomial: &Multivariate,
        last: usize,
    ) -> (Multivariate, Multivariate) {
        let content = self.gcd_of_all(self.coefficients_in(polynomial, last));
        let quotient = self.divide(polynomial, &content);
        (quotient.expect("a content divides"), content)
    }
}
