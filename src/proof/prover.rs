//! The proof of some shares of the final tests.
//!
//! The subjects are reduced modulo more and more primes. A remainder at any of them refutes the claim. Otherwise the
//! multipliers become a [`Certificate`], and once they are small beside the product of the primes, the identity that
//! they state holds over the integers. No step leaves anything to chance.

use rustc_hash::FxHashSet;

use super::certificate::Certificate;
use super::group::{Finding, Group, Memory, Question};
use super::matrices::Matrices;
use crate::arithmetic::crt::Remainders;
use crate::arithmetic::{LANES, Lanes, Prime, is_prime};
use crate::error::{Error, ErrorKind, Result};
use crate::f4::Recipe;
use crate::runtime::Context;

/// The memory that the multipliers of a [`Group`] may take.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// A group ends here, if it has enough work to be worth taking the residues of the basis anew.
    pub(super) usual_bytes: u64,
    pub(super) most_bytes: u64,
}

impl Room {
    pub(super) const USUAL: Self = Self {
        usual_bytes: 1 << 26,
        most_bytes: 1 << 30,
    };
}

/// The products that a group should have for each word of the basis. A word's residue costs about three.
const PRODUCTS_FOR_A_WORD: u64 = 24;

/// A subject that is not yet proved.
struct Open {
    /// Its position in the group.
    position: usize,
    certificate: Certificate,
}

/// What became of a group.
enum Ending {
    /// Every share holds. Its multipliers took so many bytes.
    Proved {
        bytes: u64,
    },
    Refuted {
        share: usize,
    },
}

struct Prover<'a> {
    context: &'a Context<'a>,
    matrices: &'a Matrices,
    memory: Memory,
    experience: &'a mut Experience,
}

/// What the tests so far leave to later ones on the same basis.
pub(super) struct Experience {
    /// The first primes above 2^30, as far as they were needed. The kernels are quickest with those.
    primes: Vec<u32>,
    /// The batches that rows have lately needed, and those that forms have. A group begins with the fewer of its own.
    usual_batches: [usize; 2],
}

impl Default for Experience {
    fn default() -> Self {
        Self {
            primes: Vec::new(),
            usual_batches: [1, 1],
        }
    }
}

impl Matrices {
    /// Tests `shares` until one fails, and tells `sink` about each as soon as it is known whether it holds.
    pub(super) fn run(
        &self,
        context: &Context,
        room: Room,
        experience: &mut Experience,
        shares: &[usize],
        mut sink: impl FnMut(usize, bool) -> Result<()>,
    ) -> Result<()> {
        let mut prover = Prover {
            context,
            matrices: self,
            memory: Memory::default(),
            experience,
        };
        let enough_products = PRODUCTS_FOR_A_WORD * self.words_of_the_basis();
        // Asking the system for its memory would take longer than a small proof.
        let wanted: u64 = shares.iter().map(|&share| self.guess_bytes(share)).sum();
        let mut most_bytes = room.most_bytes;
        if wanted > room.usual_bytes / 16 {
            most_bytes = context.room_for(most_bytes as usize) as u64;
        }
        // How the latest group's memory compared with the guess at it.
        let mut correction = 1.0;
        let mut rest = shares;
        while !rest.is_empty() {
            let mut guess = self.guess_bytes(rest[0]);
            let mut products = self.guess_products(rest[0]);
            let mut count = 1;
            for &share in &rest[1..] {
                let bytes = ((guess + self.guess_bytes(share)) as f64 * correction) as u64;
                if bytes >= most_bytes || (bytes >= room.usual_bytes && products >= enough_products)
                {
                    break;
                }
                guess += self.guess_bytes(share);
                products += self.guess_products(share);
                count += 1;
            }
            let (group, later) = rest.split_at(count);
            match prover.prove(group, |share| sink(share, true))? {
                Ending::Refuted { share } => return sink(share, false),
                Ending::Proved { bytes } => {
                    // Later subjects tend to have more multipliers, so groups grow only step by step.
                    correction = (bytes as f64 / (guess + 1) as f64).max(correction / 2.0);
                }
            }
            rest = later;
        }
        Ok(())
    }

    fn words_of_the_basis(&self) -> u64 {
        let mut words = 0;
        for recipe in &self.rows.store.recipes {
            if let Recipe::Exact(values) = recipe {
                words += values
                    .iter()
                    .map(|value| value.bits() / 64 + 1)
                    .sum::<u64>();
            }
        }
        words
    }
}

fn questions(open: &[Open]) -> Vec<Question> {
    let question = |open: &Open| Question {
        position: open.position,
        count: open.certificate.len(),
    };
    open.iter().map(question).collect()
}

impl<'a> Prover<'a> {
    /// Hands each of `shares` to `proved`, unless one is refuted.
    fn prove(
        &mut self,
        shares: &[usize],
        mut proved: impl FnMut(usize) -> Result<()>,
    ) -> Result<Ending> {
        let subjects = shares.iter().flat_map(|&share| self.matrices.share(share));
        let subjects = subjects.copied().collect();
        let group = Group::new(self.context, self.matrices, subjects, &mut self.memory)?;
        let begin = |position| Open {
            position,
            certificate: Certificate::new(),
        };
        let open: Vec<Open> = (0..group.subjects.len()).map(begin).collect();
        let Some(prime) = self.matrices.rows.ring().field().prime() else {
            return self.prove_over_the_rationals(group, open, shares.to_vec(), proved);
        };
        let ending = self.prove_modulo(prime, &group, &open)?;
        if let Ending::Proved { .. } = ending {
            for &share in shares {
                proved(share)?;
            }
        }
        Ok(ending)
    }

    /// Over a prime field, one reduction decides.
    fn prove_modulo(&self, prime: Prime, group: &Group, open: &[Open]) -> Result<Ending> {
        match group.test(self.context, &questions(open), &[prime.0], &self.memory)? {
            Finding::Refuted(share) => Ok(Ending::Refuted { share }),
            // There is no other prime to turn to, and nothing was shown.
            Finding::Unfit => {
                let message = format!(
                    "a claim over GF({}) has a leading coefficient or a denominator that is zero",
                    prime.0
                );
                Err(Error::new(ErrorKind::Internal, message))
            }
            Finding::Multipliers(all) => {
                let count: usize = all.iter().map(|multipliers| multipliers.values.len()).sum();
                let bytes = (count * size_of::<Lanes>()) as u64;
                Ok(Ending::Proved { bytes })
            }
        }
    }

    fn prove_over_the_rationals(
        &mut self,
        mut group: Group<'a>,
        mut open: Vec<Open>,
        mut shares: Vec<usize>,
        mut proved: impl FnMut(usize) -> Result<()>,
    ) -> Result<Ending> {
        let context = self.context;
        // By kind, the subjects that were open at first, until a quarter of them is proved.
        let mut begun = self.count_by_kind(&group, &open);
        let mut fit_primes = Vec::new();
        let mut most_values = 0;
        // These two count batches.
        let mut tried = 0;
        let kinds = (0..2).filter(|&kind| begun[kind] > 0);
        let mut wanted = kinds
            .map(|kind| self.experience.usual_batches[kind])
            .min()
            .unwrap_or(1);
        while !shares.is_empty() {
            self.find_primes(LANES * (tried + wanted));
            let fresh = self.experience.primes[LANES * tried..][..LANES * wanted].chunks(LANES);
            for wave in fresh
                .collect::<Vec<_>>()
                .chunks(self.batches_at_once(&group))
            {
                let questions = questions(&open);
                let test = |primes: &&[u32]| group.test(context, &questions, primes, &self.memory);
                for (finding, primes) in context.map(wave, test)?.into_iter().zip(wave) {
                    match finding {
                        Finding::Refuted(share) => return Ok(Ending::Refuted { share }),
                        Finding::Unfit => {}
                        Finding::Multipliers(all) => {
                            for (open, multipliers) in open.iter_mut().zip(all) {
                                open.certificate.push(multipliers);
                            }
                            fit_primes.extend_from_slice(primes);
                        }
                    }
                }
            }
            tried += wanted;
            let multipliers: usize = open.iter().map(|open| open.certificate.len()).sum();
            most_values = most_values.max(multipliers * tried);
            if !fit_primes.is_empty() {
                open = self.certify(&group, open, Remainders::new(context, fit_primes.clone())?)?;
            }
            let share_of = |open: &Open| group.subjects[open.position].share;
            let unfinished: FxHashSet<usize> = open.iter().map(share_of).collect();
            for share in shares.extract_if(.., |share| !unfinished.contains(share)) {
                proved(share)?;
            }
            for (kind, count) in self.count_by_kind(&group, &open).into_iter().enumerate() {
                if begun[kind] > 0 && count <= begun[kind] * 3 / 4 {
                    begun[kind] = 0;
                    // If the first try was enough, less might have been.
                    let usual = &mut self.experience.usual_batches[kind];
                    *usual = if tried > *usual {
                        tried
                    } else {
                        tried - tried / 6
                    };
                }
            }
            if !open.is_empty() && group.is_mostly_idle(&questions(&open)) {
                let subjects = group.subjects_of(&questions(&open));
                drop(group);
                group = Group::new(context, self.matrices, subjects, &mut self.memory)?;
                for (position, open) in open.iter_mut().enumerate() {
                    open.position = position;
                }
            }
            wanted = self.further_batches(tried, group.tasks_for(&questions(&open)));
        }
        debug_assert!(open.is_empty(), "a share is proved with all its subjects");
        let bytes = (most_values * size_of::<Lanes>()) as u64;
        Ok(Ending::Proved { bytes })
    }

    /// How many of the `open` subjects are rows, and how many are forms.
    fn count_by_kind(&self, group: &Group, open: &[Open]) -> [usize; 2] {
        let mut counts = [0, 0];
        for open in open {
            let block = &self.matrices.blocks[group.subjects[open.position].block];
            counts[usize::from(block.by_forms)] += 1;
        }
        counts
    }

    /// How many batches follow those `tried`: few enough that little is computed in vain, unless threads would idle.
    fn further_batches(&self, tried: usize, tasks: usize) -> usize {
        let threads = self.context.threads();
        let for_threads = (4 * threads).div_ceil(tasks.max(1)).min(threads);
        tried.div_ceil(6).next_multiple_of(for_threads).min(tried)
    }

    /// As many as there are threads, and as there is room for. One is tried in any case.
    fn batches_at_once(&self, group: &Group) -> usize {
        let bytes = group.batch_bytes().max(1);
        (self.context.room_for(self.context.threads() * bytes) / bytes).max(1)
    }

    /// The certificates that these primes do not yet complete.
    fn certify(&self, group: &Group, open: Vec<Open>, remainders: Remainders) -> Result<Vec<Open>> {
        let context = self.context;
        let block_of = |open: &Open| &self.matrices.blocks[group.subjects[open.position].block];
        let needed = |open: &Open| open.certificate.bits_needed(&block_of(open).column_bits);
        let needed_by_chunk =
            context.map(open.chunks(16), |chunk| Ok(chunk.iter().map(needed).max()))?;
        let most_needed = needed_by_chunk.into_iter().flatten().max().unwrap_or(0);
        let reciprocals = remainders.reciprocals(context, most_needed)?;
        let rest = context.map(open, |mut open| {
            let block = block_of(&open);
            let is_complete = open.certificate.is_complete(
                context,
                &remainders,
                &reciprocals,
                block.subject_bits(group.subjects[open.position].index),
                &block.column_bits,
            )?;
            Ok(if is_complete { None } else { Some(open) })
        })?;
        Ok(rest.into_iter().flatten().collect())
    }

    fn find_primes(&mut self, count: usize) {
        let last = self.experience.primes.last().copied().unwrap_or(1 << 30);
        let missing = count.saturating_sub(self.experience.primes.len());
        let rising = (last + 1..1 << 31).filter(|&number| is_prime(number));
        self.experience.primes.extend(rising.take(missing));
    }
}
