//! The working side of a split computation.

use super::format::{Body, Key, Record, decode, encode};
use super::run::{Kind, Runner};
use super::testing::Testing;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Context, Stage};

/// What the last task left that the next may reuse: a trace, or the matrix of a claim.
#[derive(Default)]
pub(crate) struct Workbench {
    runner: Option<(Key, Runner)>,
    testing: Option<(Key, Testing)>,
}

impl Workbench {
    pub(crate) fn run(&mut self, context: &Context, task: &[u8]) -> Result<Vec<u8>> {
        let (key, body) = decode(task)?;
        let records = match body {
            Body::ImageTask { program, request } => {
                context.progress(Stage::Replay, 0, request.primes.len());
                self.testing = None;
                self.runner.take_if(|kept| kept.0 != key);
                let (_, runner) = self.runner.get_or_insert_with(|| (key, Runner::default()));
                let mut records = runner.serve(context, &program, &request, &|_| Ok(()))?;
                // Primes that the host chose may be small, or all unlucky alike, so they neither vote nor test a lift.
                for record in &mut records {
                    if let (Record::Image(image), Kind::Replay { leads: None }) = (record, request.kind) {
                        image.independent = false;
                    }
                }
                records
            }
            Body::TestTask { claim, shares } => {
                context.progress(Stage::FinalTests, 0, shares.len());
                self.runner = None;
                let kept = self.testing.take().filter(|kept| kept.0 == key);
                let (_, testing) =
                    self.testing.insert(kept.map_or_else(|| Ok((key, Testing::new(context, claim)?)), Ok)?);
                testing.run(context, &shares, |_| Ok(()))?
            }
            Body::Results(_) => {
                return Err(Error::new(ErrorKind::InvalidArgument, "these bytes are a result, not a task"));
            }
        };
        Ok(encode(key, &Body::Results(records.iter().collect())))
    }
}
