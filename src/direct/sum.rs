//! A sum of terms in the making, which gives them back from the largest monomial down.

use std::cmp::Ordering;

use super::budget::Attempt;
use super::values::{Coefficients, Value};
use crate::algebra::Products;
use crate::monomial::{Degree, Exponent, MonomialId, Order};

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) monomial: MonomialId,
    pub(super) coefficient: Value,
}

#[derive(Clone)]
struct Cell {
    value: Value,
    /// The monomial's [`key`], or 0 until that is needed.
    key: u128,
    /// Whether the monomial is in `rising` or in `fresh`.
    is_listed: bool,
}

/// A cell for every monomial of a table, so that adding a term needs no search.
#[derive(Default)]
pub(super) struct Sum {
    cells: Vec<Cell>,
    rising: Vec<MonomialId>,
    /// The monomials that have joined since the last one was taken.
    fresh: Vec<MonomialId>,
}

impl Sum {
    /// Adds `a * b * monomial`.
    #[inline]
    pub(super) fn add(
        &mut self,
        coefficients: &mut Coefficients,
        monomial: MonomialId,
        a: &Value,
        b: &Value,
    ) -> Attempt<()> {
        if self.cells.len() <= monomial.index() {
            let len = (monomial.index() + 1).next_multiple_of(64);
            let empty = Cell {
                value: Value::ZERO,
                key: 0,
                is_listed: false,
            };
            self.cells.resize(len, empty);
        }
        let cell = &mut self.cells[monomial.index()];
        if !cell.is_listed {
            cell.is_listed = true;
            self.fresh.push(monomial);
        }
        coefficients.add_product(&mut cell.value, a, b)
    }

    pub(super) fn scale(&mut self, coefficients: &mut Coefficients, factor: &Value) -> Attempt<()> {
        for monomial in self.rising.iter().chain(&self.fresh) {
            coefficients.scale(&mut self.cells[monomial.index()].value, factor)?;
        }
        Ok(())
    }

    /// Takes out the leading term, unless the sum is zero.
    pub(super) fn pop(
        &mut self,
        coefficients: &mut Coefficients,
        products: &Products,
    ) -> Attempt<Option<Entry>> {
        if !self.fresh.is_empty() {
            self.merge(products);
        }
        while let Some(monomial) = self.rising.pop() {
            let cell = &mut self.cells[monomial.index()];
            cell.is_listed = false;
            let coefficient =
                coefficients.settled(std::mem::replace(&mut cell.value, Value::ZERO))?;
            if !coefficient.is_zero() {
                return Ok(Some(Entry {
                    monomial,
                    coefficient,
                }));
            }
        }
        Ok(None)
    }

    /// Takes out all terms.
    pub(super) fn take(
        &mut self,
        coefficients: &mut Coefficients,
        products: &Products,
    ) -> Attempt<Vec<Entry>> {
        let mut entries = Vec::with_capacity(self.rising.len() + self.fresh.len());
        while let Some(entry) = self.pop(coefficients, products)? {
            entries.push(entry);
        }
        Ok(entries)
    }

    pub(super) fn clear(&mut self) {
        for monomial in self.rising.drain(..).chain(self.fresh.drain(..)) {
            let cell = &mut self.cells[monomial.index()];
            cell.value = Value::ZERO;
            cell.is_listed = false;
        }
    }

    /// Moves `fresh` into `rising`, from the top down, so that no monomial moves twice.
    fn merge(&mut self, products: &Products) {
        let table = &products.table;
        let order = products.ring.order();
        for &monomial in &self.fresh {
            let cell = &mut self.cells[monomial.index()];
            if cell.key == 0 {
                cell.key = key(order, table.exponents(monomial), table.component(monomial));
            }
        }
        let compare = |a: MonomialId, b: MonomialId| -> Ordering {
            let by_key = self.cells[a.index()].key.cmp(&self.cells[b.index()].key);
            by_key.then_with(|| table.compare(order, a, b))
        };
        self.fresh.sort_unstable_by(|&a, &b| compare(a, b));
        let mut unmoved = self.rising.len();
        self.rising
            .resize(unmoved + self.fresh.len(), MonomialId::NONE);
        while let Some(monomial) = self.fresh.pop() {
            let below =
                self.rising[..unmoved].partition_point(|&other| compare(other, monomial).is_lt());
            let place = below + self.fresh.len();
            self.rising.copy_within(below..unmoved, place + 1);
            self.rising[place] = monomial;
            unmoved = below;
        }
    }
}

/// As many of the order's weighted degrees as fit, each in a field of bits. A larger monomial never has a smaller key.
///
/// A degree outside its field ends the key, with the least or the largest bits that can follow.
fn key(order: &Order, exponents: &[Exponent], component: u16) -> u128 {
    let rows = order.rows();
    let (position, ascending) = order.component_rule();
    let narrow = (112 / (rows.len() as u32 + 1)).clamp(3, 16);
    let wide = narrow + 8;
    let mut key = 0;
    let mut free = u128::BITS;
    for index in 0..=rows.len() {
        // Each field has its width, and a value that is moved into the field's range if it is a usual one.
        let (width, value) = if index == position {
            let component = Degree::from(component);
            let reversed = (1 << wide) - 1 - component;
            (wide, if ascending { component } else { reversed })
        } else {
            let row = &rows[index - usize::from(index > position)];
            let degree: Degree = row
                .iter()
                .map(|&(variable, weight)| Degree::from(exponents[variable]) * Degree::from(weight))
                .sum();
            match row[..] {
                [(_, ..0)] => (narrow, degree + (1 << narrow) - 1),
                [_] => (narrow, degree),
                _ => (wide, degree + (1 << (wide - 1))),
            }
        };
        if width > free || value < 0 {
            break;
        }
        if value >> width != 0 {
            return key | u128::MAX >> (u128::BITS - free);
        }
        free -= width;
        key |= (value as u128) << free;
    }
    key
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::monomial::{Block, Monomial};

    #[test]
    fn keys_never_contradict_the_order() {
        let random = &mut SmallRng::seed_from_u64(1);
        for variables in [3, 12, 60] {
            let names: Vec<String> = (0..variables)
                .map(|variable| format!("x{variable}"))
                .collect();
            let later = Block::Component { ascending: false };
            let first = Block::Component { ascending: true };
            let mixed = [
                Block::Weights(vec![1; variables]),
                Block::Weights(vec![-3000, 0, 1 << 30]),
            ];
            for blocks in [
                vec![Block::DegRevLex(variables)],
                vec![first, Block::Lex(variables)],
                [
                    &mixed[..],
                    &[Block::DegRevLex(2), later, Block::DegLex(variables - 2)],
                ]
                .concat(),
            ] {
                let order = Order::new(&names, blocks).unwrap();
                let mut value = || {
                    [0, 0, 0, 0, 1, 1, 7, 8, 256, 65535, Exponent::MAX][random.random_range(0..11)]
                };
                let mut draw = |_| {
                    Monomial::new(
                        (0..variables).map(|_| value()).collect::<Vec<_>>(),
                        value() as u16,
                    )
                };
                let mut monomials: Vec<Monomial> = (0..3000).map(&mut draw).collect();
                monomials.sort_by(|a, b| order.compare(a, b));
                assert!(monomials.is_sorted_by_key(|monomial| key(
                    &order,
                    monomial.exponents(),
                    monomial.component()
                )));
            }
        }
    }
}
