//! Which shares of a claim go to a worker together, as a *hand*.
//!
//! The open shares are cut into *stretches* of neighbours, which lie in few blocks, and have about equal work.

use std::ops::Range;

use super::matrices::Matrices;
use super::portion::{Chart, Portion};
use super::prover::Room;

/// The most multipliers in one task, by a guess, and so the most that a lost worker costs.
const BYTES_IN_TASK: u64 = 4 * Room::USUAL.most_bytes;
/// More stretches make the hands more even, and fewer let each need fewer blocks.
const STRETCHES_IN_A_HAND: usize = 4;

/// What is kept of the matrices of a claim, to deal its shares.
pub(super) struct Dealer {
    chart: Chart,
    /// By share, guesses at its memory and its work.
    bytes: Vec<u64>,
    work: Vec<u64>,
}

impl Dealer {
    pub(super) fn new(matrices: &Matrices) -> Self {
        let shares = || 0..matrices.shares();
        Self {
            chart: matrices.chart(),
            bytes: shares().map(|share| matrices.guess_bytes(share)).collect(),
            work: matrices.guess_work(),
        }
    }

    pub(super) fn portion(&self, shares: &[usize]) -> Portion {
        self.chart.portion(shares)
    }

    pub(super) fn stock(&self, open: &[usize], workers: usize) -> Stock {
        let bytes: u64 = open.iter().map(|&share| self.bytes[share]).sum();
        let rounds = bytes.div_ceil(BYTES_IN_TASK * workers as u64).max(1);
        let hands = workers * rounds as usize;
        let work: Vec<u64> = open.iter().map(|&share| self.work[share]).collect();
        let ranges = cut(&work, hands * STRETCHES_IN_A_HAND).into_iter();
        Stock::new(ranges.map(|range| open[range].to_vec()).collect(), hands)
    }
}

/// At most `count` ranges that cover `work`, with about equal sums.
fn cut(work: &[u64], count: usize) -> Vec<Range<usize>> {
    let mut left: u128 = work.iter().map(|&work| u128::from(work)).sum();
    let mut ranges = Vec::new();
    let mut end = work.len();
    let mut sum = 0;
    // The last shares cost most. One that exceeds its part then leaves more ranges for the others.
    for start in (0..work.len()).rev() {
        sum += u128::from(work[start]);
        let ranges_left = count - ranges.len();
        if start == 0 || (ranges_left > 1 && sum * ranges_left as u128 >= left) {
            ranges.push(start..end);
            left -= sum;
            sum = 0;
            end = start;
        }
    }
    ranges.reverse();
    ranges
}

/// The stretches that no worker has got yet.
pub(crate) struct Stock {
    stretches: Vec<Vec<usize>>,
    /// How many make a full hand.
    in_a_hand: usize,
}

impl Stock {
    fn new(stretches: Vec<Vec<usize>>, hands: usize) -> Self {
        Self {
            in_a_hand: stretches.len().div_ceil(hands),
            stretches,
        }
    }

    /// For shares that have no blocks, and whose work nothing foretells.
    pub(super) fn of_single_shares(open: &[usize], workers: usize) -> Self {
        Self::new(open.iter().map(|&share| vec![share]).collect(), workers)
    }

    /// A full hand for each of `workers` that will wait for each other. The guesses at the work fall ever shorter from
    /// stretch to stretch, so these are dealt from the last, to and fro.
    pub(crate) fn round(&mut self, workers: usize) -> Vec<Vec<usize>> {
        let count = self.stretches.len().min(workers * self.in_a_hand);
        let mut hands = vec![Vec::new(); workers.min(count)];
        let turns = (0..hands.len()).chain((0..hands.len()).rev()).cycle();
        for (stretch, turn) in self.stretches.drain(..count).rev().zip(turns) {
            hands[turn].extend(stretch);
        }
        for hand in &mut hands {
            hand.sort_unstable();
        }
        hands
    }

    /// A hand for one of `workers` that each come back as soon as they are done. The costly end goes first, and the
    /// hands shrink, so that all finish at about the same time.
    pub(crate) fn next_hand(&mut self, workers: usize) -> Option<Vec<usize>> {
        if self.stretches.is_empty() {
            return None;
        }
        let least = self.in_a_hand.div_ceil(STRETCHES_IN_A_HAND);
        let fair = self.stretches.len().div_ceil(2 * workers - 1);
        let count = fair.clamp(least, self.in_a_hand);
        let first = self.stretches.len().saturating_sub(count);
        Some(self.stretches.split_off(first).concat())
    }
}

#[cfg(test)]
mod tests {
    use super::{Stock, cut};

    #[test]
    fn stretches_have_about_equal_work() {
        assert_eq!(cut(&[1, 1, 1, 1, 2, 2, 4], 3), [0..4, 4..6, 6..7]);
        assert_eq!(cut(&[1, 1, 1, 1, 100], 3), [0..2, 2..4, 4..5]);
        assert_eq!(cut(&[0, 0, 0], 2), [0..2, 2..3]);
        assert_eq!(cut(&[5, 5], 8), [0..1, 1..2]);
    }

    #[test]
    fn hands_of_a_round_are_even_and_none_is_empty() {
        let shares: Vec<usize> = (1..=8).collect();
        let round = |shares, hands, workers| Stock::of_single_shares(shares, hands).round(workers);
        assert_eq!(round(&shares, 2, 2), [[1, 4, 5, 8], [2, 3, 6, 7]]);
        assert_eq!(round(&shares, 6, 2), [[1, 4], [2, 3]]);
        assert_eq!(round(&shares, 300, 3), [[3], [2], [1]]);
        assert_eq!(round(&shares[..2], 5, 5), [[2], [1]]);
    }

    #[test]
    fn single_hands_shrink_and_hold_each_share_once() {
        let shares: Vec<usize> = (1..=8).collect();
        let hands = |workers| {
            let mut stock = Stock::of_single_shares(&shares, workers);
            Vec::from_iter(std::iter::from_fn(|| stock.next_hand(workers)))
        };
        assert_eq!(hands(1), [&shares[..]]);
        assert_eq!(hands(2), [&[6, 7, 8][..], &[4, 5], &[3], &[2], &[1]]);
    }
}
