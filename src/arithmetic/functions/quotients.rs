//! Exact quotients of polynomials.

use std::collections::binary_heap::{BinaryHeap, PeekMut};

use num_bigint::BigUint;

use super::packed::{Key, Radix};
use super::{Domain, Multivariate};
use crate::arithmetic::Integer;

/// A table with a cell for every possible term is used if it has at most so many for each product of terms.
const CELLS_FOR_A_PRODUCT: usize = 2;
const MOST_CELLS: usize = 1 << 20;
/// With fewer terms in the divisor, a block is a single term.
const LONG_DIVISOR: usize = 16;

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
    pub(crate) fn divide(
        self,
        dividend: &Multivariate,
        divisor: &Multivariate,
    ) -> Option<Multivariate> {
        if dividend.is_zero() {
            return Some(self.zero());
        }
        let degrees = dividend.degrees();
        let room = degrees
            .iter()
            .zip(divisor.degrees())
            .map(|(degree, taken)| degree.checked_sub(taken));
        let room = room.collect::<Option<_>>()?;
        let radix = Radix::new(self, [degrees].into_iter());
        let division = Division {
            radix,
            dividend,
            divisor,
            room,
            quotient: self.zero(),
            exponents: vec![0; self.width],
        };
        let most = (dividend.len() * divisor.len())
            .saturating_mul(CELLS_FOR_A_PRODUCT)
            .min(MOST_CELLS);
        let size = if divisor.len() < LONG_DIVISOR {
            1
        } else {
            division.radix.volume_of_last(most as u64) as u32
        };
        match division.radix.volume() {
            Some(volume) if volume <= most as u64 => division.by_table(volume as usize),
            Some(_) => division.by_blocks::<u64>(size),
            None => division.by_blocks::<BigUint>(size),
        }
    }
}

impl Division<'_> {
    /// Extends the quotient by what cancels the leading term of the remainder, and returns minus its coefficient.
    fn cancel<K: Key>(&mut self, key: K, value: Integer) -> Option<Integer> {
        self.radix.digits(key, &mut self.exponents);
        let limits = self.divisor.exponents(0).iter().zip(&self.room);
        for (exponent, (&taken, &room)) in self.exponents.iter_mut().zip(limits) {
            *exponent = exponent.checked_sub(taken)?;
            if *exponent > room {
                return None;
            }
        }
        let lead = &self.divisor.coefficients()[0];
        let factor = value.divided_by(lead);
        if !lead.is_one() && factor.times(lead) != value {
            return None;
        }
        self.quotient
            .push(self.exponents.iter().copied(), factor.clone());
        Some(factor.negated())
    }

    fn by_table(mut self, volume: usize) -> Option<Multivariate> {
        let mut rest = vec![Integer::ZERO; volume];
        let keys = self.radix.keys::<u64>(self.divisor);
        let dividend_keys = self.radix.keys::<u64>(self.dividend);
        for (key, value) in dividend_keys.into_iter().zip(self.dividend.coefficients()) {
            rest[key as usize] = value.clone();
        }
        while let Some(value) = rest.pop() {
            let top = rest.len() as u64;
            let value = self.radix.domain.wrap(value);
            if !value.is_zero() {
                let factor = self.cancel(top, value)?;
                for (key, value) in keys.iter().zip(self.divisor.coefficients()).skip(1) {
                    rest[(top - keys[0] + key) as usize].add_product(&factor, value);
                }
            }
        }
        Some(self.quotient)
    }

    /// Johnson's method, for blocks: a heap has the next product of each block of the divisor. One block of the
    /// remainder at a time is summed in a table of `size` cells.
    fn by_blocks<K: Key>(mut self, size: u32) -> Option<Multivariate> {
        let dividend = Blocks::<K>::of(&self.radix, self.dividend, size);
        let divisor = Blocks::<K>::of(&self.radix, self.divisor, size);
        let ((lead_cell, _), lead_rest) = divisor.terms(0).split_first()?;
        // Minus the quotient so far.
        let mut negated = Blocks::<K>::new();
        let mut table = Table::new(size);
        // The blocks of the dividend that have gone into the table.
        let mut taken = 0;
        // By block of the divisor, that of the quotient which it multiplies next. It waits if that is not known yet.
        let mut partners = vec![0; divisor.keys.len()];
        let mut waiting: Vec<usize> = (1..divisor.keys.len()).collect();
        let mut products = BinaryHeap::<(K, usize)>::new();
        loop {
            let of_products = products.peek().map(|(key, _)| key);
            let Some(key) = dividend.keys.get(taken).max(of_products).cloned() else {
                break;
            };
            if dividend.keys.get(taken) == Some(&key) {
                table.add(dividend.terms(taken), 0, &Integer::ONE);
                taken += 1;
            }
            while let Some(mut top) = products.peek_mut() {
                let (target, block) = &mut *top;
                if *target != key {
                    break;
                }
                let block = *block;
                for (cell, factor) in negated.terms(partners[block]) {
                    table.add(divisor.terms(block), *cell, factor);
                }
                partners[block] += 1;
                if let Some(shift) = negated.keys.get(partners[block]) {
                    *target = shift.clone() + divisor.keys[block].clone();
                } else {
                    PeekMut::pop(top);
                    waiting.push(block);
                }
            }
            while let Some((cell, value)) = table.pop() {
                let value = self.radix.domain.wrap(value);
                if !value.is_zero() {
                    let factor = self.cancel(key.clone() * K::from(size) + K::from(cell), value)?;
                    let shift = key.clone() - divisor.keys[0].clone();
                    table.add(lead_rest, cell - lead_cell, &factor);
                    for block in waiting.drain(..) {
                        products.push((shift.clone() + divisor.keys[block].clone(), block));
                    }
                    negated.push(shift, cell - lead_cell, factor);
                }
            }
        }
        Some(self.quotient)
    }
}

/// Falling terms. A *block* holds those that agree in the first parameters, and a *cell* stands for the others.
struct Blocks<K> {
    keys: Vec<K>,
    /// Where each block begins in `terms`, and where the last ends.
    bounds: Vec<usize>,
    terms: Vec<(u32, Integer)>,
}

impl<K: Key> Blocks<K> {
    fn new() -> Self {
        Self {
            keys: Vec::new(),
            bounds: vec![0],
            terms: Vec::new(),
        }
    }

    fn of(radix: &Radix, polynomial: &Multivariate, size: u32) -> Self {
        let mut blocks = Self::new();
        let keys = radix.keys::<K>(polynomial);
        for (key, value) in keys.into_iter().zip(polynomial.coefficients()) {
            let (key, cell) = key.div_rem(&K::from(size));
            blocks.push(
                key,
                cell.to_u32().expect("a remainder is below its divisor"),
                value.clone(),
            );
        }
        blocks
    }

    fn push(&mut self, key: K, cell: u32, value: Integer) {
        if self.keys.last() != Some(&key) {
            self.keys.push(key);
            self.bounds.push(self.terms.len());
        }
        self.terms.push((cell, value));
        self.bounds[self.keys.len()] += 1;
    }

    fn terms(&self, block: usize) -> &[(u32, Integer)] {
        &self.terms[self.bounds[block]..self.bounds[block + 1]]
    }
}

/// The sums in the cells of one block.
struct Table {
    sums: Vec<Option<Integer>>,
    /// The cells that have one.
    touched: BinaryHeap<u32>,
}

impl Table {
    fn new(size: u32) -> Self {
        Self {
            sums: vec![None; size as usize],
            touched: BinaryHeap::new(),
        }
    }

    /// Adds the product of `terms` and one term.
    fn add(&mut self, terms: &[(u32, Integer)], shift: u32, factor: &Integer) {
        for (cell, value) in terms {
            let sum = &mut self.sums[(cell + shift) as usize];
            if sum.is_none() {
                self.touched.push(cell + shift);
            }
            sum.get_or_insert(Integer::ZERO).add_product(factor, value);
        }
    }

    /// Takes out the highest sum.
    fn pop(&mut self) -> Option<(u32, Integer)> {
        let cell = self.touched.pop()?;
        Some((cell, self.sums[cell as usize].take()?))
    }
}
