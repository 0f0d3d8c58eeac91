//! Rows: elements and their multiples, as monomials and a recipe for the coefficients.
//!
//! A multiple is made in two parts: `moves` multiplies by the variables that do not act commutatively, and `shifts` by
//! the rest. `places` merges the terms of a new row.

mod moves;
mod places;
mod shifts;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::places::Places;
use crate::algebra::{ConstantId, Polynomial, Products, Ring};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::monomial::{Monomial, MonomialId, Variables};
use crate::runtime::Context;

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

impl Recipe {
    /// The length of the vector, unless a matrix decides it.
    pub(crate) fn terms(&self) -> Option<usize> {
        match self {
            Self::Exact(values) => Some(values.len()),
            Self::Reduced => None,
            Self::Linear(map) => Some(map.len),
        }
    }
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
    pub(super) fn mark_ancestry(
        &self,
        row: RowId,
        marks: &mut [bool],
        mut visit: impl FnMut(VectorId),
    ) {
        let mut vector = self[row].vector;
        while !std::mem::replace(&mut marks[vector.index()], true) {
            visit(vector);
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
    moving: Variables,
    /// By element and multiplier, the multiples by those variables.
    moved: FxHashMap<(RowId, MonomialId), RowId>,
    /// The multiples of those in turn by the other variables, which leave the coefficients alone.
    shifted: FxHashMap<Multiple, RowId>,
    /// The terms of the rows that were made since multiples were last forgotten.
    pub(super) recent_terms: usize,
    /// The terms of all rows since the table of monomials was begun.
    all_terms: usize,
}

impl Rows {
    pub(crate) fn new(ring: &Ring) -> Self {
        let (products, (store, moved, shifted)) = (Products::new(ring), Default::default());
        Self {
            moving: moving_variables(&products),
            products,
            store,
            moved,
            shifted,
            recent_terms: 0,
            all_terms: 0,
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
        self.monomials(row)
            .iter()
            .map(|&monomial| self.products.table.monomial(monomial))
            .collect()
    }

    /// Goes on in another ring. Older rows keep their coefficients, but their monomials lose their meaning.
    pub(super) fn change_ring(&mut self, ring: &Ring) {
        self.products = Products::with_constants(ring, self.products.constants.clone());
        self.moving = moving_variables(&self.products);
        self.moved.clear();
        self.shifted.clear();
        self.all_terms = 0;
    }

    /// Frees all multiples but those in `kept`, and returns the vectors that no row is made from any more.
    pub(super) fn forget_multiples(&mut self, kept: impl Iterator<Item = RowId>) -> Vec<VectorId> {
        let mut lives = vec![true; self.store.rows.len()];
        self.moved
            .values()
            .chain(self.shifted.values())
            .for_each(|row| lives[row.index()] = false);
        kept.for_each(|row| lives[row.index()] = true);
        self.moved.retain(|_, row| lives[row.index()]);
        self.shifted
            .retain(|multiple, row| lives[multiple.element.index()] && lives[row.index()]);
        self.recent_terms = 0;
        let mut needed = vec![false; self.store.recipes.len()];
        for (row, lives) in (0..).map(RowId).zip(lives) {
            if lives {
                self.store.mark_ancestry(row, &mut needed, |_| {});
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
        idle.iter()
            .for_each(|vector| self.store.recipes[vector.index()] = Recipe::Reduced);
        idle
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
        self.all_terms += row.monomials.len();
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
        self.shift_all(
            context,
            wanted
                .iter()
                .zip(moved)
                .map(|(own, element)| Multiple { element, ..*own }),
        )
    }

    /// Whether monomials recur so often that it pays to [remember](crate::monomial::MonomialTable::remember) their
    /// products with each variable. Those then take less memory than the rows have taken.
    fn monomials_recur(&self) -> bool {
        self.all_terms > 2 * self.products.table.len() * self.ring().variables()
    }

    /// The image of `row` under a linear map, given the image of each of its terms in turn. Its leading monomial is
    /// unknown, so it can be reduced, but is no reducer.
    pub(super) fn image(&mut self, row: RowId, images: Vec<Vec<(MonomialId, Scalar)>>) -> RowId {
        let (mut places, mut entries) = (
            Places::new(&[], images.iter().map(Vec::len).sum()),
            Vec::new(),
        );
        for (image, index) in images.into_iter().zip(0..) {
            for (monomial, factor) in image {
                let (target, factor) =
                    (places.of(monomial), self.products.constants.insert(factor));
                entries.push(Entry {
                    target,
                    source: index,
                    factor,
                });
            }
        }
        let (source, len) = (self.store[row].vector, places.monomials.len());
        let map = LinearMap {
            source,
            len,
            diagonal: Diagonal::Zero,
            entries,
            inverse_scale: ConstantId::ONE,
        };
        self.push(places.monomials.into(), Recipe::Linear(map.into()))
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

fn moving_variables(products: &Products) -> Variables {
    products
        .table
        .select(|variable| !products.acts_commutatively(variable))
}
