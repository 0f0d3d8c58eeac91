//! The coefficients of rows modulo one prime or sixteen, worked out when they are first needed.

use std::sync::atomic::{AtomicU16, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

use super::rows::{Diagonal, LinearMap, Recipe, RowStore, VectorId};
use crate::arithmetic::{Coefficient, LaneMask, Lanes, Moduli, Scalar};

/// A residue modulo the one prime of a [`Moduli`], or modulo each of its sixteen.
pub(crate) trait Residue: Coefficient + PartialEq {
    fn one() -> Self;
    fn minus_one(moduli: &Moduli) -> Self;
    fn mul(moduli: &Moduli, a: &Self, b: &Self) -> Self;
    /// The inverse, and the lanes that have none.
    fn inverse(moduli: &Moduli, a: &Self) -> (Self, LaneMask);
    /// The residues, and the lanes in which one is undefined.
    fn residues(moduli: &Moduli, values: &[Scalar]) -> (Vec<Self>, LaneMask);
    fn products<'a>(
        moduli: &Moduli,
        factors: impl Iterator<Item = (&'a Self, &'a Self)>,
        result: &mut Vec<Self>,
    ) where
        Self: 'a;
    fn add_products<'a>(
        moduli: &Moduli,
        sums: &mut [Self],
        entries: impl Iterator<Item = (usize, &'a Self, &'a Self)>,
    ) where
        Self: 'a;
}

impl Residue for u32 {
    fn one() -> Self {
        1
    }

    fn minus_one(moduli: &Moduli) -> Self {
        moduli.prime(0).0 - 1
    }

    fn mul(moduli: &Moduli, a: &Self, b: &Self) -> Self {
        moduli.prime(0).mul(*a, *b)
    }

    fn inverse(moduli: &Moduli, a: &Self) -> (Self, LaneMask) {
        (
            moduli.prime(0).inverse(*a),
            if *a == 0 { LaneMask::MAX } else { 0 },
        )
    }

    fn residues(moduli: &Moduli, values: &[Scalar]) -> (Vec<Self>, LaneMask) {
        let (residues, undefined) = moduli.residues(values);
        (
            residues.iter().map(|residue| residue.get(0)).collect(),
            undefined,
        )
    }

    fn products<'a>(
        moduli: &Moduli,
        factors: impl Iterator<Item = (&'a Self, &'a Self)>,
        result: &mut Vec<Self>,
    ) {
        let reduce = moduli.prime(0).reducer();
        result.extend(factors.map(|(&a, &b)| reduce(u64::from(a) * u64::from(b))));
    }

    fn add_products<'a>(
        moduli: &Moduli,
        sums: &mut [Self],
        entries: impl Iterator<Item = (usize, &'a Self, &'a Self)>,
    ) {
        let reduce = moduli.prime(0).reducer();
        entries.for_each(|(k, &a, &b)| {
            sums[k] = reduce(u64::from(sums[k]) + u64::from(a) * u64::from(b))
        });
    }
}

impl Residue for Lanes {
    fn one() -> Self {
        Self::splat(1)
    }

    fn minus_one(moduli: &Moduli) -> Self {
        moduli.complement(&Self::one())
    }

    fn mul(moduli: &Moduli, a: &Self, b: &Self) -> Self {
        moduli.mul(a, b)
    }

    fn inverse(moduli: &Moduli, a: &Self) -> (Self, LaneMask) {
        (moduli.inverse(a), !a.mask())
    }

    fn residues(moduli: &Moduli, values: &[Scalar]) -> (Vec<Self>, LaneMask) {
        moduli.residues(values)
    }

    fn products<'a>(
        moduli: &Moduli,
        factors: impl Iterator<Item = (&'a Self, &'a Self)>,
        result: &mut Vec<Self>,
    ) {
        moduli.products(factors, result);
    }

    fn add_products<'a>(
        moduli: &Moduli,
        sums: &mut [Self],
        entries: impl Iterator<Item = (usize, &'a Self, &'a Self)>,
    ) {
        moduli.add_products(sums, entries);
    }
}

/// The coefficients of a row. Moving `xj` past `xi` brings in a factor, so a multiple of a monic row need not be monic.
pub(crate) struct Vector<C> {
    pub(crate) coefficients: Vec<C>,
    /// Minus the inverse of the leading coefficient.
    pub(super) canceller: C,
    /// Whether it follows from another vector, and so can be worked out again.
    is_derived: bool,
}

pub(crate) struct Values<C> {
    pub(crate) moduli: Moduli,
    constants: Vec<C>,
    vectors: Vec<OnceLock<Box<Vector<C>>>>,
    /// By vector, the memory that it had at earlier primes.
    spares: Vec<Mutex<Vec<C>>>,
    /// The lanes whose prime has proved unfit; their values mean nothing.
    failed: AtomicU16,
    /// The terms of the derived vectors that are held.
    cached_terms: AtomicUsize,
}

impl<C: Residue> Values<C> {
    pub(crate) fn new(moduli: Moduli) -> Self {
        let (constants, vectors, spares, failed, cached_terms) = Default::default();
        Self {
            moduli,
            constants,
            vectors,
            spares,
            failed,
            cached_terms,
        }
    }

    /// Values of the same rows at other primes, in the memory of these. Fresh pages can cost more than the arithmetic.
    pub(crate) fn at_other_primes(self, moduli: Moduli) -> Self {
        let Self {
            vectors,
            mut spares,
            ..
        } = self;
        spares.resize_with(vectors.len(), Mutex::default);
        for (spare, slot) in spares.iter_mut().zip(vectors) {
            if let Some(vector) = slot.into_inner().filter(|vector| vector.is_derived) {
                *spare = vector.coefficients.into();
            }
        }
        Self {
            spares,
            ..Self::new(moduli)
        }
    }

    /// Catches up with the rows and constants that were made since the last call.
    pub(crate) fn extend(&mut self, store: &RowStore, constants: &[Scalar]) {
        if constants.len() > self.constants.len() {
            let (residues, undefined) =
                C::residues(&self.moduli, &constants[self.constants.len()..]);
            self.constants.extend(residues);
            self.fail(undefined);
        }
        self.vectors.resize_with(store.recipes.len(), OnceLock::new);
    }

    pub(crate) fn fail(&self, lanes: LaneMask) {
        if lanes != 0 {
            self.failed.fetch_or(lanes, Relaxed);
        }
    }

    pub(crate) fn failed(&self) -> LaneMask {
        self.failed.load(Relaxed)
    }

    pub(super) fn set(&mut self, id: VectorId, coefficients: Vec<C>) {
        self.vectors
            .resize_with(self.vectors.len().max(id.index() + 1), OnceLock::new);
        self.vectors[id.index()] = Box::new(self.vector(coefficients)).into();
    }

    pub(super) fn release(&mut self, id: VectorId) {
        if let Some(vector) = self.vectors[id.index()]
            .take()
            .filter(|vector| vector.is_derived)
        {
            *self.cached_terms.get_mut() -= vector.coefficients.len();
        }
    }

    /// Frees the vectors of multiples, if they take more than `allowance` bytes. They are worked out again where they
    /// are needed.
    pub(super) fn tidy(&mut self, allowance: usize) {
        if *self.cached_terms.get_mut() * size_of::<C>() > allowance {
            let is_derived = |slot: &&mut OnceLock<Box<Vector<C>>>| {
                slot.get().is_some_and(|vector| vector.is_derived)
            };
            self.vectors
                .iter_mut()
                .filter(is_derived)
                .for_each(|slot| _ = slot.take());
            self.cached_terms = 0.into();
        }
    }

    #[inline]
    pub(crate) fn get(&self, store: &RowStore, id: VectorId) -> &Vector<C> {
        match self.vectors[id.index()].get() {
            Some(vector) => vector,
            None => self.work_out(store, id),
        }
    }

    fn work_out(&self, store: &RowStore, id: VectorId) -> &Vector<C> {
        let (mut maps, mut root) = (Vec::new(), id);
        while let (None, Recipe::Linear(map)) = (
            self.vectors[root.index()].get(),
            &store.recipes[root.index()],
        ) {
            maps.push((root, map));
            root = map.source;
        }
        let start: &Vector<C> = self.vectors[root.index()].get_or_init(|| {
            let Recipe::Exact(values) = &store.recipes[root.index()] else {
                panic!("a reduced row has no values")
            };
            let (residues, undefined) = C::residues(&self.moduli, values);
            self.fail(undefined);
            self.vector(residues).into()
        });
        maps.into_iter().rev().fold(start, |source, (id, map)| {
            self.vectors[id.index()].get_or_init(|| self.apply(id, map, source).into())
        })
    }

    fn vector(&self, coefficients: Vec<C>) -> Vector<C> {
        let lead = coefficients.first().filter(|&lead| *lead != C::one());
        let (inverse, singular) = lead.map_or((C::one(), 0), |lead| C::inverse(&self.moduli, lead));
        self.fail(singular);
        Vector {
            coefficients,
            canceller: C::mul(&self.moduli, &inverse, &C::minus_one(&self.moduli)),
            is_derived: false,
        }
    }

    fn apply(&self, id: VectorId, map: &LinearMap, source: &Vector<C>) -> Vector<C> {
        let constant = |id: &crate::algebra::ConstantId| &self.constants[id.index()];
        let spare = self
            .spares
            .get(id.index())
            .and_then(|spare| spare.lock().ok());
        let mut coefficients = spare
            .map(|mut spare| std::mem::take(&mut *spare))
            .unwrap_or_default();
        coefficients.clear();
        coefficients.reserve_exact(map.len);
        self.cached_terms.fetch_add(map.len, Relaxed);
        match &map.diagonal {
            Diagonal::Zero => {}
            Diagonal::Identity => coefficients.extend_from_slice(&source.coefficients),
            Diagonal::Scaled(scales) => {
                C::products(
                    &self.moduli,
                    source.coefficients.iter().zip(scales.iter().map(constant)),
                    &mut coefficients,
                );
            }
        }
        coefficients.resize(map.len, C::default());
        let entries = map.entries.iter().map(|entry| {
            (
                entry.target as usize,
                &source.coefficients[entry.source as usize],
                constant(&entry.factor),
            )
        });
        C::add_products(&self.moduli, &mut coefficients, entries);
        Vector {
            coefficients,
            canceller: C::mul(
                &self.moduli,
                &source.canceller,
                constant(&map.inverse_scale),
            ),
            is_derived: true,
        }
    }
}
