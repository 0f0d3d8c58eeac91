//! What a running task sees of its call.

use super::budget::Budget;
use super::call::Call;
use super::effort::Section;
use super::progress::Gauges;
use super::steps::{Application, Step, in_parallel};
use super::{Options, Stage};
use crate::error::{Error, ErrorKind, Result};

/// Fresh pages take a few milliseconds to fill for this many bytes.
const FILL_BYTES: usize = 4 << 20;

/// Asking the system about memory reads several files, which is not worth it for fewer bytes than this.
const WORTH_ASKING: usize = 32 << 20;

/// A task's view of its call: whether to stop, and how to use the threads.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    call: &'a Call<'a>,
    threads: usize,
    /// The threads that tasks beside this one leave to it.
    own_threads: usize,
    /// A further reason to stop, with [`ErrorKind::Cancelled`].
    abandon: Option<&'a (dyn Fn() -> bool + Sync)>,
    budget: Option<&'a Budget<'a>>,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        call: &'a Call<'a>,
        threads: usize,
        abandon: Option<&'a (dyn Fn() -> bool + Sync)>,
    ) -> Self {
        Self {
            call,
            threads,
            own_threads: threads,
            abandon,
            budget: None,
        }
    }

    pub(crate) fn options(&self) -> &'a Options {
        self.call.options
    }

    /// Options for a brief call of the public API from within this one. It has this call's limits, and one thread.
    pub(crate) fn inner_options(&self) -> Options {
        Options {
            progress: None,
            checkpoint: None,
            ..self.options().clone()
        }
        .threads(1)
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    /// The threads for which it pays to divide work at some loss. All of them still take what there is.
    pub(crate) fn own_threads(&self) -> usize {
        self.own_threads
    }

    /// The context for each of so many tasks that run side by side.
    pub(crate) fn among(&self, tasks: usize) -> Self {
        Self {
            own_threads: self.own_threads.div_ceil(tasks.max(1)),
            ..*self
        }
    }

    /// Fails if the task must stop. Every loop that can run long calls this, at least every few milliseconds.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let abandoned = self.abandon.is_some_and(|abandon| abandon());
        self.call.check()?;
        if abandoned {
            Err(abandonment())
        } else {
            Ok(())
        }
    }

    /// `vec![value; len]`, for a size that may be far above all earlier ones: it fails, where that would abort.
    pub(crate) fn filled<T: Clone>(&self, value: T, len: usize) -> Result<Vec<T>> {
        let reserved = self.call.meter.try_vector(len);
        let mut vector = reserved.map_err(|reason| reason.error(self.options()))?;
        super::memory::prefer_large_pages(&mut vector);
        let step = (FILL_BYTES / size_of::<T>().max(1)).max(1);
        while len - vector.len() > step {
            vector.resize(vector.len() + step, value.clone());
            self.check()?;
        }
        vector.resize(len, value);
        Ok(vector)
    }

    /// Runs `task`, and abandons it with `None` once `condition` holds.
    #[cfg(test)]
    pub(crate) fn until<R>(
        &self,
        condition: impl Fn() -> bool + Sync,
        task: impl FnOnce(&Context) -> Result<R>,
    ) -> Result<Option<R>> {
        let abandon = || self.abandon.is_some_and(|outer| outer()) || condition();
        match task(&Context {
            abandon: Some(&abandon),
            ..*self
        }) {
            Err(error) if error.kind() == ErrorKind::Cancelled => self.check().map(|()| None),
            result => result.map(Some),
        }
    }

    /// How many of `wanted` more bytes the call's limit and the system leave room for. A fifth of the room is held
    /// back, for what estimates miss and what the allocator wastes.
    pub(crate) fn room_for(&self, wanted: usize) -> usize {
        let system = if wanted < WORTH_ASKING {
            usize::MAX
        } else {
            super::memory::spare()
        };
        wanted.min(self.call.meter.spare().min(system) / 5 * 4)
    }

    /// Returns to the system the pages that an earlier stage has freed. Large blocks would come on top of them.
    pub(crate) fn release_free_pages(&self) {
        self.call.meter.trim();
    }

    /// Whether anything keeps count of what is [spent](Self::spend).
    pub(crate) fn has_budget(&self) -> bool {
        self.budget.is_some()
    }

    /// Counts work, and fails if that overruns a budget. `units` must not depend on the threads or their timing.
    #[inline]
    pub(crate) fn spend(&self, units: u64) -> Result<()> {
        if self.budget.is_none_or(|budget| budget.spend(units)) {
            Ok(())
        } else {
            Err(abandonment())
        }
    }

    /// Runs `task`, and abandons it with `None` once it has [spent](Self::spend) more than `limit`.
    pub(crate) fn within<R>(
        &self,
        limit: u64,
        task: impl FnOnce(&Context) -> Result<R>,
    ) -> Result<Option<R>> {
        let budget = Budget::new(limit, self.budget);
        let result = task(&Context {
            budget: Some(&budget),
            ..*self
        });
        self.spend(budget.spent())?;
        if budget.is_overrun() {
            self.check().map(|()| None)
        } else {
            result.map(Some)
        }
    }

    /// Runs `task`, and also returns the work that it [spent](Self::spend).
    pub(crate) fn counting<R>(&self, task: impl FnOnce(&Context) -> Result<R>) -> Result<(R, u64)> {
        let budget = Budget::new(u64::MAX, self.budget);
        let result = task(&Context {
            budget: Some(&budget),
            ..*self
        });
        self.spend(budget.spent())?;
        Ok((result?, budget.spent()))
    }

    /// The context for a task whose work was spent beforehand, because it cannot be broken off and begun again.
    pub(crate) fn prepaid(&self) -> Self {
        Self {
            budget: None,
            ..*self
        }
    }

    /// Runs `task`, which has no use for threads, and may give up with `None`. It is not cut short for a start in a
    /// pool. Once one such task has given up, the later ones of this call are skipped.
    pub(crate) fn attempt_alone<R>(
        &self,
        task: impl FnOnce(&Context) -> Result<Option<R>>,
    ) -> Result<Option<R>> {
        self.call.trial.attempt(|| task(self))
    }

    pub(crate) fn progress(&self, stage: Stage, done: usize, total: usize) {
        self.call.gauges.set_stage(stage, done, total);
    }

    /// The finer points of the progress.
    pub(crate) fn gauges(&self) -> &'a Gauges {
        &self.call.gauges
    }

    /// Applies `task` to every item, in parallel, and keeps their order. Of several errors it returns the first.
    pub(crate) fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        task: impl Fn(T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        self.map_vector(items.into_iter().collect(), &task)
    }

    /// The task is behind `dyn`, here and below, so that the threads' machinery is compiled only once.
    fn map_vector<T: Send, R: Send>(
        &self,
        mut items: Vec<T>,
        task: &(dyn Fn(T) -> Result<R> + Sync),
    ) -> Result<Vec<R>> {
        let mut results = Vec::with_capacity(items.len());
        if items.len() < 2 {
            if let Some(item) = items.pop() {
                self.check()?;
                results.push(task(item)?);
            }
            return Ok(results);
        }
        let mut applications = Vec::with_capacity(items.len());
        for item in items {
            applications.push(Application::new(task, item));
        }
        let mut steps: Vec<&mut dyn Step> = Vec::with_capacity(applications.len());
        for application in &mut applications {
            steps.push(application);
        }
        self.run_steps(&mut steps)?;
        for application in applications {
            results.push(application.into_result());
        }
        Ok(results)
    }

    fn run_steps(&self, steps: &mut [&mut dyn Step]) -> Result<()> {
        Section::run(|section| {
            let run = |step: &mut dyn Step| {
                section.item(|| {
                    self.check()?;
                    step.run()
                })
            };
            if self.threads == 1 {
                steps.iter_mut().try_for_each(|step| run(*step))
            } else {
                in_parallel(steps, run)
            }
        })
    }

    /// As [`map`](Self::map), for items that may not be worth a thread. Neighbours stay together up to a `load` of 1.
    pub(crate) fn map_light<T: Sync, R: Send>(
        &self,
        items: &[T],
        load: impl Fn(&T) -> f64,
        task: impl Fn(&T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let mut group_load = 0.0;
        let groups = items.split_inclusive(|item| {
            group_load += load(item);
            let is_full = group_load >= 1.0;
            if is_full {
                group_load = 0.0;
            }
            is_full
        });
        let results = self.map(groups, |group| {
            let mut results = Vec::with_capacity(group.len());
            for item in group {
                results.push(task(item)?);
            }
            Ok(results)
        })?;
        Ok(results.into_iter().flatten().collect())
    }
}

#[cold]
fn abandonment() -> Error {
    Error::new(ErrorKind::Cancelled, "the attempt was abandoned")
}
