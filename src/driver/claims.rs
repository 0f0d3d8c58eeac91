//! The loop that feeds a tally with verdicts, until its claim is decided.

use std::sync::Arc;
use std::time::Instant;

use super::ledger::verdict_for;
use super::plan::Plan;
use super::session::Session;
use crate::error::Result;
use crate::proof::{Claim, Standing, Tally};
use crate::runtime::{Guarantee, Stage};
use crate::store::{Key, Message, claim_key};

impl Session<'_> {
    /// Whether `claim` holds.
    pub(crate) fn decide(&mut self, claim: impl Into<Arc<Claim>>) -> Result<bool> {
        let claim = claim.into();
        let (started, context) = (Instant::now(), self.context());
        context.progress(Stage::FinalTests, 0, 0);
        let key = self.key(|| claim_key(&context, &claim))?;
        let mut tally = match key.and_then(|key| self.ledger.tallies.remove(&key)) {
            Some(tally) => tally,
            None => self.begin_tally(key, claim)?,
        };
        let decision = self.complete(key, &mut tally);
        if let Some(key) = key.filter(|_| self.workers.is_some()) {
            self.ledger.tallies.insert(key, tally.without_matrices());
        }
        self.ledger.report.add_time(Stage::FinalTests, started);
        decision
    }

    /// The guarantee that a candidate reaches by the plan from `make`, or `None` if it is rejected. `name` is any claim
    /// that tells it from other candidates. A lifter keeps the plan for its later starts.
    pub(crate) fn follow(
        &mut self,
        name: &Claim,
        make: impl FnOnce(&mut Self) -> Result<Plan>,
    ) -> Result<Option<Guarantee>> {
        let key = self
            .workers
            .map(|_| claim_key(&self.context(), name))
            .transpose()?;
        let plan = match key.and_then(|key| self.ledger.plans.get(&key)) {
            Some(plan) => plan.clone(),
            None => make(self)?,
        };
        let Plan::Test { claims, guarantee } = &plan else {
            return Ok(None);
        };
        self.ledger.plans.extend(key.map(|key| (key, plan.clone())));
        for claim in claims {
            if !self.decide(claim.clone())? {
                return Ok(None);
            }
        }
        Ok(Some(*guarantee))
    }

    /// Whether there are verdicts on `claim` from an earlier run or from workers.
    pub(crate) fn has_verdicts(&mut self, claim: &Claim) -> Result<bool> {
        let context = self.context();
        self.has_records(|| claim_key(&context, claim))
    }

    /// A guess at the work of deciding `claim`, unless just building its matrices takes more than `budget`.
    pub(crate) fn estimate(&mut self, claim: &Arc<Claim>, budget: u64) -> Result<Option<u64>> {
        let tally = self.aside(budget, |session| {
            Tally::new(&session.context(), claim.clone())
        })?;
        let work = tally.as_ref().map(|tally| tally.work);
        self.estimated.extend(tally);
        Ok(work)
    }

    fn begin_tally(&mut self, key: Option<Key>, claim: Arc<Claim>) -> Result<Tally> {
        let built = self
            .estimated
            .drain(..)
            .find(|tally| Arc::ptr_eq(&tally.claim, &claim));
        let mut tally = built.map_or_else(|| Tally::new(&self.context(), claim), Ok)?;
        self.ledger.report.tests_reused += self.load(key, |record| {
            let verdict = verdict_for(&tally, &record)?;
            Ok(tally.accept(verdict).into())
        })?;
        Ok(tally)
    }

    fn complete(&mut self, key: Option<Key>, tally: &mut Tally) -> Result<bool> {
        loop {
            let open = match tally.standing() {
                Standing::Decided { holds } => return Ok(holds),
                Standing::Open { shares } => shares,
            };
            if let Some((workers, key)) = self.workers.zip(key) {
                let task = |shares| Message::TestTask {
                    claim: tally.claim.clone(),
                    shares,
                };
                return Err(self.suspend(key, tally.hands(&open, workers).into_iter().map(task)));
            }
            self.test_shares(key, tally, &open)?;
        }
    }

    fn test_shares(&mut self, key: Option<Key>, tally: &mut Tally, open: &[usize]) -> Result<()> {
        let (context, place, total) = (self.context(), self.checkpoint.zip(key), tally.shares());
        let mut done = total - open.len();
        context.progress(Stage::FinalTests, done, total);
        let verdicts = tally.run(&context, open, |verdict| {
            done += 1;
            context.progress(Stage::FinalTests, done, total);
            place
                .iter()
                .try_for_each(|(folder, key)| folder.save_verdict(*key, verdict))
        })?;
        for verdict in verdicts {
            tally.accept(verdict);
        }
        Ok(())
    }
}
