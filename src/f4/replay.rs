//! A learned run again, at sixteen other primes.
//!
//! The replay takes nothing on trust but the choice of rows. Every place of every row is looked at, so a coefficient
//! that vanished at the learning prime by chance, or a leading one that vanishes now, fails its lane.

use super::arena::{Arena, Batch};
use super::echelon::Echelon;
use super::matrix::{Goal, Matrix};
use super::sweep::Sweep;
use super::tile::Tile;
use super::trace::{Job, Trace};
use crate::arithmetic::{LaneMask, Lanes, Moduli, Wide};
use crate::error::Result;
use crate::runtime::Context;

/// The tiles that each thread needs in a stage, on average, so as not to wait long for the others.
const TILES_FOR_A_THREAD: f64 = 6.0;

/// What a job gave.
#[derive(Default)]
struct Yield {
    tiles: Vec<Tile>,
    /// One for each result, or none if all lanes have failed.
    rows: Vec<YieldedRow>,
}

struct YieldedRow {
    /// The first coefficient, unless that is in the tile.
    lead: Option<Lanes>,
    tile: usize,
    row: usize,
}

impl Trace {
    /// About the most memory that one replay on so many `threads` holds.
    pub(crate) fn replay_bytes(&self, threads: usize) -> usize {
        let stage_bytes = |stage: &Vec<Job>| {
            let passing = stage.iter().map(Job::bytes_for_a_thread).max().unwrap_or(0);
            let tiles: usize = stage.iter().map(Job::tiles).sum();
            let yields: usize = stage.iter().map(Job::bytes_of_remainders).sum();
            passing * threads.min(tiles) + yields
        };
        let largest_stage = self.stages.iter().map(stage_bytes).max().unwrap_or(0);
        // The answer is copied out of the arena, and is not larger than that.
        2 * self.supply.len * size_of::<Lanes>() + largest_stage
    }

    /// How many replays at a time keep `threads` busy. Fewer waste fewer primes, and need less memory.
    pub(crate) fn replays_for(&self, threads: usize) -> usize {
        let mut work = 0.0;
        let mut span = f64::MIN_POSITIVE;
        for stage in &self.stages {
            let tiles: f64 = stage
                .iter()
                .map(|job| job.load() * job.tiles() as f64)
                .sum();
            work += tiles;
            span += stage.iter().map(Job::load).fold(tiles.min(1.0), f64::max);
        }
        let wanted = TILES_FOR_A_THREAD * threads as f64 * span / work;
        (wanted.ceil() as usize).clamp(1, threads)
    }

    /// The coefficients of all results, one after the other, and the lanes in which they are valid.
    pub(crate) fn replay(
        &self,
        context: &Context,
        moduli: Moduli,
    ) -> Result<(Vec<Lanes>, LaneMask)> {
        let batch = Batch::new(moduli, &self.constants);
        let mut arena = Arena::new(context, &batch, &self.supply, &self.spare_arenas)?;
        for (step, stage) in self.stages.iter().enumerate() {
            arena.fill(context, step)?;
            let yields =
                context.map_light(stage, Job::load, |job| self.run(context, job, &arena))?;
            if batch.failed() == LaneMask::MAX {
                return Ok((Vec::new(), 0));
            }
            for (job, yielded) in stage.iter().zip(&yields) {
                job.store(context, yielded, &mut arena)?;
            }
        }
        arena.fill(context, self.stages.len())?;
        let results = self.results.iter().map(|&slot| arena.coefficients(slot));
        Ok((results.collect::<Vec<_>>().concat(), !batch.failed()))
    }

    fn run(&self, context: &Context, job: &Job, arena: &Arena) -> Result<Yield> {
        let size = job
            .layout
            .rows_in_tile::<Lanes>(context, job.row_places.len());
        let swept = context.map((0..job.row_places.len()).step_by(size), |first| {
            let rows = first..job.row_places.len().min(first + size);
            self.sweep(context, job, arena, rows)
        })?;
        let mut yielded = Yield::default();
        for (tile, leads) in swept {
            let index = yielded.tiles.len();
            yielded.tiles.push(tile);
            let rows = leads.into_iter().enumerate();
            yielded.rows.extend(rows.map(|(row, lead)| YieldedRow {
                lead,
                tile: index,
                row,
            }));
        }
        if job.goal == Goal::Echelon {
            return job.echelon_form(context, arena.batch, yielded.tiles);
        }
        Ok(yielded)
    }

    /// The remainders of some of a job's rows, and the first coefficient of each if that stays as it is.
    fn sweep(
        &self,
        context: &Context,
        job: &Job,
        shared: &Arena,
        rows: std::ops::Range<usize>,
    ) -> Result<(Tile, Vec<Option<Lanes>>)> {
        let moduli = &shared.batch.moduli;
        let mut arena = shared.inner(context, &job.operands.supply, &self.spare_inner_arenas)?;
        let mut sweep = Sweep::new(context, moduli, &job.layout, rows.len(), &self.spare_sums)?;
        let skip = job.goal.skip();
        let mut leads = Vec::with_capacity(rows.len());
        arena.fill(context, 0)?;
        for (unit, row) in rows.enumerate() {
            let (skipped, coefficients) = arena
                .coefficients(job.operands.slots(0)[row])
                .split_at(skip);
            let places = job.row_places.get(row)[skip..].iter();
            sweep.put(unit, places.map(|&place| place as usize), coefficients)?;
            leads.push(skipped.first().copied());
        }
        for (panel, step) in job.layout.panels.iter().zip(1..) {
            arena.fill(context, step)?;
            if sweep.needs(panel) {
                sweep.reduce(panel, &arena.pivots(job.operands.slots(step)), None)?;
            }
        }
        Ok((sweep.finish()?, leads))
    }
}

impl Job {
    fn load(&self) -> f64 {
        Matrix::load_of(self.layout.places)
    }

    fn bytes_for_a_thread(&self) -> usize {
        let width = self.layout.width::<Lanes>().min(self.row_places.len());
        self.layout.places * width * size_of::<Wide>()
            + self.operands.supply.len * size_of::<Lanes>()
    }

    /// Remainders tend to have twice the terms of the results that are made of them.
    fn bytes_of_remainders(&self) -> usize {
        let terms = (0..self.results.len()).map(|result| self.result_places.get(result).len());
        2 * terms.sum::<usize>() * size_of::<Lanes>()
    }

    /// Lanes fail unless they give the leading places of the learning run.
    fn echelon_form(&self, context: &Context, batch: &Batch, tiles: Vec<Tile>) -> Result<Yield> {
        let mut echelon = Echelon::<Lanes>::new(context, &batch.moduli, batch.failed());
        echelon.absorb(tiles)?;
        let form = echelon.finish()?;
        batch.fail(form.failed);
        let learned = (0..self.results.len()).map(|result| self.result_places.get(result)[0]);
        if !learned.eq(form.rows.iter().map(|new| new.place)) {
            batch.fail(LaneMask::MAX);
            return Ok(Yield::default());
        }
        let rows = form.rows.iter().map(|new| YieldedRow {
            lead: Some(Lanes::ONE),
            tile: new.tile,
            row: new.row,
        });
        Ok(Yield {
            rows: rows.collect(),
            tiles: form.tiles,
        })
    }

    /// Writes the results to the arena. A term at a place where the learning run had none fails its lanes.
    fn store(&self, context: &Context, yielded: &Yield, arena: &mut Arena) -> Result<()> {
        let batch = arena.batch;
        for (index, (&slot, source)) in self.results.iter().zip(&yielded.rows).enumerate() {
            context.check()?;
            arena.write(slot, |coefficients| {
                let mut wanted = self
                    .result_places
                    .get(index)
                    .iter()
                    .zip(coefficients)
                    .peekable();
                if let Some(lead) = source.lead
                    && let Some((_, first)) = wanted.next()
                {
                    *first = lead;
                }
                for (place, value) in yielded.tiles[source.tile].row::<Lanes>(source.row) {
                    while let Some((_, absent)) = wanted.next_if(|(other, _)| **other < place) {
                        *absent = Lanes::ZERO;
                    }
                    if let Some((_, coefficient)) = wanted.next_if(|(other, _)| **other == place) {
                        *coefficient = *value;
                    } else if !value.is_zero() {
                        batch.fail(value.mask());
                    }
                }
                for (_, absent) in wanted {
                    *absent = Lanes::ZERO;
                }
            });
        }
        Ok(())
    }
}
