//! Sorting many monomials by an order.

use std::cmp::Reverse;

use super::{MonomialId, MonomialTable};
use crate::monomial::Order;

impl MonomialTable {
    /// A function that sorts from the largest monomial to the smallest.
    pub(crate) fn falling_sort(&self, order: &Order) -> impl Fn(&mut [MonomialId]) {
        let (offset, factors) = self.key_map(order);
        let key = move |id: MonomialId| {
            let mut key = offset;
            for (&exponent, factor) in self.entries(id).iter().zip(&factors) {
                key = key.wrapping_add(factor.wrapping_mul(exponent.into()));
            }
            key
        };
        move |monomials| {
            let mut keyed: Vec<(u128, MonomialId)> =
                monomials.iter().map(|&id| (key(id), id)).collect();
            // The monomials come in the long runs of their rows, which a stable sort merges.
            keyed.sort_by_key(|&(key, _)| Reverse(key));
            for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0) {
                if tied.len() > 1 {
                    tied.sort_unstable_by(|a, b| self.compare(order, b.1, a.1));
                }
            }
            for (slot, (_, id)) in monomials.iter_mut().zip(keyed) {
                *slot = id;
            }
        }
    }

    /// An affine map that packs as many of the order's rows as fit into 128 bits, given the largest exponents seen.
    fn key_map(&self, order: &Order) -> (u128, Vec<u128>) {
        let (position, ascending) = order.component_rule();
        let component = vec![(self.variables, if ascending { 1 } else { -1 })];
        let (before, after) = order.rows().split_at(position);
        let largest = &self.largest;
        let mut offset = 0_u128;
        let mut factors = vec![0_u128; self.variables + 1];
        let mut free = u128::BITS;
        for row in before.iter().chain([&component]).chain(after) {
            let extent = |&(variable, weight): &(usize, i64)| {
                u128::from(weight.unsigned_abs()) * u128::from(largest[variable])
            };
            let span: u128 = row.iter().map(extent).sum();
            let Some(shift) = free.checked_sub(u128::BITS - (span | 1).leading_zeros()) else {
                break;
            };
            let below_zero: u128 = row.iter().filter(|entry| entry.1 < 0).map(extent).sum();
            offset += below_zero << shift;
            for &(variable, weight) in row {
                factors[variable] =
                    factors[variable].wrapping_add((i128::from(weight) as u128) << shift);
            }
            free = shift;
        }
        (offset, factors)
    }
}
