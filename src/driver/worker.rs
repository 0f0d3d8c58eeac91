//! The working side of a split computation.

use std::sync::Arc;

use crate::error::{Error, ErrorKind, Result};
use crate::modular::{Kind, Outcome, Request, Runner};
use crate::program::Program;
use crate::proof::{Claim, Examiner, Portion};
use crate::runtime::{Context, Stage};
use crate::store::{Key, Message, Record};

/// What the last task left that the next may reuse: a trace, or a claim and some of its matrices.
#[derive(Default)]
pub(crate) struct Workbench {
    key: Option<Key>,
    runner: Runner,
    examiner: Option<Examiner>,
}

impl Workbench {
    pub(crate) fn run(&mut self, context: &Context, task: &[u8]) -> Result<Vec<u8>> {
        let (key, message) = Message::decode(task)?;
        let records = match message {
            Message::ImageTask { program, request } => {
                self.turn_to(key).images(context, &program, &request)?
            }
            Message::TestTask {
                claim,
                shares,
                portion,
            } => self
                .turn_to(key)
                .verdicts(context, claim, &shares, portion.as_ref())?,
            Message::Results(_) => {
                return Err(Error::new(
                    ErrorKind::InvalidArgument,
                    "these bytes are a result, not a task",
                ));
            }
        };
        Ok(Message::Results(records).encode(key))
    }

    /// Clears away what belongs to another key.
    fn turn_to(&mut self, key: Key) -> &mut Self {
        if self.key != Some(key) {
            *self = Self {
                key: Some(key),
                ..Self::default()
            };
        }
        self
    }

    fn images(
        &mut self,
        context: &Context,
        program: &Program,
        request: &Request,
    ) -> Result<Vec<Record>> {
        context.progress(Stage::Replay, 0, request.primes.len());
        let mut outcomes = self.runner.serve(context, program, request, &|_| Ok(()))?;
        // Primes that the host chose may be small, or all unlucky alike, so they neither vote nor serve as a witness.
        if matches!(request.kind, Kind::Replay { leads: None }) {
            for outcome in &mut outcomes {
                if let Outcome::Image(image) = outcome {
                    image.independent = false;
                }
            }
        }
        Ok(outcomes.into_iter().map(Record::Outcome).collect())
    }

    fn verdicts(
        &mut self,
        context: &Context,
        claim: Arc<Claim>,
        shares: &[usize],
        portion: Option<&Portion>,
    ) -> Result<Vec<Record>> {
        context.progress(Stage::FinalTests, 0, shares.len());
        let examiner = match &mut self.examiner {
            Some(examiner) => {
                drop(claim);
                examiner
            }
            none => none.insert(Examiner::new(context, claim)?),
        };
        let verdicts = examiner.run(context, shares, portion)?;
        Ok(verdicts.into_iter().map(Record::Verdict).collect())
    }
}
