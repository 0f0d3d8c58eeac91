//! Critical pairs, pruned by the criteria of Gebauer and Möller.

use super::rows::{RowId, Rows};
use crate::error::Result;
use crate::monomial::{Digest, MonomialId, MonomialTable};
use crate::runtime::Context;

#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub(crate) elements: [usize; 2],
    pub(crate) lcm: MonomialId,
    digest: Digest,
}

struct Element {
    row: RowId,
    lead: MonomialId,
    digest: Digest,
    /// A bit for each variable that occurs, and one for each that fails to commute with one of those.
    variables: u128,
    conflicts: u128,
}

impl Element {
    #[inline]
    fn divides(&self, table: &MonomialTable, monomial: MonomialId, digest: Digest) -> bool {
        table.sieve().may_divide(self.digest, digest) && table.divides(self.lead, monomial)
    }
}

/// A growing list of elements, and the pairs of them that remain to be reduced.
pub(crate) struct Pairs {
    elements: Vec<Element>,
    /// The elements whose leading monomial no later one divides.
    minimal: Vec<usize>,
    pub(crate) waiting: Vec<Pair>,
    /// For each variable, the bits of those that it does not commute with.
    conflicts: Vec<u128>,
}

fn bit(variable: usize) -> u128 {
    1 << (variable % 128)
}

impl Pairs {
    pub(crate) fn new(rows: &Rows) -> Self {
        let mut conflicts = vec![0; rows.ring().variables()];
        for relation in rows.ring().relations() {
            conflicts[relation.earlier] |= bit(relation.later);
            conflicts[relation.later] |= bit(relation.earlier);
        }
        Self { elements: Vec::new(), minimal: Vec::new(), waiting: Vec::new(), conflicts }
    }

    pub(super) fn minimal(&self) -> impl Iterator<Item = RowId> {
        self.minimal.iter().map(|&index| self.elements[index].row)
    }

    pub(crate) fn insert(&mut self, rows: &mut Rows, row: RowId) {
        let (new, index) = (self.describe(rows, row), self.elements.len());
        let table = &rows.products.table;
        let exponents = table.exponents(new.lead);
        // The chain criterion: the new element lies strictly between the two of an old pair.
        self.waiting.retain(|pair| {
            let is_closer = |element: usize| {
                let triples =
                    table.exponents(self.elements[element].lead).iter().zip(exponents).zip(table.exponents(pair.lcm));
                triples.into_iter().any(|((a, b), lcm)| a.max(b) < lcm)
            };
            !(new.divides(table, pair.lcm, pair.digest) && pair.elements.into_iter().all(is_closer))
        });
        for other in self.partners(rows, &new) {
            let lcm = rows.products.table.lcm(self.elements[other].lead, new.lead);
            self.waiting.push(Pair { elements: [other, index], lcm, digest: rows.products.table.digest(lcm) });
        }
        let (table, elements) = (&rows.products.table, &self.elements);
        self.minimal.retain(|&other| !new.divides(table, elements[other].lead, elements[other].digest));
        self.minimal.push(index);
        self.elements.push(new);
    }

    fn describe(&self, rows: &Rows, row: RowId) -> Element {
        let (table, lead) = (&rows.products.table, rows.lead(row));
        let mut element = Element { row, lead, digest: table.digest(lead), variables: 0, conflicts: 0 };
        let mut occurs = vec![0; self.conflicts.len()];
        for &monomial in rows.monomials(row) {
            if table.component(monomial) != 0 {
                // Vectors cannot be multiplied with each other, so they never count as commuting.
                return Element { variables: u128::MAX, conflicts: u128::MAX, ..element };
            }
            occurs.iter_mut().zip(table.exponents(monomial)).for_each(|(any, exponent)| *any |= exponent);
        }
        for variable in (0..occurs.len()).filter(|&variable| occurs[variable] != 0) {
            element.variables |= bit(variable);
            element.conflicts |= self.conflicts[variable];
        }
        element
    }

    /// The elements whose lcm with `new` is minimal, one for each lcm, less those that the product criterion settles.
    /// That criterion holds only for elements that commute with each other.
    fn partners(&self, rows: &Rows, new: &Element) -> Vec<usize> {
        let table = &rows.products.table;
        let (lead, width) = (table.exponents(new.lead), self.conflicts.len());
        // For each candidate: the degree of lcm/lead, whether the pair is needed, the element, its place in `excesses`.
        let (mut candidates, mut excesses) = (Vec::new(), Vec::new());
        for &index in &self.minimal {
            let other = &self.elements[index];
            if table.component(other.lead) == table.component(new.lead) {
                let (exponents, start) = (table.exponents(other.lead), excesses.len());
                excesses.extend(exponents.iter().zip(lead).map(|(a, b)| a.saturating_sub(*b)));
                let commute = (other.variables | 1) & new.conflicts == 0 && (new.variables | 1) & other.conflicts == 0;
                let needed = !commute || excesses[start..] != *exponents;
                candidates.push((excesses[start..].iter().map(|&e| u32::from(e)).sum::<u32>(), needed, index, start));
            }
        }
        candidates.sort_unstable();
        let (mut kept, mut partners) = (Vec::<&[u16]>::new(), Vec::new());
        for (_, needed, index, start) in candidates {
            let excess = &excesses[start..start + width];
            if !kept.iter().any(|smaller| smaller.iter().zip(excess).fold(true, |fits, (a, b)| fits & (a <= b))) {
                kept.push(excess);
                partners.extend(needed.then_some(index));
            }
        }
        partners
    }

    /// The rows that stand for `pairs`: those to be reduced, by rising lcm, and one pivot for each lcm.
    pub(crate) fn rows(&self, context: &Context, rows: &mut Rows, pairs: &[Pair]) -> Result<(Vec<RowId>, Vec<RowId>)> {
        let mut halves: Vec<(MonomialId, usize)> = pairs.iter().flat_map(|p| p.elements.map(|e| (p.lcm, e))).collect();
        let (table, order) = (&rows.products.table, rows.ring().order());
        halves.sort_unstable_by(|a, b| table.compare(order, a.0, b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        let (mut targets, mut pivots) = (Vec::new(), Vec::new());
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            context.check()?;
            for (position, &(lcm, element)) in group.iter().enumerate() {
                let multiple = rows.multiple(context, self.elements[element].row, lcm)?;
                if position == 0 { &mut pivots } else { &mut targets }.push(multiple);
            }
        }
        Ok((targets, pivots))
    }
}
