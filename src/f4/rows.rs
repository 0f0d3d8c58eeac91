//! Rows: elements and their multiples, as monomials and a recipe for the coefficients.
//!
//! A multiple is made in two parts: `moves` multiplies by the variables that do not act commutatively, and `shifts` by
//! the rest. `places` merges the terms of a new row.

mod moves;
mod places;
mod shifts;

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use self::places::Places;
use super::groups::in_groups;
use super::spares::Spares;
use crate::algebra::{ConstantId, Constants, Polynomial, Products, Ring};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::{Monomial, MonomialId};
use crate::runtime::Context;

/// The maps from one [landmark](LinearMap::is_landmark) to the next.
const LANDMARK_DISTANCE: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RowId(u32);

/// The number of a coefficient vector. Rows that differ by a commuting factor share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// How many maps lead to its result from a vector that is no multiple.
    depth: u32,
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

impl LinearMap {
    /// The products that it takes to apply the map.
    pub(super) fn products(&self) -> usize {
        match &self.diagonal {
            Diagonal::Scaled(scales) => scales.len() + self.entries.len(),
            Diagonal::Zero | Diagonal::Identity => self.entries.len(),
        }
    }

    /// Whether its result is one of the few multiples that are worth keeping for long. Every other one is at most a few
    /// maps away from such a one, or from a vector that is no multiple.
    pub(super) fn is_landmark(&self) -> bool {
        self.depth.is_multiple_of(LANDMARK_DISTANCE)
    }
}

impl RowStore {
    fn depth(&self, vector: VectorId) -> u32 {
        match &self.recipes[vector.index()] {
            Recipe::Linear(map) => map.depth,
            Recipe::Exact(_) | Recipe::Reduced => 0,
        }
    }

    /// The map that gives `vector`, if that is a multiple and no [landmark](LinearMap::is_landmark).
    pub(super) fn passing_map(&self, vector: VectorId) -> Option<&Arc<LinearMap>> {
        match &self.recipes[vector.index()] {
            Recipe::Linear(map) if !map.is_landmark() => Some(map),
            _ => None,
        }
    }

    pub(crate) fn monomials_of(&self, rows: &[RowId]) -> Vec<&[MonomialId]> {
        rows.iter().map(|&row| &self[row].monomials[..]).collect()
    }

    /// Marks the vector of `row`, the one that it is made from, and so on.
    pub(super) fn mark_ancestry(&self, row: RowId, marks: &mut [bool]) {
        let mut vector = self[row].vector;
        while !std::mem::replace(&mut marks[vector.index()], true) {
            let Recipe::Linear(map) = &self.recipes[vector.index()] else {
                break;
            };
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

/// The rows made so far. A multiple serves every later matrix, unless it is forgotten to save memory.
pub(crate) struct Rows {
    pub(crate) products: Products,
    pub(crate) store: RowStore,
    /// The variables that do not act commutatively.
    moving: Vec<usize>,
    /// By element and multiplier, the multiples by those variables.
    moved: FxHashMap<(RowId, MonomialId), RowId>,
    /// The multiples of those in turn by the other variables, which leave the coefficients alone.
    shifted: FxHashMap<Multiple, RowId>,
    /// The terms of the rows that were made since multiples were last forgotten.
    pub(super) recent_terms: usize,
    spare_places: Spares<Places>,
}

impl Rows {
    pub(crate) fn new(ring: &Ring) -> Self {
        let products = Products::for_matrices(ring, Constants::new(ring.field()));
        Self {
            moving: moving_variables(&products),
            products,
            store: RowStore::default(),
            moved: FxHashMap::default(),
            shifted: FxHashMap::default(),
            recent_terms: 0,
            spare_places: Spares::default(),
        }
    }

    pub(super) fn into_store(self) -> RowStore {
        self.store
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
        self.monomials(row)
            .iter()
            .map(|&monomial| self.products.table.monomial(monomial))
            .collect()
    }

    /// The [`support`](Self::support) of each of `rows`. Equal monomials share their memory.
    pub(crate) fn supports(&self, context: &Context, rows: &[RowId]) -> Result<Vec<Vec<Monomial>>> {
        let table = &self.products.table;
        let mut known: Vec<OnceLock<Box<Monomial>>> = Vec::new();
        known.resize_with(table.len(), OnceLock::new);
        let monomial = |&id: &MonomialId| {
            Monomial::clone(known[id.index()].get_or_init(|| table.monomial(id).into()))
        };
        let terms = |&row: &RowId| self.monomials(row).len();
        in_groups(context, rows, terms, |&row, supports| {
            supports.push(self.monomials(row).iter().map(monomial).collect());
        })
    }

    /// Goes on in another ring. Older rows keep their coefficients, but their monomials lose their meaning.
    pub(super) fn change_ring(&mut self, ring: &Ring) {
        self.products = Products::for_matrices(ring, self.products.constants.clone());
        self.moving = moving_variables(&self.products);
        self.moved.clear();
        self.shifted.clear();
    }

    /// Frees all multiples but those in `kept`, and returns the vectors that no row is made from any more.
    pub(super) fn forget_multiples(&mut self, kept: impl Iterator<Item = RowId>) -> Vec<VectorId> {
        let mut lives = vec![true; self.store.rows.len()];
        for row in self.moved.values().chain(self.shifted.values()) {
            lives[row.index()] = false;
        }
        for row in kept {
            lives[row.index()] = true;
        }
        self.moved.retain(|_, row| lives[row.index()]);
        self.shifted
            .retain(|multiple, row| lives[multiple.element.index()] && lives[row.index()]);
        self.recent_terms = 0;
        let mut needed = vec![false; self.store.recipes.len()];
        for (row, lives) in (0..).map(RowId).zip(lives) {
            if lives {
                self.store.mark_ancestry(row, &mut needed);
            } else {
                // The first vector stands in, so that this row keeps no other one alive the next time.
                self.store.rows[row.index()] = Row {
                    monomials: Arc::default(),
                    vector: VectorId(0),
                };
            }
        }
        let idle: Vec<VectorId> = (0..needed.len() as u32)
            .map(VectorId)
            .filter(|vector| !needed[vector.index()])
            .collect();
        for vector in &idle {
            self.store.recipes[vector.index()] = Recipe::Reduced;
        }
        idle
    }

    /// The same rows, to make multiples of that are freed with the copy. There must be no multiples yet.
    pub(crate) fn copy(&self) -> Self {
        debug_assert!(self.moved.is_empty() && self.shifted.is_empty());
        Self {
            products: self.products.clone(),
            store: self.store.clone(),
            moving: self.moving.clone(),
            moved: FxHashMap::default(),
            shifted: FxHashMap::default(),
            recent_terms: 0,
            spare_places: Spares::default(),
        }
    }

    pub(super) fn push(&mut self, monomials: Arc<[MonomialId]>, recipe: Recipe) -> RowId {
        self.store.recipes.push(recipe);
        self.push_row(Row {
            monomials,
            vector: VectorId(self.store.recipes.len() as u32 - 1),
        })
    }

    fn push_row(&mut self, row: Row) -> RowId {
        self.recent_terms += row.monomials.len();
        self.store.rows.push(row);
        RowId(u32::try_from(self.store.rows.len() - 1).expect("the table of rows is full"))
    }

    pub(crate) fn exact(&mut self, element: Polynomial) -> RowId {
        let monomials = element
            .monomials()
            .map(|monomial| self.products.table.insert(monomial))
            .collect();
        self.push(
            monomials,
            Recipe::Exact(
                element
                    .into_terms()
                    .into_iter()
                    .map(|term| term.coefficient)
                    .collect(),
            ),
        )
    }

    /// A row for each of `wanted`.
    pub(crate) fn multiples(
        &mut self,
        context: &Context,
        wanted: impl Iterator<Item = Multiple>,
    ) -> Result<Vec<RowId>> {
        let wanted: Vec<Multiple> = wanted.collect();
        let moved = self.move_all(context, &wanted)?;
        let shift = |(multiple, element): (&Multiple, RowId)| Multiple {
            element,
            lead: multiple.lead,
        };
        self.shift_all(context, wanted.iter().zip(moved).map(shift))
    }

    /// The image of `row` under a linear map, given the image of each of its terms in turn. Its leading monomial is
    /// unknown, so it can be reduced, but is no reducer.
    pub(super) fn image(&mut self, row: RowId, images: Vec<Vec<(MonomialId, Scalar)>>) -> RowId {
        let mut places = self.spare_places.take();
        places.begin(&self.products.table, &[]);
        let mut entries = Vec::new();
        for (image, source) in images.into_iter().zip(0..) {
            for (monomial, factor) in image {
                entries.push(Entry {
                    target: places.of(monomial),
                    source,
                    factor: self.products.constants.insert(factor),
                });
            }
        }
        let monomials: Arc<[MonomialId]> = places.monomials().into();
        self.spare_places.give_back(places);
        let source = self.store[row].vector;
        let len = monomials.len();
        let map = LinearMap {
            source,
            depth: self.store.depth(source) + 1,
            len,
            diagonal: Diagonal::Zero,
            entries,
            inverse_scale: ConstantId::ONE,
        };
        self.push(monomials, Recipe::Linear(map.into()))
    }

    /// `row * variable`
    pub(crate) fn right_product(
        &mut self,
        context: &Context,
        row: RowId,
        variable: usize,
    ) -> Result<RowId> {
        let monomials = self.store[row].monomials.clone();
        let images = monomials
            .iter()
            .map(|&monomial| self.products.right_product(context, monomial, variable));
        let images = images.collect::<Result<_>>()?;
        Ok(self.image(row, images))
    }
}

fn moving_variables(products: &Products) -> Vec<usize> {
    let variables = 0..products.ring.variables();
    variables
        .filter(|&variable| !products.acts_commutatively(variable))
        .collect()
}
