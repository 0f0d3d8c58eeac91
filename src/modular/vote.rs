//! The weighted majority vote on leading monomials.

use std::sync::Arc;

use super::image::{Image, Shape};
use crate::fingerprint::Fingerprint;
use crate::monomial::Order;

/// The images with the same leading monomials, all laid out for one shape.
pub(super) struct Party {
    pub(super) leads: Fingerprint,
    pub(super) shape: Arc<Shape>,
    pub(super) images: Vec<Image>,
    /// The full runs of this round.
    votes: usize,
    /// Whether it won the round before.
    incumbent: bool,
}

impl Party {
    pub(super) fn primes(&self) -> impl Iterator<Item = u32> {
        self.images
            .iter()
            .flat_map(|image| image.primes.iter().copied())
    }

    /// All earlier rounds together weigh less than one new prime, so early bad luck cannot hold on.
    fn weight(&self) -> usize {
        2 * self.votes + usize::from(self.incumbent)
    }
}

#[derive(Default)]
pub(super) struct Vote {
    pub(super) parties: Vec<Party>,
}

impl Vote {
    pub(super) fn cast(&mut self, mut image: Image, order: &Order) {
        let party = self.party_of(&image.shape);
        // Shapes differ where a coefficient vanishes at some prime.
        if party.shape == image.shape {
            image.shape = party.shape.clone();
        } else {
            let union = party.shape.union(&image.shape, order);
            if union != *party.shape {
                party.shape = Arc::new(union);
                for earlier in &mut party.images {
                    earlier.widen(&party.shape);
                }
            }
            image.widen(&party.shape);
        }
        party.votes += usize::from(image.independent);
        party.images.push(image);
    }

    /// The party with the leading monomials of `shape`, which may be a new one.
    fn party_of(&mut self, shape: &Arc<Shape>) -> &mut Party {
        let leads = shape.leads();
        let known = self.parties.iter().position(|party| party.leads == leads);
        let position = known.unwrap_or(self.parties.len());
        if known.is_none() {
            self.parties.push(Party {
                leads,
                shape: shape.clone(),
                images: Vec::new(),
                votes: 0,
                incumbent: false,
            });
        }
        &mut self.parties[position]
    }

    /// The party that outweighs all others with at least two votes in this round, or else how many votes to add.
    pub(super) fn winner(&self) -> Result<&Party, usize> {
        let best = self
            .parties
            .iter()
            .max_by_key(|party| party.weight())
            .ok_or(2_usize)?;
        let tied = self
            .parties
            .iter()
            .filter(|party| party.weight() == best.weight())
            .count()
            > 1;
        if tied || best.votes < 2 {
            Err(2_usize.saturating_sub(best.votes).max(1))
        } else {
            Ok(best)
        }
    }

    /// Frees the residues of the replays, once a candidate is made of them. If that is rejected, they are dropped.
    pub(super) fn free_replays(&mut self) {
        let images = self.parties.iter_mut().flat_map(|party| &mut party.images);
        for image in images.filter(|image| !image.independent) {
            image.residues = Vec::new();
        }
    }

    /// Starts a new round with only the full runs of the winner. Returns the primes that are dropped.
    pub(super) fn close_round(&mut self) -> Vec<u32> {
        let winner = self.winner().ok().map(|party| party.leads);
        let mut dropped = Vec::new();
        for party in &mut self.parties {
            (party.votes, party.incumbent) = (0, Some(party.leads) == winner);
            let doubtful = party
                .images
                .extract_if(.., |image| !(party.incumbent && image.independent));
            dropped.extend(doubtful.flat_map(|image| image.primes));
        }
        self.parties.retain(|party| party.incumbent);
        dropped
    }
}
