//! Tasks and results in the engine's types, their keys, and their way to bytes and back.

use std::sync::Arc;

use super::frame::{self, Key, corrupt};
use super::version_1::{self, Body};
use super::version_2;
use crate::error::Result;
use crate::fingerprint::fingerprint_of_large;
use crate::modular::{Image, Outcome, Program, Request};
use crate::proof::{Claim, Verdict};
use crate::runtime::{Context, ensure_room};

/// About how many times its stored size a body takes in memory, which is mostly due to its monomials.
const EXPANSION: usize = 6;

/// A piece of finished work.
#[derive(Clone, Debug)]
pub(crate) enum Record {
    Outcome(Outcome),
    Verdict(Verdict),
}

#[derive(Debug)]
pub(crate) enum Message {
    Results(Vec<Record>),
    ImageTask { program: Arc<Program>, request: Request },
    TestTask { claim: Arc<Claim>, shares: Vec<usize> },
}

/// The key of the images of `program`. `thorough` marks the run over GF(p) that leaves nothing to chance.
pub(crate) fn program_key(context: &Context, program: &Program, thorough: bool) -> Result<Key> {
    match version_1::Program::freeze(program) {
        Some(program) => fingerprint_of_large(context, &(program, thorough)),
        // A program in version 1 starts with its characteristic, which is never 1.
        None => fingerprint_of_large(context, &(1_u8, version_2::Program::freeze(program), thorough)),
    }
}

/// The key of the verdicts on `claim`.
pub(crate) fn claim_key(context: &Context, claim: &Claim) -> Result<Key> {
    fingerprint_of_large(context, &version_1::Claim::from(claim))
}

/// The bytes of results that consist of this image, which is not copied.
pub(super) fn encode_image(key: Key, image: &Image) -> Vec<u8> {
    frame::wrap(version_1::VERSION, key, &Body::Results(vec![image.into()]))
}

impl Message {
    pub(crate) fn encode(&self, key: Key) -> Vec<u8> {
        let body = match self {
            Self::Results(records) => Body::Results(records.iter().map(freeze).collect()),
            Self::ImageTask { program, request } => match version_1::Program::freeze(program) {
                Some(program) => Body::ImageTask { program, request: request.into() },
                None => {
                    let (program, request) = (version_2::Program::freeze(program), request.into());
                    return frame::wrap(version_2::VERSION, key, &version_2::Body::ImageTask { program, request });
                }
            },
            Self::TestTask { claim, shares } => Body::TestTask { claim: claim.as_ref().into(), shares: shares.clone() },
        };
        frame::wrap(version_1::VERSION, key, &body)
    }

    pub(crate) fn decode(bytes: &[u8]) -> Result<(Key, Self)> {
        let frame = frame::unwrap(bytes)?;
        ensure_room(frame.body.len().saturating_mul(EXPANSION))?;
        let unreadable = || corrupt("corrupt: their content cannot be read");
        if frame.version == version_2::VERSION {
            let version_2::Body::ImageTask { program, request } =
                postcard::from_bytes(frame.body).map_err(|_| unreadable())?;
            let program = Arc::new(program.thaw().map_err(|_| unreadable())?);
            return Ok((frame.key, Self::ImageTask { program, request: request.into() }));
        }
        let message = match postcard::from_bytes(frame.body).map_err(|_| unreadable())? {
            Body::Results(records) => Self::Results(records.into_iter().map(thaw).collect::<Result<_>>()?),
            Body::ImageTask { program, request } => Self::ImageTask {
                program: Arc::new(program.thaw().map_err(|_| unreadable())?),
                request: request.into(),
            },
            Body::TestTask { claim, shares } => {
                Self::TestTask { claim: Arc::new(claim.thaw().map_err(|_| unreadable())?), shares }
            }
        };
        Ok((frame.key, message))
    }
}

fn freeze(record: &Record) -> version_1::Record<'_> {
    match *record {
        Record::Outcome(Outcome::Image(ref image)) => image.into(),
        Record::Outcome(Outcome::Unfit(ref primes)) => version_1::Record::Unfit(primes.clone()),
        Record::Verdict(Verdict { plan, share, passed }) => version_1::Record::Verdict { plan, share, passed },
    }
}

fn thaw(record: version_1::Record) -> Result<Record> {
    Ok(match record {
        version_1::Record::Image(image) => {
            let image = Image::from(image);
            if image.primes.is_empty() || image.residues.len() != image.shape.terms() * image.primes.len() {
                return Err(corrupt("corrupt: an image is incomplete"));
            }
            Record::Outcome(Outcome::Image(image))
        }
        version_1::Record::Unfit(primes) => Record::Outcome(Outcome::Unfit(primes)),
        version_1::Record::Verdict { plan, share, passed } => Record::Verdict(Verdict { plan, share, passed }),
    })
}
