//! Claims over a field with parameters: their subjects, and the two ways to reduce one.
//!
//! [Evaluation](super::evaluation) has the first try. What it leaves is reduced with exact coefficients, and only that
//! can refute a claim. The reducers are monic, so every denominator is a product of those that the claim has.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::claim::Claim;
use super::commutators::{Commutator, sufficient_commutators};
use super::evaluation::{Reduction, has_grids};
use super::forms::Forms;
use crate::direct::{Checker, Pair};
use crate::error::Result;
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::runtime::Context;

/// The most shares of a claim. Each holds one subject for as long as that is possible, since subjects cost much.
const MOST_SHARES: usize = 256;
/// The shares that are evaluated together. They share the values of the basis, and get their verdicts at once.
const SHARES_IN_A_GROUP: usize = 32;

/// What must reduce to zero.
pub(super) enum Subject {
    Member(usize),
    RightProduct { element: usize, variable: usize },
    Pair(Pair),
    Commutator(Commutator),
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The subjects of a claim, and what reduces them.
pub(super) struct Reductions {
    claim: Arc<Claim>,
    subjects: Vec<Subject>,
    /// Those that no thread is using.
    checkers: Mutex<Vec<Checker>>,
    /// What takes their place if all variables are operators.
    forms: Option<Forms>,
}

impl Reductions {
    pub(super) fn new(context: &Context, claim: Arc<Claim>) -> Result<Self> {
        let mut checker = Checker::new(context, &claim.ring, &claim.basis)?;
        let mut subjects: Vec<Subject> = (0..claim.members.len()).map(Subject::Member).collect();
        for variable in claim.right_factors() {
            for element in 0..claim.basis.len() {
                subjects.push(Subject::RightProduct { element, variable });
            }
        }
        let mut forms = if claim.right_products {
            None
        } else {
            Forms::of(&claim)
        };
        if claim.pairs {
            let commutators = match &mut forms {
                Some(forms) => sufficient_commutators(context, &claim.ring, &claim.basis, forms)?,
                None => None,
            };
            match commutators {
                Some(commutators) => {
                    subjects.extend(commutators.into_iter().map(Subject::Commutator))
                }
                None => subjects.extend(checker.pairs(context)?.into_iter().map(Subject::Pair)),
            }
        }
        Ok(Self {
            claim,
            subjects,
            checkers: vec![checker].into(),
            forms,
        })
    }

    fn share_size(&self) -> usize {
        self.subjects.len().div_ceil(MOST_SHARES).max(1)
    }

    pub(super) fn shares(&self) -> usize {
        self.subjects.len().div_ceil(self.share_size())
    }

    /// What each share consists of. A stored verdict counts only for the same plan. The commutators that suffice depend
    /// on how [`Forms`] chooses a normal form, so another choice there needs another tag for them here.
    pub(super) fn plan(&self) -> Fingerprint {
        let outline = |subject: &Subject| match *subject {
            Subject::Member(member) => (0_u8, member as u128, 0),
            Subject::RightProduct { element, variable } => (1, element as u128, variable),
            Subject::Pair([first, second]) => (2, first as u128, second),
            Subject::Commutator(Commutator {
                variables,
                ref monomial,
            }) => (3, fingerprint(&(variables, monomial.words())), 0),
        };
        let outlines: Vec<_> = self.subjects.iter().map(outline).collect();
        fingerprint(&(self.share_size(), outlines))
    }

    /// A guess at the [work](Context::spend) of testing all shares. It is 0 where there are no circuits to tell.
    pub(super) fn work(&self, context: &Context) -> Result<u64> {
        let shares: Vec<usize> = (0..self.shares()).collect();
        match self.for_evaluation(context, &shares)? {
            Some(reduction) => reduction.estimate(context),
            None => Ok(0),
        }
    }

    /// The subjects of `shares` as rows of matrices, if they can be evaluated. Operators would have to pass the values.
    fn for_evaluation(&self, context: &Context, shares: &[usize]) -> Result<Option<Reduction>> {
        let ring = &self.claim.ring;
        if ring.has_operators() || !has_grids(ring.field()) {
            return Ok(None);
        }
        let subjects = shares.iter().flat_map(|&share| self.subjects_of(share));
        let subjects: Vec<&Subject> = subjects.collect();
        Reduction::new(context, &self.claim, &subjects).map(Some)
    }

    /// Tests `shares` until one fails, and tells `sink` about each as soon as it is known whether it holds.
    pub(super) fn run(
        &mut self,
        context: &Context,
        shares: &[usize],
        sink: impl FnMut(usize, bool) -> Result<()> + Send,
    ) -> Result<()> {
        let Some(mut forms) = self.forms.take() else {
            return self.run_side_by_side(context, shares, sink);
        };
        let result = self.run_in_turn(context, &mut forms, shares, sink);
        self.forms = Some(forms);
        result
    }

    /// The shares need the same forms, so they go in turn, and the threads divide each sum.
    fn run_in_turn(
        &self,
        context: &Context,
        forms: &mut Forms,
        shares: &[usize],
        mut sink: impl FnMut(usize, bool) -> Result<()>,
    ) -> Result<()> {
        for &share in shares {
            let holds = self.holds_by_forms(context, forms, share)?;
            sink(share, holds)?;
            if !holds {
                break;
            }
        }
        Ok(())
    }

    fn subjects_of(&self, share: usize) -> &[Subject] {
        self.subjects
            .chunks(self.share_size())
            .nth(share)
            .unwrap_or_default()
    }

    fn holds_by_forms(&self, context: &Context, forms: &mut Forms, share: usize) -> Result<bool> {
        for subject in self.subjects_of(share) {
            let holds = match *subject {
                Subject::Member(member) => {
                    forms.reduces_to_zero(context, &self.claim.members[member])?
                }
                Subject::RightProduct { .. } => unreachable!("such a claim has no forms"),
                Subject::Pair(pair) => forms.settles(context, pair)?,
                Subject::Commutator(ref commutator) => forms.commutes(context, commutator)?,
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn run_side_by_side(
        &self,
        context: &Context,
        shares: &[usize],
        sink: impl FnMut(usize, bool) -> Result<()> + Send,
    ) -> Result<()> {
        let reduction = self.for_evaluation(context, shares)?;
        // The shares of each group, and the places of their subjects among all these.
        let mut groups = Vec::new();
        let mut start = 0;
        for group in shares.chunks(SHARES_IN_A_GROUP) {
            let count: usize = group
                .iter()
                .map(|&share| self.subjects_of(share).len())
                .sum();
            groups.push((group, start..start + count));
            start += count;
        }

        // The sink, until a share has failed.
        let sink = Mutex::new(Some(sink));
        context.map(groups, |(group, places)| {
            if lock(&sink).is_none() {
                return Ok(());
            }
            let is_proved = match &reduction {
                Some(reduction) => reduction.prove(context, places)?,
                None => vec![false; places.len()],
            };
            context.map(self.unproved(group, &is_proved), |(share, subjects)| {
                if lock(&sink).is_none() {
                    return Ok(());
                }
                let holds = subjects.is_empty() || self.holds(context, &subjects)?;
                let mut sink = lock(&sink);
                if let Some(sink) = sink.as_mut() {
                    sink(share, holds)?;
                }
                if !holds {
                    *sink = None;
                }
                Ok(())
            })?;
            Ok(())
        })?;
        Ok(())
    }

    /// Each of `shares`, with those of its subjects that are left. `is_proved` tells of all their subjects in turn.
    fn unproved(&self, shares: &[usize], mut is_proved: &[bool]) -> Vec<(usize, Vec<&Subject>)> {
        let mut unproved = Vec::with_capacity(shares.len());
        for &share in shares {
            let subjects = self.subjects_of(share);
            let (answers, later) = is_proved.split_at(subjects.len());
            let left = subjects
                .iter()
                .zip(answers)
                .filter(|(_, is_proved)| !**is_proved);
            unproved.push((share, left.map(|(subject, _)| subject).collect()));
            is_proved = later;
        }
        unproved
    }

    /// Whether `subjects` reduce to zero with exact coefficients.
    fn holds(&self, context: &Context, subjects: &[&Subject]) -> Result<bool> {
        let Claim {
            ring,
            basis,
            members,
            ..
        } = &*self.claim;
        let spare = lock(&self.checkers).pop();
        let mut checker = match spare {
            Some(checker) => checker,
            None => Checker::new(context, ring, basis)?,
        };
        for &subject in subjects {
            let holds = match *subject {
                Subject::Member(member) => checker.reduces_to_zero(context, &members[member])?,
                Subject::RightProduct { element, variable } => {
                    let product =
                        ring.multiply(context, &basis[element], &ring.variable(variable))?;
                    checker.reduces_to_zero(context, &product)?
                }
                Subject::Pair(pair) => checker.settles(context, pair)?,
                Subject::Commutator(_) => unreachable!("such a claim has forms"),
            };
            if !holds {
                return Ok(false);
            }
        }
        lock(&self.checkers).push(checker);
        Ok(true)
    }
}
