//! The points at which a polynomial must vanish to be zero.
//!
//! Give each parameter a row of distinct values, and name a point by the *indices* of its values. Take a set of
//! exponents that has the divisors of each of its monomials. A polynomial with only those is zero if it vanishes at the
//! points that have them as indices.

use super::bounds::Extent;
use crate::arithmetic::{LANES, Lanes, Prime};
use crate::error::Result;
use crate::runtime::Context;
use crate::tuning::points::LEAST_PRIME;

/// The highest degree of a grid. It leaves room to move the grid, even modulo the least prime.
pub(super) const MOST_DEGREE: u64 = LEAST_PRIME as u64 / 2;

/// All indices within a bound for each parameter, by rising sum.
pub(super) struct Grid {
    highest: Vec<u32>,
    /// By degree, the number of points up to it, or `u64::MAX` if they are more.
    counts: Vec<u64>,
}

/// The indices of sixteen points, by parameter.
pub(super) type Batch = Vec<Lanes>;

/// Where a grid is put.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) prime: u32,
    pub(super) draw: u32,
}

impl Site {
    /// The value of `parameter` at the index 0. The others follow it one by one. All lie strictly between 0 and the
    /// prime.
    pub(super) fn first_value(self, parameter: usize) -> u32 {
        let scattered = Prime(i32::MAX as u32).scattered(self.draw, parameter as u32);
        let room = self.prime.min(1 << 30) - MOST_DEGREE as u32 - 1;
        1 + scattered % room
    }
}

impl Grid {
    /// The least one that serves all `extents`.
    pub(super) fn around<'a>(parameters: usize, extents: impl Iterator<Item = &'a Extent>) -> Self {
        let mut degree = 0;
        let mut highest = vec![0; parameters];
        for extent in extents {
            assert!(extent.degree <= MOST_DEGREE);
            degree = degree.max(extent.degree as usize);
            for (highest, &partial) in highest.iter_mut().zip(&extent.degrees) {
                *highest = (partial.min(extent.degree) as u32).max(*highest);
            }
        }
        // Without parameters there is one point. Each parameter spreads the counts over its indices.
        let mut counts = vec![1_u64; degree + 1];
        for &highest in &highest {
            let before = counts.clone();
            let mut window = 0_u128;
            for (sum, count) in counts.iter_mut().enumerate() {
                window += u128::from(before[sum]);
                if let Some(left_out) = sum.checked_sub(highest as usize + 1) {
                    window -= u128::from(before[left_out]);
                }
                *count = window.try_into().unwrap_or(u64::MAX);
            }
        }
        Self { highest, counts }
    }

    /// The number of batches that hold the points up to `degree`, or `u64::MAX` if that is beyond the grid.
    pub(super) fn batches_for(&self, degree: u64) -> u64 {
        let count = usize::try_from(degree)
            .ok()
            .and_then(|degree| self.counts.get(degree));
        count.map_or(u64::MAX, |count| count.div_ceil(LANES as u64))
    }

    /// The first so many `batches`. Lanes that are left over have the first point again.
    pub(super) fn points(&self, context: &Context, batches: u64) -> Result<Vec<Batch>> {
        let wanted = batches as usize * LANES;
        let mut points: Vec<Vec<u32>> = vec![vec![0; self.highest.len()]];
        // Each point comes once: from the one that is lower by 1 in its last index that is not zero.
        let mut next = 0;
        while next < points.len() && points.len() < wanted {
            context.check()?;
            let last = points[next].iter().rposition(|&index| index > 0);
            for parameter in last.unwrap_or(0)..self.highest.len() {
                if points[next][parameter] < self.highest[parameter] {
                    let mut point = points[next].clone();
                    point[parameter] += 1;
                    points.push(point);
                }
            }
            next += 1;
        }
        debug_assert!(points.is_sorted_by_key(|point| point.iter().sum::<u32>()));
        points.resize(wanted, points[0].clone());
        let batch = |points: &[Vec<u32>]| {
            let indices = |parameter| Lanes::from_fn(|lane| points[lane][parameter]);
            (0..self.highest.len()).map(indices).collect()
        };
        Ok(points.chunks(LANES).map(batch).collect())
    }
}
