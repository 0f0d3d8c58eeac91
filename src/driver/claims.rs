//! The loop that feeds a tally with verdicts, until its claim is decided.

use std::sync::Arc;
use std::time::Instant;

use super::demand::Demand;
use super::grounded::Grounds;
use super::ledger::verdict_for;
use super::plan::Plan;
use super::resume::Work;
use super::session::Session;
use crate::error::Result;
use crate::proof::{Claim, Standing, Tally, Verdict};
use crate::runtime::Stage;
use crate::store::{TestTasks, Topic};

impl Session<'_> {
    /// Whether `claim` holds.
    pub(crate) fn decide(&mut self, claim: impl Into<Arc<Claim>>) -> Result<bool> {
        let claim = claim.into();
        let started = Instant::now();
        self.context().progress(Stage::FinalTests, 0, 0);
        let topic = self.topic_if_recorded(Work::Verdicts(&claim))?;
        let mut tally = self.take_tally(topic, claim)?;
        if self.workers.is_some() {
            tally.leave_to_workers();
        }
        let decision = self.complete(topic, &mut tally);
        if let Some(topic) = topic
            && self.workers.is_some()
        {
            self.ledger.tallies.insert(topic, tally);
        }
        self.ledger.report.add_time(Stage::FinalTests, started);
        decision
    }

    /// The grounds on which the plan from `make` accepts a candidate, or `None` if it rejects it.
    pub(crate) fn test_by_plan(
        &mut self,
        name: &Claim,
        make: impl FnOnce(&mut Self) -> Result<Plan>,
    ) -> Result<Option<Grounds>> {
        let plan = self.plan_for(name, make)?;
        self.carry_out(&plan)
    }

    /// The plan from `make`, which a lifter keeps for its later starts. `name` is any claim that tells the candidate
    /// from others.
    pub(crate) fn plan_for(
        &mut self,
        name: &Claim,
        make: impl FnOnce(&mut Self) -> Result<Plan>,
    ) -> Result<Plan> {
        let topic = match self.workers {
            Some(_) => Some(self.topic(Work::Verdicts(name))?),
            None => None,
        };
        let plan = match topic.and_then(|topic| self.ledger.plans.get(&topic)) {
            Some(plan) => plan.clone(),
            None => make(self)?,
        };
        if let Some(topic) = topic
            && matches!(plan, Plan::Test { .. })
        {
            self.ledger.plans.insert(topic, plan.clone());
        }
        Ok(plan)
    }

    /// The grounds of `plan`, if all its claims hold.
    pub(crate) fn carry_out(&mut self, plan: &Plan) -> Result<Option<Grounds>> {
        let Plan::Test { claims, grounds } = plan else {
            return Ok(None);
        };
        for claim in claims {
            if !self.decide(claim.clone())? {
                return Ok(None);
            }
        }
        Ok(Some(*grounds))
    }

    /// A guess at the work of deciding `claim`, unless just building its matrices takes more than `budget`.
    pub(crate) fn estimate(&mut self, claim: &Arc<Claim>, budget: u64) -> Result<Option<u64>> {
        let build = |session: &mut Session| {
            let context = session.context();
            let tally = Tally::new(&context, claim.clone())?;
            let work = tally.work(&context)?;
            Ok((tally, work))
        };
        let Some((tally, work)) = self.run_unrecorded(budget, build)? else {
            return Ok(None);
        };
        self.estimated.push(tally);
        Ok(Some(work))
    }

    /// The tally that an earlier start has left in the ledger, or else a new one with the verdicts on record.
    fn take_tally(&mut self, topic: Option<Topic>, claim: Arc<Claim>) -> Result<Tally> {
        if let Some(topic) = topic
            && let Some(tally) = self.ledger.tallies.remove(&topic)
        {
            return Ok(tally);
        }
        // The other estimates were for routes that are not taken, and their matrices are freed here.
        let estimated = std::mem::take(&mut self.estimated)
            .into_iter()
            .find(|tally| Arc::ptr_eq(&tally.claim, &claim));
        let Some(topic) = topic else {
            return estimated.map_or_else(|| Tally::new(&self.context(), claim), Ok);
        };
        let recorded = self.recorded_verdicts(topic)?;
        let mut tally = match estimated {
            Some(tally) => tally,
            None if self.workers.is_some() && recorded.is_empty() => {
                Tally::whole(&self.context(), claim.clone())?
            }
            None => Tally::new(&self.context(), claim.clone())?,
        };
        if tally.is_sliced() && !self.can_use_slices(&tally, &recorded) {
            drop(tally);
            tally = Tally::whole(&self.context(), claim)?;
        }
        self.ledger.report.tests_reused += self.load(topic, |record| {
            let verdict = verdict_for(&tally, &record)?;
            Ok(usize::from(tally.accept(verdict)))
        })?;
        // Another run may have replaced a file since it was first read.
        for verdict in recorded {
            tally.accept(verdict);
        }
        Ok(tally)
    }

    /// Workers know no slices, and neither do the verdicts that they or earlier releases have left.
    fn can_use_slices(&self, sliced: &Tally, recorded: &[Verdict]) -> bool {
        if self.workers.is_some() {
            return sliced.is_decided_by(recorded);
        }
        let is_own =
            |&verdict: &Verdict| sliced.concerns(verdict) || sliced.concerns_a_part(verdict);
        recorded.is_empty() || recorded.iter().any(is_own)
    }

    fn complete(&mut self, topic: Option<Topic>, tally: &mut Tally) -> Result<bool> {
        debug_assert_eq!(topic.is_some(), self.is_recorded());
        loop {
            let open = match tally.standing() {
                Standing::Decided { holds } => return Ok(holds),
                Standing::Open { shares } => shares,
            };
            debug_assert!(!open.is_empty(), "an open claim has a share to test");
            if let Some((workers, topic)) = self.workers.zip(topic) {
                let demand = Demand::Verdicts {
                    tasks: TestTasks::new(&tally.claim),
                    stock: tally.stock(&open, workers),
                };
                return Err(self.suspend(topic, demand));
            }
            self.test_shares(topic, tally, &open)?;
        }
    }

    fn test_shares(
        &mut self,
        topic: Option<Topic>,
        tally: &mut Tally,
        open: &[usize],
    ) -> Result<()> {
        let context = self.context();
        let destination = self.checkpoint.zip(topic);
        let total = tally.shares();
        let mut done = total - open.len();
        context.progress(Stage::FinalTests, done, total);
        let plan = tally.plan();
        let verdicts = tally.run(&context, open, |verdict| {
            done += usize::from(verdict.plan == plan);
            context.progress(Stage::FinalTests, done, total);
            match destination {
                Some((checkpoint, topic)) => checkpoint.save_verdict(topic.key(), verdict),
                None => Ok(()),
            }
        })?;
        for verdict in verdicts {
            tally.accept(verdict);
        }
        Ok(())
    }
}
