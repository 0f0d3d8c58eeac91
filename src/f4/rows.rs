//! Rows: elements and their multiples, as monomials and a recipe for the coefficients.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::groups::in_groups;
use crate::algebra::{ConstantId, Polynomial, Products, Ring};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::{Monomial, MonomialId, Variables};
use crate::runtime::Context;

/// The rows that are looked up side by side, before the monomials that they lack enter the table.
const SHIFTS_AT_ONCE: usize = 1024;

/// What it costs to look up a product, in terms.
const LOOKUP: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RowId(u32);

/// The number of a coefficient vector. Rows that differ by a commuting factor share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VectorId(pub(super) u32);

impl RowId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl VectorId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The leading monomial stands first; the others are in no particular sequence. A coefficient may be zero.
#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) monomials: Arc<[MonomialId]>,
    pub(crate) vector: VectorId,
}

/// Where a coefficient vector comes from.
#[derive(Clone)]
pub(crate) enum Recipe {
    /// The residues of these numbers.
    Exact(Arc<[Scalar]>),
    /// A matrix yields it.
    Reduced,
    /// The image of another vector.
    Linear(Arc<LinearMap>),
}

/// A sparse linear map with constant entries.
pub(crate) struct LinearMap {
    pub(crate) source: VectorId,
    pub(crate) len: usize,
    pub(crate) diagonal: Diagonal,
    /// By rising source.
    pub(crate) entries: Vec<Entry>,
    /// The inverse of the factor that the leading coefficient gains.
    pub(crate) inverse_scale: ConstantId,
}

/// The coefficient at position `target` gains `factor` times the one at position `source`.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) target: u32,
    pub(crate) source: u32,
    pub(crate) factor: ConstantId,
}

pub(crate) enum Diagonal {
    Zero,
    Identity,
    Scaled(Vec<ConstantId>),
}

/// Rows and recipes, without the means to make more.
#[derive(Clone, Default)]
pub(crate) struct RowStore {
    pub(super) rows: Vec<Row>,
    pub(crate) recipes: Vec<Recipe>,
}

impl RowStore {
    /// Marks the vector of `row`, the one that it is made from, and so on. `visit` sees those that had no mark.
    pub(super) fn mark_ancestry(&self, row: RowId, marks: &mut [bool], mut visit: impl FnMut(VectorId)) {
        let mut vector = self[row].vector;
        while !std::mem::replace(&mut marks[vector.index()], true) {
            visit(vector);
            let Recipe::Linear(map) = &self.recipes[vector.index()] else { break };
            vector = map.source;
        }
    }
}

impl std::ops::Index<RowId> for RowStore {
    type Output = Row;

    fn index(&self, row: RowId) -> &Row {
        &self.rows[row.index()]
    }
}

/// The left multiple of `element` whose leading monomial is `lead`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Multiple {
    pub(crate) element: RowId,
    pub(crate) lead: MonomialId,
}

/// A multiple by a `factor` that acts commutatively, and its place in a list of results.
struct Shift {
    multiple: Multiple,
    factor: MonomialId,
    position: usize,
}

/// The rows made so far. A multiple serves every later matrix, unless it is forgotten to save memory.
pub(crate) struct Rows {
    pub(crate) products: Products,
    pub(crate) store: RowStore,
    /// The variables that do not act commutatively.
    moving: Variables,
    /// By element and multiplier, the multiples by those variables.
    moved: FxHashMap<(RowId, MonomialId), RowId>,
    /// The multiples of those in turn by the other variables, which leave the coefficients alone.
    shifted: FxHashMap<Multiple, RowId>,
    /// The terms of the rows that were made since multiples were last forgotten.
    pub(super) recent_terms: usize,
    /// For each monomial, where it may stand in the row that is being made.
    positions: Vec<u32>,
    scratch: Vec<MonomialId>,
}

impl Rows {
    pub(crate) fn new(ring: &Ring) -> Self {
        let (products, (store, moved, shifted, positions, scratch)) = (Products::new(ring), Default::default());
        Self {
            moving: moving_variables(&products),
            products,
            store,
            moved,
            shifted,
            recent_terms: 0,
            positions,
            scratch,
        }
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.products.ring
    }

    pub(crate) fn monomials(&self, row: RowId) -> &[MonomialId] {
        &self.store[row].monomials
    }

    pub(crate) fn lead(&self, row: RowId) -> MonomialId {
        self.monomials(row)[0]
    }

    pub(crate) fn support(&self, row: RowId) -> Vec<Monomial> {
        self.monomials(row).iter().map(|&monomial| self.products.table.monomial(monomial)).collect()
    }

    /// Goes on in another ring. Older rows keep their coefficients, but their monomials lose their meaning.
    pub(super) fn change_ring(&mut self, ring: &Ring) {
        self.products = Products::with_constants(ring, self.products.constants.clone());
        self.moving = moving_variables(&self.products);
        self.moved.clear();
        self.shifted.clear();
    }

    /// Frees all multiples but those in `kept`, and returns the vectors that no row is made from any more.
    pub(super) fn forget_multiples(&mut self, kept: impl Iterator<Item = RowId>) -> Vec<VectorId> {
        let mut lives = vec![true; self.store.rows.len()];
        self.moved.values().chain(self.shifted.values()).for_each(|row| lives[row.index()] = false);
        kept.for_each(|row| lives[row.index()] = true);
        self.moved.retain(|_, row| lives[row.index()]);
        self.shifted.retain(|multiple, row| lives[multiple.element.index()] && lives[row.index()]);
        self.recent_terms = 0;
        let mut needed = vec![false; self.store.recipes.len()];
        for (row, lives) in (0..).map(RowId).zip(lives) {
            if lives {
                self.store.mark_ancestry(row, &mut needed, |_| {});
            } else {
                // The first vector stands in, so that this row keeps no other one alive the next time.
                self.store.rows[row.index()] = Row { monomials: Arc::default(), vector: VectorId(0) };
            }
        }
        let idle: Vec<VectorId> =
            (0..needed.len() as u32).map(VectorId).filter(|vector| !needed[vector.index()]).collect();
        idle.iter().for_each(|vector| self.store.recipes[vector.index()] = Recipe::Reduced);
        idle
    }

    pub(super) fn push(&mut self, monomials: Arc<[MonomialId]>, recipe: Recipe) -> RowId {
        self.store.recipes.push(recipe);
        self.push_row(Row { monomials, vector: VectorId(self.store.recipes.len() as u32 - 1) })
    }

    fn push_row(&mut self, row: Row) -> RowId {
        self.recent_terms += row.monomials.len();
        self.store.rows.push(row);
        RowId(u32::try_from(self.store.rows.len() - 1).expect("the table of rows is full"))
    }

    pub(crate) fn exact(&mut self, element: Polynomial) -> RowId {
        let monomials = element.monomials().map(|monomial| self.products.table.insert(monomial)).collect();
        self.push(monomials, Recipe::Exact(element.into_terms().into_iter().map(|term| term.coefficient).collect()))
    }

    /// A row for each of `wanted`.
    pub(crate) fn multiples(
        &mut self,
        context: &Context,
        wanted: impl Iterator<Item = Multiple>,
    ) -> Result<Vec<RowId>> {
        let (mut found, mut shifts) = (Vec::with_capacity(wanted.size_hint().0), Vec::new());
        for (position, Multiple { element, lead }) in wanted.enumerate() {
            let multiplier = self.products.table.quotient_in(lead, self.lead(element), &self.moving);
            let base = self.multiple_by_steps(context, element, multiplier)?;
            let multiple = Multiple { element: base, lead };
            let known = if self.lead(base) == lead { Some(base) } else { self.shifted.get(&multiple).copied() };
            found.push(known.unwrap_or(base));
            if known.is_none() {
                shifts.push(Shift { multiple, factor: self.products.table.quotient(lead, self.lead(base)), position });
            }
            if shifts.len() == SHIFTS_AT_ONCE {
                self.shift(context, &mut shifts, &mut found)?;
            }
        }
        self.shift(context, &mut shifts, &mut found)?;
        Ok(found)
    }

    /// Turns `shifts` into rows in `found`. Most of their monomials are known, and all threads can look those up.
    fn shift(&mut self, context: &Context, shifts: &mut Vec<Shift>, found: &mut [RowId]) -> Result<()> {
        let source = |shift: &Shift| self.monomials(shift.multiple.element);
        let look_up = |shift: &Shift, all: &mut Vec<_>| {
            let products = self.products.table.known_products(shift.factor, source(shift));
            all.push((products.contains(&MonomialId::NONE), products));
        };
        let drafts = in_groups(context, shifts, |shift| LOOKUP * source(shift).len(), look_up)?;
        for (Shift { multiple, factor, position }, (has_gaps, mut monomials)) in shifts.drain(..).zip(drafts) {
            let source = &self.store[multiple.element];
            if has_gaps {
                context.check()?;
                for (product, &monomial) in Arc::make_mut(&mut monomials).iter_mut().zip(&*source.monomials) {
                    if *product == MonomialId::NONE {
                        *product = self.products.table.product(factor, monomial)?;
                    }
                }
            }
            found[position] = self.push_row(Row { monomials, vector: source.vector });
            self.shifted.insert(multiple, found[position]);
        }
        Ok(())
    }

    fn known_multiple(&self, row: RowId, multiplier: MonomialId) -> Option<RowId> {
        if multiplier == MonomialId::ONE { Some(row) } else { self.moved.get(&(row, multiplier)).copied() }
    }

    /// Takes first variables off `multiplier` until the multiple is known, and applies them again.
    fn multiple_by_steps(&mut self, context: &Context, row: RowId, mut multiplier: MonomialId) -> Result<RowId> {
        let mut steps = Vec::new();
        let mut multiple = loop {
            if let Some(known) = self.known_multiple(row, multiplier) {
                break known;
            }
            let first = self.products.table.exponents(multiplier).iter().take_while(|&&e| e == 0).count();
            steps.push((first, multiplier));
            multiplier = self.products.table.edited(multiplier, |exponents| exponents[first] -= 1);
        };
        for (variable, multiplier) in steps.into_iter().rev() {
            context.check()?;
            multiple = self.times_variable(context, variable, multiple)?;
            self.moved.insert((row, multiplier), multiple);
        }
        Ok(multiple)
    }

    /// `variable * row`
    fn times_variable(&mut self, context: &Context, variable: usize, row: RowId) -> Result<RowId> {
        let source = self.store[row].clone();
        let (mut scales, mut tailed) = (Vec::with_capacity(source.monomials.len()), Vec::new());
        self.scratch.clear();
        for (index, &monomial) in source.monomials.iter().enumerate() {
            let product = self.products.product(context, variable, monomial)?;
            self.scratch.push(product.lead);
            scales.push(product.scale);
            if product.has_tail() {
                tailed.push((index as u32, product));
            }
        }
        let mut entries = Vec::with_capacity(tailed.len());
        if !tailed.is_empty() {
            self.positions.resize(self.products.table.len(), 0);
            self.scratch.iter().zip(0..).for_each(|(monomial, index)| self.positions[monomial.index()] = index);
        }
        for (index, product) in tailed {
            for &(monomial, factor) in self.products.tail(product) {
                let target = place(&mut self.scratch, &mut self.positions, monomial);
                entries.push(Entry { target, source: index, factor });
            }
        }
        let (monomials, inverse_scale) = (self.scratch.as_slice().into(), self.products.constants.inverse(scales[0]));
        let is_identity = scales.iter().all(|&scale| scale == ConstantId::ONE);
        if is_identity && entries.is_empty() {
            return Ok(self.push_row(Row { monomials, vector: source.vector }));
        }
        let diagonal = if is_identity { Diagonal::Identity } else { Diagonal::Scaled(scales) };
        let map = LinearMap { source: source.vector, len: self.scratch.len(), diagonal, entries, inverse_scale };
        Ok(self.push(monomials, Recipe::Linear(map.into())))
    }

    /// The image of `row` under a linear map, given the image of each of its terms in turn. Its leading monomial is
    /// unknown, so it can be reduced, but is no reducer.
    pub(super) fn image(&mut self, row: RowId, images: Vec<Vec<(MonomialId, Scalar)>>) -> RowId {
        self.positions.resize(self.products.table.len(), 0);
        self.scratch.clear();
        let mut entries = Vec::new();
        for (image, index) in images.into_iter().zip(0..) {
            for (monomial, factor) in image {
                let target = place(&mut self.scratch, &mut self.positions, monomial);
                entries.push(Entry { target, source: index, factor: self.products.constants.insert(factor) });
            }
        }
        let (source, len) = (self.store[row].vector, self.scratch.len());
        let map = LinearMap { source, len, diagonal: Diagonal::Zero, entries, inverse_scale: ConstantId::ONE };
        self.push(self.scratch.as_slice().into(), Recipe::Linear(map.into()))
    }

    /// `row * variable`
    pub(crate) fn right_product(&mut self, context: &Context, row: RowId, variable: usize) -> Result<RowId> {
        let monomials = self.store[row].monomials.clone();
        let images = monomials.iter().map(|&monomial| self.products.right_product(context, monomial, variable));
        let images = images.collect::<Result<_>>()?;
        Ok(self.image(row, images))
    }
}

fn moving_variables(products: &Products) -> Variables {
    products.table.select(|variable| !products.acts_commutatively(variable))
}

/// The position of `monomial` in `row`, where it is appended if it is new. A stale position fails the comparison.
#[inline]
fn place(row: &mut Vec<MonomialId>, positions: &mut [u32], monomial: MonomialId) -> u32 {
    let position = &mut positions[monomial.index()];
    if row.get(*position as usize) != Some(&monomial) {
        *position = row.len() as u32;
        row.push(monomial);
    }
    *position
}
