//! From what an operation waits for to tasks: for workers that wait for each other, or for each as it becomes idle.

use std::collections::VecDeque;

use super::demand::{Demand, image_task};
use super::ledger::Ledger;
use crate::arithmetic::LANES;
use crate::error::Result;
use crate::modular::{Kind, Next, Request, Search};
use crate::proof::{Standing, Stock};
use crate::runtime::Context;

/// The most workers that learn their traces while the first votes are out. Each brings images that may not be needed.
const MOST_LEARNERS: usize = 16;

/// The workers that tasks are made for.
#[derive(Clone, Copy)]
pub(crate) enum Crew {
    /// All are idle, and will wait for each other.
    InRounds { workers: usize },
    /// Each gets a task as soon as it is idle. The tasks of the `busy` ones are not to be repeated.
    Rolling { workers: usize, busy: usize },
}

impl Crew {
    pub(crate) fn workers(self) -> usize {
        match self {
            Self::InRounds { workers } | Self::Rolling { workers, .. } => workers,
        }
    }

    pub(super) fn busy(self) -> usize {
        match self {
            Self::InRounds { .. } => 0,
            Self::Rolling { busy, .. } => busy,
        }
    }

    fn idle(self) -> usize {
        self.workers().saturating_sub(self.busy())
    }
}

impl Ledger {
    /// Whether the operation would stop at the same topic again. This brings the demand up to date, and costs far less
    /// than a start, which hashes every claim on its way.
    pub(super) fn is_still_waiting(&mut self, context: &Context, workers: usize) -> Result<bool> {
        let Some((topic, demand)) = &mut self.awaited else {
            return Ok(false);
        };
        let Demand::Images { request, .. } = demand else {
            let standing = self.tallies[topic].standing();
            return Ok(matches!(standing, Standing::Open { .. }));
        };
        let search = self.searches.get_mut(topic).expect("it is awaited");
        // Such a search takes being asked again to mean that its last request was lost.
        if search.program.ring.field().has_parameters() {
            return Ok(true);
        }
        let Next::Images(next) = search.next(context, workers, &mut self.report)? else {
            return Ok(false);
        };
        // Further replays always help, but the full runs that it asks for again are under way.
        let is_under_way = !is_replay(&next) && !is_replay(request) && next.round == request.round;
        if !is_under_way {
            *demand = Demand::images(next);
        }
        Ok(true)
    }

    /// Tasks from the demand, at most one for each idle worker.
    pub(super) fn hand_out(&mut self, context: &Context, crew: Crew) -> Result<Vec<Vec<u8>>> {
        // If this is stopped, what it has taken must be asked for anew.
        let (topic, mut demand) = self.awaited.take().expect("the operation has stopped");
        let mut encoded = Vec::new();
        match &mut demand {
            Demand::Images { request, parts } => {
                let search = self.searches.get_mut(&topic).expect("it is awaited");
                let parts = parts.get_or_insert_with(|| divide(search, request, crew));
                let count = parts.len().min(crew.idle());
                for request in parts.drain(..count) {
                    context.check()?;
                    encoded.push(image_task(topic, search, request));
                }
            }
            Demand::Verdicts { tasks, stock } => {
                for shares in hands(stock, crew) {
                    context.check()?;
                    let portion = self.tallies[&topic].portion(&shares);
                    encoded.push(tasks.encode(topic.key(), &shares, portion.as_ref()));
                }
            }
        }
        self.awaited = Some((topic, demand));
        Ok(encoded)
    }
}

fn is_replay(request: &Request) -> bool {
    matches!(request.kind, Kind::Replay { .. })
}

fn hands(stock: &mut Stock, crew: Crew) -> Vec<Vec<usize>> {
    match crew {
        Crew::InRounds { workers } => stock.round(workers),
        Crew::Rolling { workers, .. } => {
            let hands = std::iter::from_fn(|| stock.next_hand(workers));
            hands.take(crew.idle()).collect()
        }
    }
}

/// The requests of the tasks that serve `request`.
fn divide(search: &mut Search, request: &Request, crew: Crew) -> VecDeque<Request> {
    let is_batched = is_replay(request) && !search.program.ring.field().has_parameters();
    let unit = if is_batched { LANES } else { 1 };
    let for_each_worker = request.primes.len().div_ceil(crew.workers());
    let part = |primes: &[u32]| Request {
        primes: primes.to_vec(),
        ..*request
    };
    let chunks = request
        .primes
        .chunks(for_each_worker.next_multiple_of(unit));
    let mut parts: VecDeque<Request> = chunks.map(part).collect();
    if is_batched {
        // The search has asked for as many as are worth having under way at once.
        parts.truncate(parts.len().saturating_sub(crew.busy()));
    }
    if let Crew::Rolling { workers, .. } = crew {
        while parts.len() < workers.min(MOST_LEARNERS) {
            let ahead = search.primes_ahead(request);
            if ahead.is_empty() {
                break;
            }
            parts.push_back(search.request(ahead));
        }
    }
    parts
}
