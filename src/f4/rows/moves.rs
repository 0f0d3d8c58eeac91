//! Multiples by the variables that do not act commutatively. Each is one variable times an earlier multiple.
//!
//! All threads look up the products of a row's monomials, one enters those that are new, and all merge the terms.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::places::Places;
use super::{Diagonal, Entry, LinearMap, Multiple, Recipe, Row, RowId, Rows};
use crate::algebra::ConstantId;
use crate::error::Result;
use crate::f4::groups::in_groups;
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// The rows that are made side by side.
const MOVES_AT_ONCE: usize = 256;

/// What it costs to look up the products of a term, or to merge them, in terms.
const TERM: usize = 4;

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
    leads: Arc<[MonomialId]>,
    /// Their factors, unless all are 1.
    scales: Option<Vec<ConstantId>>,
    /// The lower monomials of those products.
    tails: Arc<[MonomialId]>,
    /// For each of `tails`, the position of the term that it comes from, and its factor.
    origins: Vec<(u32, ConstantId)>,
    /// For a derivation: the monomials of those terms.
    sources: Vec<MonomialId>,
    /// Whether the table lacks some of the monomials.
    has_gaps: bool,
}

impl Rows {
    /// For each of `wanted`, the multiple of its element by the moving part of its multiplier.
    pub(super) fn move_all(
        &mut self,
        context: &Context,
        wanted: &[Multiple],
    ) -> Result<Vec<RowId>> {
        let (mut moves, mut planned, mut keys) = (
            Vec::new(),
            FxHashSet::default(),
            Vec::with_capacity(wanted.len()),
        );
        for &Multiple { element, lead } in wanted {
            let mut multiplier =
                self.products
                    .table
                    .quotient_in(lead, self.lead(element), &self.moving);
            keys.push((element, multiplier));
            // First variables are taken off until the multiple is known.
            while self.known_move(element, multiplier).is_none()
                && planned.insert((element, multiplier))
            {
                context.check()?;
                let exponents = self.products.table.exponents(multiplier);
                let variable = exponents
                    .iter()
                    .take_while(|&&exponent| exponent == 0)
                    .count();
                let depth = exponents.iter().map(|&exponent| exponent as usize).sum();
                let rest = self
                    .products
                    .table
                    .edited(multiplier, |exponents| exponents[variable] -= 1);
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
        moves.sort_by_key(|own| own.depth);
        for wave in moves
            .chunk_by(|a, b| a.depth == b.depth)
            .flat_map(|level| level.chunks(MOVES_AT_ONCE))
        {
            self.make(context, wave)?;
        }
        Ok(keys
            .into_iter()
            .filter_map(|(element, multiplier)| self.known_move(element, multiplier))
            .collect())
    }

    fn known_move(&self, element: RowId, multiplier: MonomialId) -> Option<RowId> {
        if multiplier == MonomialId::ONE {
            Some(element)
        } else {
            self.moved.get(&(element, multiplier)).copied()
        }
    }

    /// Makes moves that all start from known rows.
    fn make(&mut self, context: &Context, wave: &[Move]) -> Result<()> {
        let start = |own: &Move| Some((own.variable, self.known_move(own.element, own.rest)?));
        let factors: Vec<(usize, RowId)> = wave.iter().filter_map(start).collect();
        factors
            .iter()
            .for_each(|&(variable, _)| self.prepare(variable));
        let cost = |&(_, row): &(usize, RowId)| TERM * self.monomials(row).len();
        let found = in_groups(context, &factors, cost, |&(variable, row), all| {
            all.push(self.look_up(variable, row))
        })?;

        let mut drafts = Vec::with_capacity(wave.len());
        for (&(variable, row), draft) in factors.iter().zip(found) {
            context.check()?;
            drafts.push(match draft {
                Some(draft) => self.fill_in(variable, row, draft)?,
                None => self.work_out(context, variable, row)?,
            });
        }

        let merged = in_groups(
            context,
            &drafts,
            |own| TERM * own.leads.len(),
            |own, all| all.push(own.merge()),
        )?;
        for ((own, (_, row)), (draft, (monomials, entries))) in
            wave.iter().zip(factors).zip(drafts.into_iter().zip(merged))
        {
            let product = self.push_product(row, draft.scales, monomials, entries);
            self.moved.insert((own.element, own.multiplier), product);
        }
        Ok(())
    }

    fn prepare(&mut self, variable: usize) {
        self.products.provide_derivation(variable);
        if let Some(derivation) = self
            .products
            .derivations
            .get(&variable)
            .filter(|_| self.monomials_recur())
        {
            [derivation.raise, derivation.tail]
                .into_iter()
                .for_each(|ratio| self.products.table.remember(ratio));
        }
    }

    /// `variable * row` as far as the table has its monomials, if the variable is a derivation.
    fn look_up(&self, variable: usize, row: RowId) -> Option<Draft> {
        let (table, derivation) = (
            &self.products.table,
            self.products.derivations.get(&variable)?,
        );
        let (monomials, mut count) = (self.monomials(row), 0);
        let (mut sources, mut origins) = (
            monomials.to_vec(),
            vec![(0, ConstantId::ONE); monomials.len()],
        );
        for (&monomial, position) in monomials.iter().zip(0..) {
            // No branch could foresee which terms have a tail.
            let exponent = table.exponents(monomial)[derivation.partner] as usize;
            (sources[count], origins[count]) = (monomial, (position, derivation.factors[exponent]));
            count += usize::from(exponent > 0);
        }
        sources.truncate(count);
        origins.truncate(count);
        let leads = table.known_products(derivation.raise, monomials);
        let tails = table.known_products(derivation.tail, &sources);
        let has_gaps = leads.contains(&MonomialId::NONE) || tails.contains(&MonomialId::NONE);
        Some(Draft {
            leads,
            scales: None,
            tails,
            origins,
            sources,
            has_gaps,
        })
    }

    fn fill_in(&mut self, variable: usize, row: RowId, mut draft: Draft) -> Result<Draft> {
        if draft.has_gaps {
            let (table, derivation) = (
                &mut self.products.table,
                &self.products.derivations[&variable],
            );
            table.fill_in(
                derivation.raise,
                &self.store[row].monomials,
                &mut draft.leads,
            )?;
            table.fill_in(derivation.tail, &draft.sources, &mut draft.tails)?;
        }
        Ok(draft)
    }

    /// `variable * row`, for any relations.
    fn work_out(&mut self, context: &Context, variable: usize, row: RowId) -> Result<Draft> {
        let monomials = &self.store[row].monomials;
        let (mut leads, mut scales) = (
            Vec::with_capacity(monomials.len()),
            Vec::with_capacity(monomials.len()),
        );
        let (mut tails, mut origins) = (Vec::new(), Vec::new());
        for (&monomial, position) in monomials.iter().zip(0..) {
            let product = self.products.product(context, variable, monomial)?;
            leads.push(product.lead);
            scales.push(product.scale);
            for &(monomial, factor) in self.products.tail(product) {
                tails.push(monomial);
                origins.push((position, factor));
            }
        }
        let scales = scales
            .iter()
            .any(|&scale| scale != ConstantId::ONE)
            .then_some(scales);
        Ok(Draft {
            leads: leads.into(),
            scales,
            tails: tails.into(),
            origins,
            ..Draft::default()
        })
    }

    fn push_product(
        &mut self,
        source: RowId,
        scales: Option<Vec<ConstantId>>,
        monomials: Arc<[MonomialId]>,
        entries: Vec<Entry>,
    ) -> RowId {
        let source = self.store[source].vector;
        let (diagonal, inverse_scale) = match scales {
            None if entries.is_empty() => {
                return self.push_row(Row {
                    monomials,
                    vector: source,
                });
            }
            None => (Diagonal::Identity, ConstantId::ONE),
            Some(scales) => {
                let inverse = self.products.constants.inverse(scales[0]);
                (Diagonal::Scaled(scales), inverse)
            }
        };
        let map = LinearMap {
            source,
            len: monomials.len(),
            diagonal,
            entries,
            inverse_scale,
        };
        self.push(monomials, Recipe::Linear(map.into()))
    }
}

impl Draft {
    /// The monomials of the product, and where its tails go.
    fn merge(&self) -> (Arc<[MonomialId]>, Vec<Entry>) {
        if self.tails.is_empty() {
            return (self.leads.clone(), Vec::new());
        }
        let mut places = Places::new(&self.leads, self.tails.len());
        let entry = |(&monomial, &(source, factor))| Entry {
            target: places.of(monomial),
            source,
            factor,
        };
        let entries = self.tails.iter().zip(&self.origins).map(entry).collect();
        (places.monomials.into(), entries)
    }
}
