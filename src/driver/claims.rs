//! The loop that feeds a tally with verdicts, until its claim is decided.

use std::sync::Arc;
use std::time::Instant;

use super::ledger::verdict_for;
use super::session::Session;
use crate::error::Result;
use crate::proof::{Claim, Standing, Tally};
use crate::runtime::Stage;
use crate::store::{Key, Message, claim_key};

impl Session<'_> {
    /// Whether `claim` holds.
    pub(super) fn decide(&mut self, claim: Claim) -> Result<bool> {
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

    fn begin_tally(&mut self, key: Option<Key>, claim: Claim) -> Result<Tally> {
        let mut tally = Tally::new(&self.context(), Arc::new(claim))?;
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
                let task = |shares| Message::TestTask { claim: tally.claim.clone(), shares };
                return Err(self.suspend(key, tally.hands(&open, workers).into_iter().map(task)));
            }
            self.test_shares(key, tally, &open)?;
        }
    }

    fn test_shares(&mut self, key: Option<Key>, tally: &mut Tally, open: &[usize]) -> Result<()> {
        let (context, place, total) = (self.context(), self.checkpoint().zip(key), tally.shares());
        let mut done = total - open.len();
        context.progress(Stage::FinalTests, done, total);
        let verdicts = tally.run(&context, open, |verdict| {
            done += 1;
            context.progress(Stage::FinalTests, done, total);
            place.iter().try_for_each(|(folder, key)| folder.save_verdict(*key, verdict))
        })?;
        for verdict in verdicts {
            tally.accept(verdict);
        }
        Ok(())
    }
}
