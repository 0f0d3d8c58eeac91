//! A race between ways to one result, where none is known beforehand to be the cheapest.
//!
//! Each *entrant* works in steps, and is paused between them. The first is the *favourite*. Each *rival* is *due* some
//! work, which grows with the favourite's, and has the next turn whenever it has had less. The caller takes turns until
//! an entrant has the result. Only counted work decides, so a race goes the same way on every machine.
//!
//! A single step can be a thousand times as large as all before it. So each turn has a limit, at which its step is
//! broken off, to be taken again under a higher one. Nothing else is ever done twice.
//!
//! A turn of one race may be a step in another. If the outer one breaks it off, the inner one is left as it was.

use super::Context;
use crate::error::Result;

/// A step of the favourite is broken off at this many times its work so far.
const OVERRUN: u64 = 8;

/// The entrants' scores. They are known by their places, from 0, and the caller keeps their states.
pub(crate) struct Race {
    scores: Vec<u64>,
    /// The favourite's steps are limited as if it had done at least this much.
    least_work: u64,
}

/// Who takes the next step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Turn {
    pub(crate) place: usize,
    limit: u64,
}

impl Race {
    pub(crate) const FAVOURITE: usize = 0;

    pub(crate) fn new(entrants: usize, least_work: u64) -> Self {
        debug_assert!(entrants > 0 && least_work > 0);
        Self {
            scores: vec![0; entrants],
            least_work,
        }
    }

    /// `due` gets the place of a rival and the favourite's score, and tells what that rival is due in all.
    pub(crate) fn next_turn(&self, due: impl Fn(usize, u64) -> u64) -> Turn {
        let favourite_score = self.scores[Self::FAVOURITE];
        for (place, &score) in self.scores.iter().enumerate().skip(1) {
            let limit = due(place, favourite_score);
            if score < limit {
                return Turn { place, limit };
            }
        }
        let limit = if self.scores.len() == 1 {
            u64::MAX
        } else {
            favourite_score.max(self.least_work).saturating_mul(OVERRUN)
        };
        Turn {
            place: Self::FAVOURITE,
            limit,
        }
    }

    /// What `step` gives, unless it is broken off. It must [spend](Context::spend) before it changes its entrant.
    pub(crate) fn take<R>(
        &mut self,
        context: &Context,
        turn: Turn,
        step: impl FnOnce(&Context) -> Result<R>,
    ) -> Result<Option<R>> {
        let (result, work) = context.counting(|context| context.within(turn.limit, step))?;
        self.charge(turn.place, work);
        Ok(result)
    }

    /// Adds to a score some work that was not done in a turn.
    pub(crate) fn charge(&mut self, place: usize, work: u64) {
        self.scores[place] = self.scores[place].saturating_add(work);
    }

    /// Takes an entrant out. Those behind it move up.
    pub(crate) fn withdraw(&mut self, place: usize) {
        debug_assert!(self.scores.len() > 1);
        self.scores.remove(place);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::{Options, run};

    /// Entrants whose steps cost so much each. Each rival is due a quarter of what the one before it is.
    struct Contest {
        race: Race,
        costs: Vec<Vec<u64>>,
        steps_taken: Vec<usize>,
    }

    impl Contest {
        fn new(costs: &[Vec<u64>]) -> Self {
            Self {
                race: Race::new(costs.len(), 10),
                costs: costs.to_vec(),
                steps_taken: vec![0; costs.len()],
            }
        }

        /// Takes one turn, and returns the winner if there is one.
        fn step(&mut self, context: &Context) -> Result<Option<usize>> {
            let turn = self.race.next_turn(|place, score| score >> (2 * place));
            let costs = &self.costs[turn.place];
            let taken = &mut self.steps_taken[turn.place];
            self.race.take(context, turn, |context| {
                context.spend(costs[*taken])?;
                *taken += 1;
                Ok(())
            })?;
            Ok((*taken == costs.len()).then_some(turn.place))
        }
    }

    /// The winner and the scores, if the race is interrupted at `limit`, then at twice that, and so on.
    fn outcome(costs: &[Vec<u64>], limit: u64) -> (usize, Vec<u64>) {
        let task = |context: &Context| {
            let mut contest = Contest::new(costs);
            let mut limit = limit;
            loop {
                match context.within(limit, |context| contest.step(context))? {
                    Some(Some(winner)) => return Ok((winner, contest.race.scores)),
                    Some(None) => {}
                    None => limit *= 2,
                }
            }
        };
        run(&Options::new(), task).unwrap()
    }

    #[test]
    fn rivals_get_their_due_and_lose_no_work() {
        let costs = [vec![1; 1601], vec![1; 1000], vec![1; 1000]];
        assert_eq!(outcome(&costs, u64::MAX), (0, vec![1601, 400, 100]));
        let costs = [vec![1; 1601], vec![1; 1000], vec![1; 50]];
        assert_eq!(outcome(&costs, u64::MAX), (2, vec![800, 200, 50]));
    }

    #[test]
    fn huge_step_holds_nobody_up() {
        let huge = vec![1, 1 << 50];
        let (winner, scores) = outcome(&[huge.clone(), vec![1; 100]], u64::MAX);
        assert_eq!(winner, 1);
        assert!(scores[0] <= 400 * (1 + OVERRUN), "{scores:?}");
        let (winner, scores) = outcome(&[vec![1; 1000], huge], u64::MAX);
        assert_eq!(winner, 0);
        assert!(scores[1] <= 2 * 250, "{scores:?}");
    }

    #[test]
    fn step_that_was_broken_off_is_taken_in_the_end() {
        let (winner, scores) = outcome(&[vec![1, 5000], vec![1 << 50]], u64::MAX);
        assert_eq!(winner, 0);
        assert!((5002..15_000).contains(&scores[0]), "{scores:?}");
    }

    #[test]
    fn interruptions_change_nothing() {
        let costs = [
            vec![3, 500, 7, 90_000, 1],
            vec![2, 40, 3000, 9],
            vec![5; 99],
        ];
        for limit in [1, 3, 50, 1000] {
            assert_eq!(outcome(&costs, limit), outcome(&costs, u64::MAX));
        }
    }

    #[test]
    fn last_entrant_has_no_limit() {
        let mut race = Race::new(2, 10);
        race.charge(1, 7);
        race.withdraw(Race::FAVOURITE);
        assert_eq!(race.scores, [7]);
        assert_eq!(race.next_turn(|_, score| score).limit, u64::MAX);
    }
}
