//! The basis of a module, by a [race](Race) of strategies where the structure of the problem does not decide.
//!
//! All completions share one workspace, whose trace keeps only what the winner's result depends on. In a run that
//! learns, a strategy is scored by its whole cost: its own work, and that of the replays which it will lead to.

use super::completion::Completion;
use super::matrix::Goal;
use super::rows::RowId;
use super::strategy::Strategy;
use super::workspace::Workspace;
use crate::error::{ErrorKind, Result};
use crate::runtime::{Context, Race};
use crate::tuning::strategies::{BATCHES, FIRST_PART, HEAD_START, LEAST_PART};

/// The search for the reduced basis of a left or two-sided module.
pub(crate) struct BasisSearch {
    inputs: Vec<RowId>,
    two_sided: bool,
    race: Race,
    /// By place in the race.
    completions: Vec<Completion>,
    /// The strategies of the rivals that have not had a turn yet. Most searches end before they do.
    waiting: std::vec::IntoIter<Strategy>,
}

/// What a rival is due once the favourite has this `score`: a part of it that falls as the problem turns out large.
fn due(score: u64) -> u64 {
    if score < HEAD_START {
        return 0;
    }
    (score.isqrt() * HEAD_START.isqrt() / FIRST_PART).max(score / LEAST_PART)
}

impl BasisSearch {
    pub(crate) fn new(workspace: &Workspace, inputs: &[RowId], two_sided: bool) -> Self {
        let (favourite, rivals) = Strategy::for_module(&workspace.rows, inputs);
        let favourite = Completion::new(&workspace.rows, inputs, two_sided, favourite);
        Self {
            inputs: inputs.to_vec(),
            two_sided,
            race: Race::new(1 + rivals.len(), HEAD_START),
            completions: vec![favourite],
            waiting: rivals.into_iter(),
        }
    }

    /// Makes one reduction. The last one gives the basis, by rising leading monomial. A step that overruns a budget
    /// can be taken again.
    pub(crate) fn step(
        &mut self,
        context: &Context,
        workspace: &mut Workspace,
    ) -> Result<Option<Vec<RowId>>> {
        let mut completions = self.completions.iter_mut();
        if let Some(winner) = completions.find(|completion| completion.is_complete()) {
            return reduced_basis(context, workspace, winner).map(Some);
        }
        self.take_turn(context, workspace)?;
        let completions = self.completions.iter_mut();
        workspace.tidy(completions.map(|completion| &mut completion.reducers));
        Ok(None)
    }

    fn take_turn(&mut self, context: &Context, workspace: &mut Workspace) -> Result<()> {
        let turn = self.race.next_turn(|_, score| due(score));
        if turn.place == self.completions.len() {
            let strategy = self.waiting.next().expect("each place has a strategy");
            let rival = Completion::new(&workspace.rows, &self.inputs, self.two_sided, strategy);
            self.completions.push(rival);
        }
        let completion = &mut self.completions[turn.place];
        let replay_work_before = workspace.replay_work();
        let step = |context: &Context| completion.step(context, workspace);
        if let Err(error) = self.race.take(context, turn, step) {
            if error.kind() != ErrorKind::Limit || turn.place == Race::FAVOURITE {
                return Err(error);
            }
            // The others may stay within the limit that this rival has reached.
            self.race.withdraw(turn.place);
            self.completions.remove(turn.place);
            return context.check();
        }
        let new_replays = BATCHES * (workspace.replay_work() - replay_work_before);
        self.race.charge(turn.place, new_replays);
        Ok(())
    }
}

fn reduced_basis(
    context: &Context,
    workspace: &mut Workspace,
    winner: &mut Completion,
) -> Result<Vec<RowId>> {
    workspace.has_fallen |= winner.has_fallen;
    let rows = &workspace.rows;
    let table = &rows.products.table;
    let mut minimal: Vec<RowId> = winner.pairs.minimal().collect();
    minimal.sort_by(|&a, &b| table.compare(rows.ring().order(), rows.lead(a), rows.lead(b)));
    let tails = Goal::Remainders { skip: 1 };
    workspace.reduce(context, &mut winner.reducers, &minimal, &minimal, tails)
}
