//! Bounds on the denominator, the degree and the coefficients of each node of a circuit.
//!
//! The denominators of the leaves are products of *atoms*, which are numbers and polynomials, and of parameters. A
//! node times certain powers of the atoms is a polynomial in the parameters and their inverses, with integer
//! coefficients: its *numerator*. Nothing needs the atoms to be coprime, but the bounds are sharper if they are.
//!
//! The degrees and the bits of a [`Bound`] are those of the numerator less those of the atoms. So they stay valid if
//! both gain another atom, as happens in a sum.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::circuit::{Circuit, Gate, Question};
use crate::arithmetic::{Fraction, Integer, Multivariate, is_prime};
use crate::error::Result;
use crate::runtime::Context;

/// The primes below this are atoms of their own, since most denominators share them.
const SMALL_PRIMES: u32 = 256;
/// A node with a larger number in its bound has none. This keeps all arithmetic on bounds from overflowing.
const LARGEST: i64 = 1 << 24;

/// What is known of a polynomial with integer coefficients that is zero just if a node is.
pub(super) struct Extent {
    /// At least its total degree.
    pub(super) degree: u64,
    /// At least its degree in each parameter.
    pub(super) degrees: SmallVec<[u64; 4]>,
    /// No coefficient exceeds 2 to this power.
    pub(super) bits: u64,
}

/// The extents of the nodes of each question.
pub(super) fn extents(
    context: &Context,
    circuit: &Circuit,
    questions: &[Question],
) -> Result<Vec<Vec<Extent>>> {
    let mut atoms = Atoms::default();
    let mut bounds: Vec<Option<Bound>> = Vec::with_capacity(circuit.len());
    for index in 0..circuit.len() {
        context.check()?;
        let bound = match circuit.gate(index) {
            Gate::Leaf(value) => Some(atoms.bound_of(&circuit.field().as_fraction(value))),
            Gate::Sum(products) => {
                let factors = products
                    .iter()
                    .map(|[a, b]| Some([bounds[a.index()].as_ref()?, bounds[b.index()].as_ref()?]));
                Bound::of_sum(factors)
            }
        };
        bounds.push(bound.filter(Bound::is_moderate));
    }
    let of_question = |question: &Question| {
        let zeros = question.zeros.iter();
        zeros
            .map(|node| atoms.extent(bounds[node.index()].as_ref()))
            .collect()
    };
    Ok(questions.iter().map(of_question).collect())
}

/// A power of an atom.
#[derive(Clone, Copy)]
struct Pole {
    atom: u32,
    exponent: u32,
}

/// By rising atom, each atom once.
type Poles = SmallVec<[Pole; 8]>;

/// Bounds on the exponents of one parameter.
#[derive(Clone, Copy)]
struct Span {
    /// In the numerator itself: a further atom cannot lower it.
    lowest: i64,
    highest: i64,
}

#[derive(Clone)]
struct Bound {
    poles: Poles,
    degree: i64,
    /// By parameter.
    spans: SmallVec<[Span; 2]>,
    /// The logarithm of the *norm*, which is the sum of the absolute values of the coefficients.
    bits: i64,
}

impl Bound {
    fn of_polynomial(polynomial: &Multivariate) -> Self {
        let span = |parameter| {
            let exponents = polynomial
                .terms()
                .map(|(exponents, _)| exponents[parameter]);
            Span {
                lowest: exponents.clone().min().unwrap_or(0).into(),
                highest: exponents.max().unwrap_or(0).into(),
            }
        };
        let mut norm = BigUint::zero();
        for coefficient in polynomial.coefficients() {
            match coefficient {
                Integer::Small(small) => norm += small.unsigned_abs(),
                Integer::Big(big) => norm += big.magnitude(),
            }
        }
        Self {
            poles: Poles::new(),
            degree: polynomial.degree() as i64,
            spans: (0..polynomial.domain().width).map(span).collect(),
            bits: log2(norm),
        }
    }

    /// For the sum of the products of these factors, if all have a bound.
    fn of_sum<'a>(
        mut factors: impl ExactSizeIterator<Item = Option<[&'a Self; 2]>>,
    ) -> Option<Self> {
        let count = factors.len();
        let mut sum = Self::of_product(factors.next()??);
        for pair in factors {
            let product = Self::of_product(pair?);
            sum.poles = merged(&sum.poles, &product.poles, u32::max);
            sum.degree = sum.degree.max(product.degree);
            sum.bits = sum.bits.max(product.bits);
            for (span, other) in sum.spans.iter_mut().zip(product.spans) {
                span.lowest = span.lowest.min(other.lowest);
                span.highest = span.highest.max(other.highest);
            }
        }
        sum.bits += i64::from(count.next_power_of_two().ilog2());
        Some(sum)
    }

    fn of_product([a, b]: [&Self; 2]) -> Self {
        let span = |(a, b): (&Span, &Span)| Span {
            lowest: a.lowest + b.lowest,
            highest: a.highest + b.highest,
        };
        Self {
            poles: merged(&a.poles, &b.poles, |a, b| a + b),
            degree: a.degree + b.degree,
            spans: a.spans.iter().zip(&b.spans).map(span).collect(),
            bits: a.bits + b.bits,
        }
    }

    /// Adds the degrees and the bits of `atom`, so many times.
    fn gain(&mut self, atom: &Self, times: i64) {
        self.degree += times * atom.degree;
        self.bits += times * atom.bits;
        for (span, of_atom) in self.spans.iter_mut().zip(&atom.spans) {
            span.highest += times * of_atom.highest;
        }
    }

    fn is_moderate(&self) -> bool {
        let exponents = self.poles.iter().map(|pole| pole.exponent.into());
        let ends = self
            .spans
            .iter()
            .flat_map(|span| [span.lowest, span.highest]);
        let mut numbers = exponents.chain(ends).chain([self.degree, self.bits]);
        numbers.all(|number: i64| number.abs() <= LARGEST)
    }
}

/// The poles of both, with `combine` applied to the exponents of a shared atom.
fn merged(mut a: &[Pole], mut b: &[Pole], combine: impl Fn(u32, u32) -> u32) -> Poles {
    let mut poles = Poles::with_capacity(a.len().max(b.len()));
    while let ([first, a_rest @ ..], [second, b_rest @ ..]) = (a, b) {
        match first.atom.cmp(&second.atom) {
            Ordering::Less => {
                poles.push(*first);
                a = a_rest;
            }
            Ordering::Greater => {
                poles.push(*second);
                b = b_rest;
            }
            Ordering::Equal => {
                let exponent = combine(first.exponent, second.exponent);
                poles.push(Pole { exponent, ..*first });
                a = a_rest;
                b = b_rest;
            }
        }
    }
    poles.extend_from_slice(a);
    poles.extend_from_slice(b);
    poles
}

/// The binary logarithm, rounded up, or 0 for 0.
fn log2(number: BigUint) -> i64 {
    if number.is_zero() {
        return 0;
    }
    (number - 1_u8).bits() as i64
}

#[derive(Default)]
struct Atoms {
    /// By atom. A number has no spans.
    bounds: Vec<Bound>,
    polynomials: FxHashMap<Arc<Multivariate>, u32>,
    numbers: FxHashMap<BigUint, u32>,
    /// The integers that have been split into atoms.
    scales: FxHashMap<Integer, Poles>,
}

impl Atoms {
    fn bound_of(&mut self, fraction: &Fraction) -> Bound {
        let mut bound = Bound::of_polynomial(&fraction.numerator);
        let mut poles = self.split(&fraction.scale);
        for factor in &fraction.factors {
            let exponent = factor.exponent;
            if let Some(parameter) = as_parameter(&factor.base) {
                bound.degree -= i64::from(exponent);
                bound.spans[parameter].lowest -= i64::from(exponent);
                bound.spans[parameter].highest -= i64::from(exponent);
            } else {
                let atom = self.polynomial(&factor.base);
                poles = merged(&poles, &[Pole { atom, exponent }], |a, b| a + b);
            }
        }
        for pole in &poles {
            bound.gain(&self.bounds[pole.atom as usize], -i64::from(pole.exponent));
        }
        Bound { poles, ..bound }
    }

    fn polynomial(&mut self, polynomial: &Arc<Multivariate>) -> u32 {
        *self
            .polynomials
            .entry(polynomial.clone())
            .or_insert_with(|| {
                self.bounds.push(Bound::of_polynomial(polynomial));
                self.bounds.len() as u32 - 1
            })
    }

    fn number(&mut self, number: BigUint) -> u32 {
        *self.numbers.entry(number).or_insert_with_key(|number| {
            self.bounds.push(Bound {
                poles: Poles::new(),
                degree: 0,
                spans: SmallVec::new(),
                bits: log2(number.clone()),
            });
            self.bounds.len() as u32 - 1
        })
    }

    /// A positive `scale` as a product of small primes, and of what those leave.
    fn split(&mut self, scale: &Integer) -> Poles {
        if let Some(poles) = self.scales.get(scale) {
            return poles.clone();
        }
        let mut poles = Poles::new();
        let mut rest = scale.magnitude().into_owned();
        for prime in (2..SMALL_PRIMES).filter(|&number| is_prime(number)) {
            if rest.is_one() {
                break;
            }
            let mut exponent = 0;
            while (&rest % prime).is_zero() {
                rest /= prime;
                exponent += 1;
            }
            if exponent > 0 {
                let atom = self.number(prime.into());
                poles.push(Pole { atom, exponent });
            }
        }
        if !rest.is_one() {
            let atom = self.number(rest);
            poles.push(Pole { atom, exponent: 1 });
        }
        poles.sort_unstable_by_key(|pole| pole.atom);
        self.scales.insert(scale.clone(), poles.clone());
        poles
    }

    /// That of the numerator, divided by its lowest power of each parameter. Without a bound, no grid is large enough.
    fn extent(&self, bound: Option<&Bound>) -> Extent {
        let Some(bound) = bound else {
            return Extent {
                degree: u64::MAX,
                degrees: smallvec![],
                bits: 0,
            };
        };
        let mut numerator = bound.clone();
        for pole in &bound.poles {
            numerator.gain(&self.bounds[pole.atom as usize], pole.exponent.into());
        }
        let spans = numerator.spans.iter();
        let lowest: i64 = spans.clone().map(|span| span.lowest).sum();
        let natural = |number: i64| u64::try_from(number).expect("a bound is not below zero");
        Extent {
            degree: natural(numerator.degree - lowest),
            degrees: spans
                .map(|span| natural(span.highest - span.lowest))
                .collect(),
            bits: natural(numerator.bits),
        }
    }
}

/// The parameter that `polynomial` is, if it is one.
fn as_parameter(polynomial: &Multivariate) -> Option<usize> {
    let is_parameter = polynomial.coefficients() == [Integer::ONE] && polynomial.degree() == 1;
    polynomial.support().next().filter(|_| is_parameter)
}
