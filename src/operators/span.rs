//! The span of some elements at one specialisation, and which of them each of its members is made of.

use rustc_hash::FxHashMap;

use crate::algebra::Polynomial;
use crate::arithmetic::Prime;
use crate::error::Result;
use crate::modular::Specialisation;
use crate::monomial::{Monomial, Order};
use crate::runtime::Context;

/// An element, reduced by the pivots before it.
struct Pivot {
    element: usize,
    /// The other columns, with minus their entries in the monic row.
    tail: Vec<(usize, u32)>,
    /// The columns of the pivots that went into it.
    used: Vec<usize>,
}

/// What is left of a row modulo the pivots.
#[derive(Default)]
struct Remainder {
    entries: Vec<(usize, u32)>,
    used: Vec<usize>,
}

pub(super) struct Span {
    at: Specialisation,
    /// Falling.
    columns: Vec<Monomial>,
    numbers: FxHashMap<Monomial, usize>,
    pivots: Vec<Option<Pivot>>,
    /// Zero between reductions.
    sums: Vec<u32>,
    elements: usize,
}

/// A part of a span that gives the same rows for some leading monomials.
pub(super) struct Selection {
    /// Rising, and independent.
    pub(super) elements: Vec<usize>,
    /// The leading monomials of their echelon form.
    pub(super) pivots: Vec<Monomial>,
    /// The monomials in the tails of the rows.
    pub(super) tails: Vec<Monomial>,
}

impl Span {
    /// The zero span, for elements with these distinct monomials.
    pub(super) fn new(
        context: &Context,
        at: Specialisation,
        order: &Order,
        monomials: impl Iterator<Item = Monomial>,
    ) -> Result<Self> {
        let mut columns = Vec::new();
        for monomial in monomials {
            context.check()?;
            columns.push(monomial);
        }
        columns.sort_unstable_by(|a, b| order.compare(b, a));
        Ok(Self {
            at,
            numbers: columns.iter().cloned().zip(0..).collect(),
            pivots: columns.iter().map(|_| None).collect(),
            sums: vec![0; columns.len()],
            columns,
            elements: 0,
        })
    }

    /// Adds the next element, and tells whether it was independent. One without a value counts as zero.
    pub(super) fn insert(&mut self, context: &Context, element: &Polynomial) -> Result<bool> {
        let entries = element.terms().iter().map(|term| {
            Some((
                self.numbers[&term.monomial],
                self.at.value(&term.coefficient)?,
            ))
        });
        let entries = entries.collect::<Option<Vec<_>>>().unwrap_or_default();
        let Remainder { entries, used } = self.reduce(context, &entries)?;
        self.elements += 1;
        let Some((&(lead, value), tail)) = entries.split_first() else {
            return Ok(false);
        };
        debug_assert!(self.pivots[lead].is_none());
        let prime = Prime(self.at.prime);
        let scale = prime.neg(prime.inverse(value));
        let tail = tail
            .iter()
            .map(|&(column, value)| (column, prime.mul(value, scale)))
            .collect();
        self.pivots[lead] = Some(Pivot {
            element: self.elements - 1,
            tail,
            used,
        });
        Ok(true)
    }

    fn reduce(&mut self, context: &Context, entries: &[(usize, u32)]) -> Result<Remainder> {
        context.check()?;
        let reduce = Prime(self.at.prime).reducer();
        let mut remainder = Remainder::default();
        let mut first = self.sums.len();
        for &(column, value) in entries {
            self.sums[column] = value;
            first = first.min(column);
        }
        for column in first..self.sums.len() {
            match (std::mem::take(&mut self.sums[column]), &self.pivots[column]) {
                (0, _) => {}
                (value, None) => remainder.entries.push((column, value)),
                (value, Some(pivot)) => {
                    context.check()?;
                    remainder.used.push(column);
                    for &(other, entry) in &pivot.tail {
                        self.sums[other] = reduce(
                            u64::from(self.sums[other]) + u64::from(value) * u64::from(entry),
                        );
                    }
                }
            }
        }
        Ok(remainder)
    }

    /// The leading monomials of the members, rising.
    pub(super) fn leads(&self) -> impl Iterator<Item = &Monomial> {
        let rising = (0..self.columns.len()).rev();
        let with_pivots = rising.filter(|&column| self.pivots[column].is_some());
        with_pivots.map(|column| &self.columns[column])
    }

    /// The elements and the pivots for the rows with these `leads`, and for every other row whose leading monomial is
    /// `wanted` and occurs in those elements. `inserted` gives each element. The leads must be pivots.
    pub(super) fn closed_system(
        &self,
        context: &Context,
        leads: &[Monomial],
        inserted: impl Fn(usize) -> Polynomial,
        wanted: impl Fn(&Monomial) -> bool,
    ) -> Result<(Vec<usize>, Vec<Monomial>)> {
        let columns_of = |element: usize| {
            inserted(element)
                .monomials()
                .filter(|monomial| wanted(monomial))
                .map(|monomial| self.numbers[monomial])
                .collect()
        };
        self.closure(
            context,
            leads.iter().map(|lead| self.numbers[lead]).collect(),
            columns_of,
        )
    }

    /// The elements and the leading monomials of the pivots in the `open` columns, of those that went into them, and of
    /// those in the columns that `more` gives for an element.
    fn closure(
        &self,
        context: &Context,
        mut open: Vec<usize>,
        more: impl Fn(usize) -> Vec<usize>,
    ) -> Result<(Vec<usize>, Vec<Monomial>)> {
        let mut is_seen = vec![false; self.columns.len()];
        let mut elements = Vec::new();
        let mut pivots = Vec::new();
        while let Some(column) = open.pop() {
            context.check()?;
            if is_seen[column] {
                continue;
            }
            is_seen[column] = true;
            if let Some(pivot) = &self.pivots[column] {
                open.extend(&pivot.used);
                open.extend(more(pivot.element));
                elements.push(pivot.element);
                pivots.push(self.columns[column].clone());
            }
        }
        elements.sort_unstable();
        Ok((elements, pivots))
    }

    /// What the reduced rows with these leading monomials are made of, if there are such rows.
    pub(super) fn select(
        &mut self,
        context: &Context,
        leads: &[Monomial],
    ) -> Result<Option<Selection>> {
        let mut open = Vec::new();
        let mut tails = Vec::new();
        for lead in leads {
            let Some(&column) = self.numbers.get(lead) else {
                return Ok(None);
            };
            if self.pivots[column].is_none() {
                return Ok(None);
            }
            let Remainder { entries, used } = self.reduce(context, &[(column, 1)])?;
            for (column, _) in entries {
                tails.push(self.columns[column].clone());
            }
            open.extend(used);
        }
        let (elements, pivots) = self.closure(context, open, |_| Vec::new())?;
        Ok(Some(Selection {
            elements,
            pivots,
            tails,
        }))
    }
}
