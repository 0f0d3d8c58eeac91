//! Claims over a field with parameters, which are decided by reducing with exact coefficients.
//!
//! The reducers are monic, so nothing is divided by, and every denominator is a product of those that the claim has.

use std::sync::{Arc, Mutex, PoisonError};

use super::claim::Claim;
use super::commutators::{Commutator, sufficient_commutators};
use super::forms::Forms;
use crate::algebra::Polynomial;
use crate::direct::{Checker, Pair};
use crate::error::Result;
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::runtime::Context;

/// The most shares of a claim. Each holds one subject for as long as that is possible, since subjects cost much.
const MOST_SHARES: usize = 256;

/// What must reduce to zero.
enum Subject {
    Member(usize),
    RightProduct { element: usize, variable: usize },
    Pair(Pair),
    Commutator(Commutator),
}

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
        let central = claim.ring.central_variables();
        for variable in
            (0..central.len()).filter(|&variable| claim.right_products && !central[variable])
        {
            subjects.extend(
                (0..claim.basis.len()).map(|element| Subject::RightProduct { element, variable }),
            );
        }
        let mut forms = Forms::of(&claim).filter(|_| !claim.right_products);
        if claim.pairs {
            let commutators = forms
                .as_mut()
                .map(|forms| sufficient_commutators(context, &claim.ring, &claim.basis, forms));
            match commutators.transpose()?.flatten() {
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
        fingerprint(&(
            self.share_size(),
            self.subjects.iter().map(outline).collect::<Vec<_>>(),
        ))
    }

    /// Tests `shares` until one fails, and tells `sink` about each as soon as it is known whether it holds.
    pub(super) fn run(
        &mut self,
        context: &Context,
        shares: &[usize],
        mut sink: impl FnMut(usize, bool) -> Result<()> + Send,
    ) -> Result<()> {
        let Some(mut forms) = self.forms.take() else {
            return self.run_side_by_side(context, shares, sink);
        };
        // The shares need the same forms, so they go in turn, and the threads divide each sum.
        let mut test = || {
            for &share in shares {
                let holds = self.holds_by_forms(context, &mut forms, share)?;
                sink(share, holds)?;
                if !holds {
                    break;
                }
            }
            Ok(())
        };
        let result = test();
        self.forms = Some(forms);
        result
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
                Subject::Commutator(ref commutator) => forms.value(context, commutator)?.is_zero(),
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
        // The sink, until a share has failed.
        let sink = Mutex::new(Some(sink));
        let lock = || sink.lock().unwrap_or_else(PoisonError::into_inner);
        let test = |&share: &usize| {
            if lock().is_none() {
                return Ok(());
            }
            let holds = self.holds(context, self.subjects_of(share))?;
            let mut sink = lock();
            sink.iter_mut().try_for_each(|sink| sink(share, holds))?;
            sink.take_if(|_| !holds);
            Ok(())
        };
        context.map(shares, test).map(drop)
    }

    fn holds(&self, context: &Context, subjects: &[Subject]) -> Result<bool> {
        let Claim {
            ring,
            basis,
            members,
            ..
        } = &*self.claim;
        let spare = self
            .checkers
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .pop();
        let mut checker = spare.map_or_else(|| Checker::new(context, ring, basis), Ok)?;
        for subject in subjects {
            let holds = match *subject {
                Subject::Member(member) => checker.reduces_to_zero(context, &members[member])?,
                Subject::RightProduct { element, variable } => {
                    let product: Polynomial =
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
        self.checkers
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(checker);
        Ok(true)
    }
}
