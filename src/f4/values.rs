//! The coefficients of rows modulo the prime of a full run, worked out when they are first needed.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::groups::in_groups;
use super::rows::{Diagonal, LinearMap, Recipe, RowId, RowStore, VectorId};
use super::sweep::Pivot;
use crate::algebra::ConstantId;
use crate::arithmetic::{Constant, Moduli, Scalar};
use crate::error::Result;
use crate::runtime::{Context, count_products};

/// The coefficients of a row. Moving `xj` past `xi` brings in a factor, so a multiple of a monic row need not be monic.
pub(super) struct Vector {
    pub(super) coefficients: Box<[u32]>,
    /// Minus the inverse of the leading coefficient.
    pub(super) canceller: u32,
}

pub(super) struct Values {
    /// All lanes are the same.
    pub(super) moduli: Moduli,
    constants: Vec<Constant<u32>>,
    vectors: Vec<OnceLock<Vector>>,
    /// Whether the prime divides a denominator or a leading coefficient. The values then mean nothing.
    is_unfit: AtomicBool,
    /// The terms that were worked out from other vectors, since those were last [dropped](Self::drop_derived).
    derived_terms: AtomicUsize,
}

impl Values {
    pub(super) fn new(moduli: Moduli) -> Self {
        Self {
            moduli,
            constants: Vec::new(),
            vectors: Vec::new(),
            is_unfit: false.into(),
            derived_terms: 0.into(),
        }
    }

    /// Catches up with the rows and constants that were made since the last call.
    pub(super) fn extend(&mut self, store: &RowStore, constants: &[Scalar]) {
        if constants.len() > self.constants.len() {
            let residues = self.residues(&constants[self.constants.len()..]);
            let prime = self.moduli.prime(0);
            self.constants.extend(
                residues
                    .into_iter()
                    .map(|value| Constant::new(prime, value)),
            );
        }
        self.vectors.resize_with(store.recipes.len(), OnceLock::new);
    }

    pub(super) fn mark_unfit(&self) {
        self.is_unfit.store(true, Relaxed);
    }

    pub(super) fn is_unfit(&self) -> bool {
        self.is_unfit.load(Relaxed)
    }

    pub(super) fn set(&mut self, id: VectorId, coefficients: Vec<u32>) {
        let len = self.vectors.len().max(id.index() + 1);
        self.vectors.resize_with(len, OnceLock::new);
        self.vectors[id.index()] = self.vector(coefficients).into();
    }

    pub(super) fn release(&mut self, id: VectorId) {
        self.vectors[id.index()].take();
    }

    /// Frees the multiples that are no landmarks, if they have more terms than `allowance`. Working them out again
    /// costs less than fresh pages would.
    pub(super) fn drop_derived(&mut self, store: &RowStore, allowance: usize) {
        if *self.derived_terms.get_mut() <= allowance.max(self.vectors.len()) {
            return;
        }
        for (vector, recipe) in self.vectors.iter_mut().zip(&store.recipes) {
            if matches!(recipe, Recipe::Linear(map) if !map.is_landmark()) {
                vector.take();
            }
        }
        self.derived_terms = 0.into();
    }

    #[inline]
    pub(super) fn get(&self, store: &RowStore, row: RowId) -> &Vector {
        let id = store[row].vector;
        match self.vectors[id.index()].get() {
            Some(vector) => vector,
            None => self.work_out(store, id),
        }
    }

    /// The coefficients of `rows`, as a sweep takes them.
    pub(super) fn pivots(
        &self,
        context: &Context,
        store: &RowStore,
        rows: &[RowId],
    ) -> Result<Vec<Pivot<'_, u32>>> {
        let cost = |&row: &RowId| match self.vectors[store[row].vector.index()].get() {
            Some(_) => 1,
            None => store[row].monomials.len(),
        };
        in_groups(context, rows, cost, |&row, pivots| {
            let vector = self.get(store, row);
            let is_monic = vector.coefficients[0] == 1;
            pivots.push(Pivot {
                tail: &vector.coefficients[1..],
                canceller: if is_monic {
                    None
                } else {
                    Some(&vector.canceller)
                },
            });
        })
    }

    fn work_out(&self, store: &RowStore, id: VectorId) -> &Vector {
        let mut maps = Vec::new();
        let mut root = id;
        while self.vectors[root.index()].get().is_none()
            && let Recipe::Linear(map) = &store.recipes[root.index()]
        {
            maps.push((root, map));
            root = map.source;
        }
        let mut vector = self.vectors[root.index()].get_or_init(|| {
            let Recipe::Exact(values) = &store.recipes[root.index()] else {
                panic!("a reduced row has no values")
            };
            self.vector(self.residues(values))
        });
        for (id, map) in maps.into_iter().rev() {
            vector = self.vectors[id.index()].get_or_init(|| self.apply(map, vector));
        }
        vector
    }

    fn residues(&self, values: &[Scalar]) -> Vec<u32> {
        let (residues, undefined) = self.moduli.residues(values);
        if undefined != 0 {
            self.mark_unfit();
        }
        residues.iter().map(|residue| residue.get(0)).collect()
    }

    fn vector(&self, coefficients: Vec<u32>) -> Vector {
        let prime = self.moduli.prime(0);
        let lead = coefficients.first().copied().unwrap_or(1);
        if lead == 0 {
            self.mark_unfit();
        }
        Vector {
            coefficients: coefficients.into(),
            canceller: prime.neg(prime.inverse(lead)),
        }
    }

    fn apply(&self, map: &LinearMap, source: &Vector) -> Vector {
        let prime = self.moduli.prime(0);
        let mul_add =
            |id: ConstantId, a: u32, b: u32| self.constants[id.index()].mul_add(prime, a, b);
        count_products(map.products());
        self.derived_terms.fetch_add(map.len, Relaxed);
        let mut coefficients = Vec::with_capacity(map.len);
        match &map.diagonal {
            Diagonal::Zero => {}
            Diagonal::Identity => coefficients.extend_from_slice(&source.coefficients),
            Diagonal::Scaled(scales) => {
                let pairs = source.coefficients.iter().zip(scales);
                coefficients.extend(pairs.map(|(&value, &scale)| mul_add(scale, value, 0)));
            }
        }
        coefficients.resize(map.len, 0);
        for entry in &map.entries {
            let target = &mut coefficients[entry.target as usize];
            *target = mul_add(
                entry.factor,
                source.coefficients[entry.source as usize],
                *target,
            );
        }
        Vector {
            coefficients: coefficients.into(),
            canceller: mul_add(map.inverse_scale, source.canceller, 0),
        }
    }
}
