//! Multiples by the variables that do not act commutatively. Each is one variable times an earlier multiple.
//!
//! All threads look up the products of a row's monomials, and merge them. Only where the table lacks some does one
//! thread enter those in between.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::shifts::has_gaps;
use super::{Diagonal, Entry, LinearMap, Multiple, Recipe, Row, RowId, Rows};
use crate::algebra::{ConstantId, Derivation, Product};
use crate::error::Result;
use crate::f4::groups::{in_groups, waves};
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// What it costs to look up and merge the products of a term, in terms.
const TERM: usize = 6;

/// The making of `multiplier * element` as `variable * (rest * element)`.
#[derive(Clone, Copy)]
struct Move {
    element: RowId,
    multiplier: MonomialId,
    variable: usize,
    rest: MonomialId,
    /// How many moves come before it.
    depth: usize,
}

/// The product of a variable and a row, before its terms are merged.
#[derive(Default)]
struct Draft {
    /// By term of the row, the leading monomial of its product.
    leads: Vec<MonomialId>,
    /// Their factors, unless all are 1.
    scales: Option<Vec<ConstantId>>,
    /// The lower monomials of those products.
    tails: Vec<MonomialId>,
    /// One for each of `tails`, as yet without its target.
    entries: Vec<Entry>,
}

/// The product of a variable and a row.
struct Merged {
    monomials: Arc<[MonomialId]>,
    scales: Option<Vec<ConstantId>>,
    entries: Vec<Entry>,
}

/// What a thread could make of a product without changing the table.
enum Attempt {
    Done(Merged),
    /// The product with a derivation, where the table lacks some monomials.
    WithGaps(Draft),
    /// The product of the variable and some monomial is not known yet.
    Unknown,
}

impl Rows {
    /// For each of `wanted`, the multiple of its element by the moving part of its multiplier.
    pub(super) fn move_all(
        &mut self,
        context: &Context,
        wanted: &[Multiple],
    ) -> Result<Vec<RowId>> {
        let mut moves = Vec::new();
        let mut planned = FxHashSet::default();
        let mut keys = Vec::with_capacity(wanted.len());
        for &Multiple { element, lead } in wanted {
            let divisor = self.lead(element);
            let mut multiplier = self.products.table.quotient_in(lead, divisor, &self.moving);
            keys.push((element, multiplier));
            // First variables are taken off until the multiple is known.
            while self.known_move(element, multiplier).is_none()
                && planned.insert((element, multiplier))
            {
                context.check()?;
                let table = &mut self.products.table;
                let exponents = table.exponents(multiplier);
                let variable = exponents
                    .iter()
                    .take_while(|&&exponent| exponent == 0)
                    .count();
                let depth = exponents.iter().map(|&exponent| exponent as usize).sum();
                let rest = table.edited(multiplier, |exponents| exponents[variable] -= 1);
                moves.push(Move {
                    element,
                    multiplier,
                    variable,
                    rest,
                    depth,
                });
                multiplier = rest;
            }
        }
        moves.sort_by_key(|step| step.depth);
        for level in moves.chunk_by(|a, b| a.depth == b.depth) {
            for wave in waves(context, level, |step| self.cost_of_move(step)) {
                self.make(context, wave)?;
            }
        }
        let made =
            |(element, multiplier)| self.known_move(element, multiplier).expect("it was made");
        Ok(keys.into_iter().map(made).collect())
    }

    fn known_move(&self, element: RowId, multiplier: MonomialId) -> Option<RowId> {
        if multiplier == MonomialId::ONE {
            return Some(element);
        }
        self.moved.get(&(element, multiplier)).copied()
    }

    /// The row that the variable of `step` multiplies.
    fn start_of(&self, step: &Move) -> RowId {
        let start = self.known_move(step.element, step.rest);
        start.expect("moves are made by rising depth")
    }

    fn cost_of_move(&self, step: &Move) -> usize {
        TERM * self.monomials(self.start_of(step)).len()
    }

    /// Makes moves that all start from known rows.
    fn make(&mut self, context: &Context, wave: &[Move]) -> Result<()> {
        for step in wave {
            self.products.provide_derivation(step.variable);
        }
        let attempt = |step: &Move, all: &mut Vec<Attempt>| all.push(self.attempt(step));
        let attempts = in_groups(context, wave, |step| self.cost_of_move(step), attempt)?;
        let mut drafts = Vec::new();
        for (step, attempt) in wave.iter().zip(attempts) {
            context.check()?;
            match attempt {
                Attempt::Done(merged) => self.push_product(step, merged),
                Attempt::WithGaps(draft) => drafts.push((step, self.fill_in(step, draft)?)),
                Attempt::Unknown => drafts.push((step, self.work_out(context, step)?)),
            }
        }
        let merged = context.map(drafts, |(step, draft)| Ok((step, self.merge(draft))))?;
        for (step, merged) in merged {
            self.push_product(step, merged);
        }
        Ok(())
    }

    fn attempt(&self, step: &Move) -> Attempt {
        let monomials = self.monomials(self.start_of(step));
        if let Some(derivation) = self.products.derivations.get(&step.variable) {
            let draft = self.derive(derivation, monomials);
            if has_gaps(&draft.leads) || has_gaps(&draft.tails) {
                return Attempt::WithGaps(draft);
            }
            return Attempt::Done(self.merge(draft));
        }
        let cached = |&monomial: &MonomialId| self.products.cached(step.variable, monomial);
        match self.draft(monomials.iter().map(cached)) {
            Some(draft) => Attempt::Done(self.merge(draft)),
            None => Attempt::Unknown,
        }
    }

    /// The product of a derivation and a row, as far as the table has its monomials.
    fn derive(&self, derivation: &Derivation, monomials: &[MonomialId]) -> Draft {
        let table = &self.products.table;
        let exponent_of = table.exponent_of(derivation.partner);
        let unset = Entry {
            target: 0,
            source: 0,
            factor: ConstantId::ONE,
        };
        let mut sources = monomials.to_vec();
        let mut entries = vec![unset; monomials.len()];
        let mut count = 0;
        for (&monomial, source) in monomials.iter().zip(0..) {
            // No branch could foresee which terms have a tail.
            let exponent = exponent_of(monomial) as usize;
            sources[count] = monomial;
            entries[count].source = source;
            entries[count].factor = derivation.factors[exponent];
            count += usize::from(exponent > 0);
        }
        Draft {
            leads: table.known_products(derivation.raise, monomials),
            scales: None,
            tails: table.known_products(derivation.tail, &sources[..count]),
            entries: entries[..count].to_vec(),
        }
    }

    fn fill_in(&mut self, step: &Move, mut draft: Draft) -> Result<Draft> {
        let monomials = &self.store[self.start_of(step)].monomials;
        let derivation = &self.products.derivations[&step.variable];
        let table = &mut self.products.table;
        table.fill_in(derivation.raise, monomials, &mut draft.leads)?;
        if has_gaps(&draft.tails) {
            let source = |entry: &Entry| monomials[entry.source as usize];
            let sources: Vec<MonomialId> = draft.entries.iter().map(source).collect();
            table.fill_in(derivation.tail, &sources, &mut draft.tails)?;
        }
        Ok(draft)
    }

    /// The product for any relations.
    fn work_out(&mut self, context: &Context, step: &Move) -> Result<Draft> {
        let monomials = &self.store[self.start_of(step)].monomials;
        let mut products = Vec::with_capacity(monomials.len());
        for &monomial in monomials.iter() {
            products.push(Some(self.products.product(
                context,
                step.variable,
                monomial,
            )?));
        }
        Ok(self
            .draft(products.into_iter())
            .expect("all products are known"))
    }

    /// The draft from the `products` of a row's monomials, if they are all known.
    fn draft(&self, products: impl ExactSizeIterator<Item = Option<Product>>) -> Option<Draft> {
        let mut draft = Draft::default();
        draft.leads.reserve_exact(products.len());
        let mut scales = Vec::with_capacity(products.len());
        for (product, source) in products.zip(0..) {
            let product = product?;
            draft.leads.push(product.lead);
            scales.push(product.scale);
            for &(monomial, factor) in self.products.tail(product) {
                draft.tails.push(monomial);
                draft.entries.push(Entry {
                    target: 0,
                    source,
                    factor,
                });
            }
        }
        draft.entries.shrink_to_fit();
        if scales.iter().any(|&scale| scale != ConstantId::ONE) {
            draft.scales = Some(scales);
        }
        Some(draft)
    }

    fn merge(&self, mut draft: Draft) -> Merged {
        let monomials;
        if draft.tails.is_empty() {
            monomials = draft.leads.into();
        } else {
            let mut places = self.spare_places.take();
            places.begin(&self.products.table, &draft.leads);
            for (entry, &tail) in draft.entries.iter_mut().zip(&draft.tails) {
                entry.target = places.of(tail);
            }
            monomials = places.monomials().into();
            self.spare_places.give_back(places);
        }
        Merged {
            monomials,
            scales: draft.scales,
            entries: draft.entries,
        }
    }

    fn push_product(&mut self, step: &Move, merged: Merged) {
        let Merged {
            monomials,
            scales,
            entries,
        } = merged;
        let source = self.store[self.start_of(step)].vector;
        let row = if scales.is_none() && entries.is_empty() {
            self.push_row(Row {
                monomials,
                vector: source,
            })
        } else {
            let mut map = LinearMap {
                source,
                depth: self.store.depth(source) + 1,
                len: monomials.len(),
                diagonal: Diagonal::Identity,
                entries,
                inverse_scale: ConstantId::ONE,
            };
            if let Some(scales) = scales {
                map.inverse_scale = self.products.constants.inverse(scales[0]);
                map.diagonal = Diagonal::Scaled(scales);
            }
            self.push(monomials, Recipe::Linear(map.into()))
        };
        self.moved.insert((step.element, step.multiplier), row);
    }
}
