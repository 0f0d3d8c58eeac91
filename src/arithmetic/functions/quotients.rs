//! Exact quotients of polynomials.

use std::collections::binary_heap::{BinaryHeap, PeekMut};

use num_bigint::BigUint;

use super::packed::{Key, Radix};
use super::{Domain, Multivariate};
use crate::arithmetic::Integer;

/// A table with a cell for every possible term is used if it has at most so many for each product of terms.
const CELLS_FOR_A_PRODUCT: usize = 2;
const MOST_CELLS: usize = 1 << 20;

struct Division<'a> {
    radix: Radix,
    dividend: &'a Multivariate,
    divisor: &'a Multivariate,
    /// The degrees of the quotient.
    room: Vec<u32>,
    /// As far as it is known.
    quotient: Multivariate,
    exponents: Vec<u32>,
}

impl Domain {
    /// The quotient by a primitive `divisor`, if that divides.
    pub(crate) fn divide(self, dividend: &Multivariate, divisor: &Multivariate) -> Option<Multivariate> {
        if dividend.is_zero() {
            return Some(self.zero());
        }
        let degrees = dividend.degrees();
        let room = degrees.iter().zip(divisor.degrees()).map(|(degree, taken)| degree.checked_sub(taken));
        let room = room.collect::<Option<_>>()?;
        let (radix, exponents) = (Radix::new(self, [degrees].into_iter()), vec![0; self.width]);
        let division = Division { radix, dividend, divisor, room, quotient: self.zero(), exponents };
        let most = (dividend.len() * divisor.len()).saturating_mul(CELLS_FOR_A_PRODUCT).min(MOST_CELLS);
        match division.radix.volume() {
            Some(volume) if volume <= most as u64 => division.by_table(volume as usize),
            Some(_) => division.by_heap::<u64>(),
            None => division.by_heap::<BigUint>(),
        }
    }
}

impl Division<'_> {
    /// Extends the quotient by what cancels the leading term of the remainder, and returns minus its coefficient.
    fn cancel<K: Key>(&mut self, key: K, value: Integer) -> Option<Integer> {
        self.radix.digits(key, &mut self.exponents);
        for ((exponent, &taken), &room) in self.exponents.iter_mut().zip(self.divisor.exponents(0)).zip(&self.room) {
            *exponent = exponent.checked_sub(taken).filter(|&left| left <= room)?;
        }
        let lead = &self.divisor.coefficients()[0];
        let factor = Some(value.divided_by(lead)).filter(|factor| lead.is_one() || factor.times(lead) == value)?;
        self.quotient.push(self.exponents.iter().copied(), factor.clone());
        Some(factor.negated())
    }

    fn by_table(mut self, volume: usize) -> Option<Multivariate> {
        let (mut rest, keys) = (vec![Integer::ZERO; volume], self.radix.keys::<u64>(self.divisor));
        for (key, value) in self.radix.keys::<u64>(self.dividend).into_iter().zip(self.dividend.coefficients()) {
            rest[key as usize] = value.clone();
        }
        while let Some(value) = rest.pop() {
            let (top, value) = (rest.len() as u64, self.radix.domain.wrap(value));
            if !value.is_zero() {
                let factor = self.cancel(top, value)?;
                for (key, value) in keys.iter().zip(self.divisor.coefficients()).skip(1) {
                    rest[(top - keys[0] + key) as usize].add_product(&factor, value);
                }
            }
        }
        Some(self.quotient)
    }

    /// Johnson's method: a heap has the next product of each term of the divisor.
    fn by_heap<K: Key>(mut self) -> Option<Multivariate> {
        let (keys, values) = (self.radix.keys::<K>(self.divisor), self.divisor.coefficients());
        let mut terms = self.radix.keys::<K>(self.dividend).into_iter().zip(self.dividend.coefficients()).peekable();
        // By term of the divisor, the term of the quotient that it multiplies next. It waits if that is not known yet.
        let (mut partners, mut waiting): (_, Vec<usize>) = (vec![0; keys.len()], (1..keys.len()).collect());
        let (mut products, mut negated) = (BinaryHeap::<(K, usize)>::new(), Vec::<(K, Integer)>::new());
        while let Some(key) = terms.peek().map(|term| &term.0).max(products.peek().map(|product| &product.0)).cloned() {
            let mut value = terms.next_if(|term| term.0 == key).map_or(Integer::ZERO, |term| term.1.clone());
            while let Some(mut top) = products.peek_mut().filter(|top| top.0 == key) {
                let term = top.1;
                value.add_product(&values[term], &negated[partners[term]].1);
                partners[term] += 1;
                match negated.get(partners[term]) {
                    Some((shift, _)) => top.0 = shift.clone() + keys[term].clone(),
                    None => waiting.push(PeekMut::pop(top).1),
                }
            }
            let value = self.radix.domain.wrap(value);
            if !value.is_zero() {
                let (factor, shift) = (self.cancel(key.clone(), value)?, key - keys[0].clone());
                products.extend(waiting.drain(..).map(|term| (shift.clone() + keys[term].clone(), term)));
                negated.push((shift, factor));
            }
        }
        Some(self.quotient)
    }
}
