//! Whole elements as flat arrays, with coefficients in the 64-bit words that GMP imports and exports.

use std::mem::MaybeUninit;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use super::algebra::pbw_algebra;
use super::arguments::{array, buffer, free_module, invalid, need};
use super::element::pbw_element;
use super::guard::{answer_pair, create, guard};
use super::options::{pbw_options, settings};
use super::status::pbw_status;
use crate::runtime::{Context, run};
use crate::{Algebra, Element, Result};

/// The arrays of `pbw_element_from_arrays`.
struct Arrays<'a> {
    exponents: &'a [u32],
    components: &'a [u32],
    signs: &'a [i8],
    lengths: &'a [usize],
    words: &'a [u64],
}

impl Arrays<'_> {
    fn check(&self) -> Result<()> {
        if let Some(term) = self.signs.iter().position(|sign| !matches!(sign, -1..=1)) {
            return Err(invalid(format!(
                "`signs[{term}]` is {}, not -1, 0 or 1",
                self.signs[term]
            )));
        }
        if self
            .lengths
            .iter()
            .try_fold(0, |sum: usize, &length| sum.checked_add(length))
            != Some(self.words.len())
        {
            return Err(invalid(format!(
                "`lengths` do not add up to the {} words",
                self.words.len()
            )));
        }
        Ok(())
    }

    fn element(
        &self,
        context: &Context,
        algebra: &Algebra,
        rank: Option<usize>,
    ) -> Result<Element> {
        let variables = algebra.variables().len();
        let mut words = self.words;
        let mut stopped = Ok(());
        let mut integer = |sign: i8, length: usize| {
            let (digits, rest) = words.split_at(length);
            words = rest;
            let halves = digits
                .iter()
                .flat_map(|&word| [word as u32, (word >> u32::BITS) as u32]);
            let sign = [Sign::Minus, Sign::NoSign, Sign::Plus][(sign + 1) as usize];
            BigInt::from_biguint(sign, BigUint::new(halves.collect()))
        };
        let terms = self.signs.iter().enumerate().map_while(|(term, &sign)| {
            stopped = context.check();
            stopped.as_ref().ok()?;
            let numerator = integer(sign, self.lengths[2 * term]);
            let denominator = integer(1, self.lengths[2 * term + 1]);
            let component = self
                .components
                .get(term)
                .map_or(0, |&component| component as usize);
            Some((
                &self.exponents[term * variables..][..variables],
                component,
                BigRational::new_raw(numerator, denominator),
            ))
        });
        let element = Element::from_terms(algebra, rank, terms);
        stopped.and(element)
    }
}

/// Makes an element from `term_count` terms. In an algebra of n variables, term t has
///
/// - the standard monomial with the exponents `exponents[n*t]` to `exponents[n*t + n - 1]`,
/// - the component `components[t]`, below `rank`; if `rank` is 0, `components` is not read,
/// - and the coefficient `signs[t]` (-1, 0 or 1) times a fraction, whose numerator is the next `lengths[2*t]` of
///   `words`, and whose denominator is the `lengths[2*t + 1]` after those.
///
/// The least significant word comes first, as with `mpz_export(words, &length, -1, 8, 0, 0, z)`. The lengths add up
/// to `word_count`. Terms may come in any order and may repeat, and fractions need not be in lowest terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_element_from_arrays(
    algebra: Option<&pbw_algebra>,
    rank: usize,
    term_count: usize,
    word_count: usize,
    exponents: *const u32,
    components: *const u32,
    signs: *const i8,
    lengths: *const usize,
    words: *const u64,
    options: Option<&pbw_options>,
    element_out: Option<&mut MaybeUninit<Box<pbw_element>>>,
) -> pbw_status {
    create(element_out, || {
        let algebra: &Algebra = need!(algebra);
        // SAFETY: by the contract, each pointer is NULL or valid for the length that it is given here.
        let arrays = unsafe {
            Arrays {
                exponents: array(
                    "exponents",
                    exponents,
                    term_count.saturating_mul(algebra.variables().len()),
                )?,
                components: array(
                    "components",
                    components,
                    if rank == 0 { 0 } else { term_count },
                )?,
                signs: array("signs", signs, term_count)?,
                lengths: array("lengths", lengths, term_count.saturating_mul(2))?,
                words: array("words", words, word_count)?,
            }
        };
        arrays.check()?;
        run(&settings(options), |context| {
            arrays.element(context, algebra, free_module(rank))
        })
    })
}

/// The terms of an element, and the words of all their coefficients.
fn size(element: &Element) -> Result<(usize, usize)> {
    element.check_rational("arrays of terms")?;
    let terms = element.polynomial.terms();
    let words = terms.iter().map(|term| {
        term.coefficient.numerator().iter_u64_digits().len()
            + term.coefficient.denominator().iter_u64_digits().len()
    });
    Ok((terms.len(), words.sum()))
}

/// The counts of terms and words that pbw_element_to_arrays() needs room for.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_element_size(
    element: Option<&pbw_element>,
    term_count_out: Option<&mut MaybeUninit<usize>>,
    word_count_out: Option<&mut MaybeUninit<usize>>,
) -> pbw_status {
    answer_pair(term_count_out, word_count_out, || size(need!(element)))
}

/// Writes `values` to the start of `room`, and leaves `room` as the part after them.
fn append<T>(room: &mut &mut [MaybeUninit<T>], values: impl IntoIterator<Item = T>) {
    for value in values {
        room.split_off_first_mut()
            .expect("the room was measured")
            .write(value);
    }
}

/// Fills the caller's arrays, which must not overlap, in the layout of pbw_element_from_arrays(). They have room for
/// `term_count` terms and `word_count` words, at least as many as pbw_element_size() gives.
///
/// Terms fall. Coefficients are in lowest terms over Q, and from 1 to p - 1 over GF(p). A denominator of 1 takes one
/// word. `components_out` is not written if the element's rank is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_element_to_arrays(
    element: Option<&pbw_element>,
    term_count: usize,
    word_count: usize,
    exponents_out: *mut u32,
    components_out: *mut u32,
    signs_out: *mut i8,
    lengths_out: *mut usize,
    words_out: *mut u64,
) -> pbw_status {
    guard(|| {
        let element: &Element = need!(element);
        let (terms, words) = size(element)?;
        let is_vector = element.rank().is_some();
        if term_count < terms || word_count < words {
            return Err(invalid(format!(
                "the element needs room for {terms} terms and {words} words"
            )));
        }
        let exponent_count = terms * element.algebra().variables().len();
        let component_count = if is_vector { terms } else { 0 };
        // SAFETY: by the contract, the pointer is NULL or has this room to itself.
        let mut exponents = unsafe { buffer("exponents_out", exponents_out, exponent_count) }?;
        // SAFETY: as above.
        let mut components = unsafe { buffer("components_out", components_out, component_count) }?;
        // SAFETY: as above.
        let mut signs = unsafe { buffer("signs_out", signs_out, terms) }?;
        // SAFETY: as above.
        let mut lengths = unsafe { buffer("lengths_out", lengths_out, 2 * terms) }?;
        // SAFETY: as above.
        let mut words = unsafe { buffer("words_out", words_out, words) }?;
        for term in element.polynomial.terms() {
            let powers = term.monomial.exponents().iter();
            append(&mut exponents, powers.copied());
            if is_vector {
                append(&mut components, [term.monomial.component().into()]);
            }
            let is_negative = term.coefficient.is_negative();
            append(&mut signs, [if is_negative { -1 } else { 1 }]);
            for digits in [
                term.coefficient.numerator().iter_u64_digits(),
                term.coefficient.denominator().iter_u64_digits(),
            ] {
                append(&mut lengths, [digits.len()]);
                append(&mut words, digits);
            }
        }
        Ok(())
    })
}
