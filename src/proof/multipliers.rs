//! The multipliers of some subjects of one block, at one batch of primes.
//!
//! A row's multipliers are the factors with which a sweep adds the pivots to it.
//!
//! The *form* of a column without a pivot reads the matrix the other way. It is the linear form which is 1 on its own
//! column, and 0 on every pivot and on every other column without one. Rows reduce to zero if and only if all such
//! forms vanish on them. Its multipliers are its values at the columns with pivots, which follow from the last to the
//! first.

use super::block::Block;
use crate::arithmetic::{LANES, LaneMask, Lanes, Moduli, Wide};
use crate::error::Result;
use crate::f4::{
    Arena, ColumnMap, Layout, Listing, Lists, Operands, Panel, Purpose, RowId, RowStore, Spares,
    Sums, Sweep,
};
use crate::runtime::{Context, count_products};

/// The batches of primes that a proof is taken to need.
const USUAL_BATCHES: usize = 10;
/// The forms that are worked out together. Their sums stay in registers.
const FORMS_IN_TILE: usize = 8;

/// What one batch of primes says about one subject.
#[derive(Default)]
pub(super) struct Multipliers {
    /// Those of the pivots whose multiplier is not zero, rising.
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<Lanes>,
    /// The lanes in which the row has a remainder, or the form does not vanish on all rows.
    pub(super) refuting: LaneMask,
}

impl Multipliers {
    fn with_capacity(capacity: usize) -> Self {
        Self {
            columns: Vec::with_capacity(capacity),
            values: Vec::with_capacity(capacity),
            refuting: 0,
        }
    }

    fn push(&mut self, column: u32, value: &Lanes) {
        self.columns.push(column);
        self.values.push(*value);
    }
}

/// A subject, and a guess at the number of its multipliers.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub(super) subject: usize,
    /// Its position among the subjects that the operands were planned for.
    pub(super) position: usize,
    pub(super) count: usize,
}

/// A block that is laid out.
pub(super) struct LaidOut {
    by_forms: bool,
    layout: Layout,
    pivots: Vec<RowId>,
    rows: Vec<RowId>,
    /// By place.
    columns: Vec<u32>,
    /// The places of the rows, listed by row.
    row_panels: Vec<Panel>,
}

impl LaidOut {
    /// This renumbers the block's columns in `map`.
    pub(super) fn new(
        context: &Context,
        store: &RowStore,
        map: &ColumnMap,
        block: &Block,
    ) -> Result<Self> {
        let matrix = &block.matrix;
        let purpose = if block.by_forms {
            Purpose::Reading
        } else {
            Purpose::Rows {
                times: USUAL_BATCHES,
            }
        };
        let layout = Layout::new::<Lanes>(context, store, matrix, map, purpose)?;
        let rows = store.monomials_of(&matrix.rows);
        let by_place = matrix.pivot_columns().chain(matrix.free_columns());
        Ok(Self {
            by_forms: block.by_forms,
            row_panels: Panel::all_of::<Lanes>(context, &rows, map, layout.places, Listing::ByRow)?,
            layout,
            pivots: matrix.pivot_rows().collect(),
            rows: matrix.rows.clone(),
            columns: by_place.map(|column| column as u32).collect(),
        })
    }

    pub(super) fn subjects_in_tile(&self) -> usize {
        if self.by_forms {
            FORMS_IN_TILE
        } else {
            self.layout.width::<Lanes>()
        }
    }

    /// Lets `plan` find operands for `subjects`, from the rows that each step of [`find`](Self::find) needs.
    pub(super) fn operands(
        &self,
        subjects: &[usize],
        plan: impl FnOnce(&[&[RowId]]) -> Operands,
    ) -> Operands {
        let pivots = |panel: &Panel| &self.pivots[panel.rows.clone()];
        let panels = self.layout.panels.iter().map(pivots);
        if self.by_forms {
            let rows = self
                .row_panels
                .iter()
                .map(|panel| &self.rows[panel.rows.clone()]);
            plan(&panels.rev().chain(rows).collect::<Vec<_>>())
        } else {
            let rows: Vec<RowId> = subjects.iter().map(|&subject| self.rows[subject]).collect();
            plan(
                &[rows.as_slice()]
                    .into_iter()
                    .chain(panels)
                    .collect::<Vec<_>>(),
            )
        }
    }

    /// The multipliers of each of `wanted`. `arena` is that of the `operands`.
    pub(super) fn find(
        &self,
        context: &Context,
        arena: Arena,
        operands: &Operands,
        wanted: &[Wanted],
        spares: &Spares<Sums>,
    ) -> Result<Vec<Multipliers>> {
        if self.by_forms {
            self.of_forms(context, arena, operands, wanted)
        } else {
            self.of_rows(context, arena, operands, wanted, spares)
        }
    }

    fn places_of_row(&self, row: usize) -> impl Iterator<Item = usize> {
        let panel = &self.row_panels[self
            .row_panels
            .partition_point(|panel| panel.rows.end <= row)];
        let places = panel.by_row().get(row - panel.rows.start);
        places.iter().map(|&place| place as usize)
    }

    fn of_rows(
        &self,
        context: &Context,
        mut arena: Arena,
        operands: &Operands,
        wanted: &[Wanted],
        spares: &Spares<Sums>,
    ) -> Result<Vec<Multipliers>> {
        let moduli = &arena.batch.moduli;
        let width = self.subjects_in_tile();
        let mut sweeps = Vec::new();
        arena.fill(context, 0)?;
        for tile in wanted.chunks(width) {
            let mut sweep = Sweep::new(context, moduli, &self.layout, tile.len(), spares)?;
            for (unit, row) in tile.iter().enumerate() {
                let coefficients = arena.coefficients(operands.slots(0)[row.position]);
                sweep.put(unit, self.places_of_row(row.subject), coefficients)?;
            }
            sweeps.push(sweep);
        }
        let empty = |row: &Wanted| Multipliers::with_capacity(row.count);
        let mut all: Vec<Multipliers> = wanted.iter().map(empty).collect();
        for (panel, step) in self.layout.panels.iter().zip(1..) {
            arena.fill(context, step)?;
            let pivots = arena.pivots(operands.slots(step));
            for (sweep, tile) in sweeps.iter_mut().zip(all.chunks_mut(width)) {
                let mut keep = |place: usize, unit: usize, factor: &Lanes| {
                    tile[unit].push(self.columns[place], factor);
                };
                sweep.reduce(panel, &pivots, Some(&mut keep))?;
            }
        }
        for (sweep, tile) in sweeps.into_iter().zip(all.chunks_mut(width)) {
            let remainders = sweep.finish()?;
            for (unit, multipliers) in tile.iter_mut().enumerate() {
                for (_, value) in remainders.row::<Lanes>(unit) {
                    multipliers.refuting |= value.mask();
                }
            }
        }
        Ok(all)
    }

    fn of_forms(
        &self,
        context: &Context,
        mut arena: Arena,
        operands: &Operands,
        wanted: &[Wanted],
    ) -> Result<Vec<Multipliers>> {
        let moduli = &arena.batch.moduli;
        let tiles = wanted.chunks(FORMS_IN_TILE);
        let mut tiles: Vec<Forms> = tiles.map(|tile| Forms::new(self, tile)).collect();
        for (step, panel) in self.layout.panels.iter().rev().enumerate() {
            arena.fill(context, step)?;
            let pivots = arena.pivots(operands.slots(step));
            let tails: &Lists = panel.by_row();
            for forms in &mut tiles {
                context.check()?;
                for (index, pivot) in pivots.iter().enumerate().rev() {
                    let place = panel.rows.start + index;
                    // A pivot has no term at a column above its own.
                    if self.columns[place] < forms.last_column
                        && forms.evaluate(moduli, tails.get(index), pivot.tail, pivot.canceller)
                    {
                        forms.keep_at(place);
                    }
                }
            }
        }
        for (panel, step) in self.row_panels.iter().zip(self.layout.panels.len()..) {
            arena.fill(context, step)?;
            for forms in &mut tiles {
                context.check()?;
                for (index, &slot) in operands.slots(step).iter().enumerate() {
                    let places = panel.by_row().get(index);
                    if forms.evaluate(moduli, places, arena.coefficients(slot), None) {
                        forms.note_refutation();
                    }
                }
            }
        }
        let all = tiles.iter().flat_map(|forms| forms.multipliers(self));
        Ok(all.collect())
    }
}

/// The values of some forms at the places where one of them is not zero.
struct Forms {
    /// The last of their own columns.
    last_column: u32,
    /// By place, where its values start, or else 0.
    starts: Vec<u32>,
    /// One for each form, for each place that has any.
    values: Vec<Lanes>,
    /// The values at the row that was last evaluated.
    latest: Vec<Lanes>,
    refuting: Vec<LaneMask>,
    /// The positions of those terms of a row that count.
    terms: Vec<u32>,
    /// All zero.
    sums: Vec<Wide>,
}

impl Forms {
    fn new(block: &LaidOut, wanted: &[Wanted]) -> Self {
        let count = wanted.len();
        let most = wanted.iter().map(|form| form.count).max().unwrap_or(0);
        let mut forms = Self {
            last_column: 0,
            starts: vec![0; block.layout.places],
            values: Vec::with_capacity(count * (1 + count + most + most / 8)),
            latest: vec![Lanes::ZERO; count],
            refuting: vec![0; count],
            terms: Vec::new(),
            sums: vec![Wide::default(); count],
        };
        forms.values.push(Lanes::ZERO);
        let pivots = block.layout.pivots;
        for (index, form) in wanted.iter().enumerate() {
            let column = form.subject as u32;
            let free = block.columns[pivots..].binary_search(&column);
            forms.latest[index] = Lanes::ONE;
            forms.keep_at(pivots + free.expect("a form belongs to a column without a pivot"));
            forms.latest[index] = Lanes::ZERO;
            forms.last_column = forms.last_column.max(column);
        }
        forms
    }

    /// Whether a form is not zero at a row, as far as the values go. If so, `latest` has the value of each, times
    /// `canceller` or else times -1.
    fn evaluate(
        &mut self,
        moduli: &Moduli,
        places: &[u32],
        coefficients: &[Lanes],
        canceller: Option<&Lanes>,
    ) -> bool {
        if self.terms.len() < places.len() {
            self.terms.resize(places.len(), 0);
        }
        let terms = self.terms.as_mut_slice();
        let starts = self.starts.as_slice();
        let mut count = 0;
        for (position, &place) in places.iter().enumerate() {
            // No branch could foresee which terms count.
            terms[count] = position as u32;
            count += usize::from(starts[place as usize] != 0);
        }
        if count == 0 {
            return false;
        }
        let operands = |position: u32| {
            let position = position as usize;
            (
                &coefficients[position],
                starts[places[position] as usize] as usize,
            )
        };
        count_products(count * self.sums.len() * LANES);
        moduli.gather(&terms[..count], operands, &self.values, &mut self.sums);
        moduli.take_factors(&mut self.sums, canceller, &mut self.latest) != 0
    }

    fn keep_at(&mut self, place: usize) {
        self.starts[place] = u32::try_from(self.values.len()).expect("the forms are full");
        self.values.extend_from_slice(&self.latest);
    }

    fn note_refutation(&mut self) {
        for (lanes, value) in self.refuting.iter_mut().zip(&self.latest) {
            *lanes |= value.mask();
        }
    }

    fn multipliers(&self, block: &LaidOut) -> Vec<Multipliers> {
        let capacity = self.values.len() / self.latest.len();
        let mut all = Vec::new();
        for &refuting in &self.refuting {
            all.push(Multipliers {
                refuting,
                ..Multipliers::with_capacity(capacity)
            });
        }
        for (&column, &start) in block
            .columns
            .iter()
            .zip(&self.starts[..block.layout.pivots])
        {
            if start == 0 {
                continue;
            }
            for (multipliers, value) in all.iter_mut().zip(&self.values[start as usize..]) {
                if !value.is_zero() {
                    multipliers.push(column, value);
                }
            }
        }
        all
    }
}
