//! The structure constants that products have needed, each stored once.
//!
//! They are exact, so a product is worked out once for all primes, and no term of it vanishes by chance.

use rustc_hash::FxHashMap;

use crate::arithmetic::{Field, Scalar};
use crate::error::Result;
use crate::runtime::Context;

/// The number of a constant among its [`Constants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ConstantId(u32);

impl ConstantId {
    pub(crate) const ONE: Self = Self(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone)]
pub(crate) struct Constants {
    field: Field,
    values: Vec<Scalar>,
    ids: FxHashMap<Scalar, ConstantId>,
    powers: FxHashMap<(ConstantId, u64), ConstantId>,
    inverses: FxHashMap<ConstantId, ConstantId>,
}

impl Constants {
    pub(crate) fn new(field: &Field) -> Self {
        let mut constants = Self {
            field: field.clone(),
            values: Vec::new(),
            ids: FxHashMap::default(),
            powers: FxHashMap::default(),
            inverses: FxHashMap::default(),
        };
        constants.insert(Scalar::ONE);
        constants
    }

    /// All constants, by their numbers.
    pub(crate) fn values(&self) -> &[Scalar] {
        &self.values
    }

    pub(crate) fn value(&self, id: ConstantId) -> &Scalar {
        &self.values[id.index()]
    }

    pub(crate) fn insert(&mut self, value: Scalar) -> ConstantId {
        *self.ids.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            ConstantId(self.values.len() as u32 - 1)
        })
    }

    pub(crate) fn product(&mut self, a: ConstantId, b: ConstantId) -> ConstantId {
        match (a, b) {
            (ConstantId::ONE, other) | (other, ConstantId::ONE) => other,
            _ => self.insert(self.field.mul(self.value(a), self.value(b))),
        }
    }

    pub(crate) fn power(
        &mut self,
        context: &Context,
        base: ConstantId,
        exponent: u64,
    ) -> Result<ConstantId> {
        if let Some(&known) = self.powers.get(&(base, exponent)) {
            return Ok(known);
        }
        let power = self.insert(self.field.pow(context, self.value(base), exponent)?);
        self.powers.insert((base, exponent), power);
        Ok(power)
    }

    /// The inverse of a constant that is not zero.
    pub(crate) fn inverse(&mut self, id: ConstantId) -> ConstantId {
        if let Some(&known) = self.inverses.get(&id) {
            return known;
        }
        let inverse = self.insert(self.field.inverse(self.value(id)));
        self.inverses.insert(id, inverse);
        inverse
    }
}
