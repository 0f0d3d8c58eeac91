//! The choice of a reducer for each monomial.

use super::rows::{RowId, Rows};
use crate::error::Result;
use crate::monomial::{Digest, MonomialId};
use crate::runtime::Context;

/// What an element costs as a reducer. Less is better.
pub(super) type Cost = u64;

#[derive(Clone, Copy)]
struct Element {
    digest: Digest,
    row: RowId,
    lead: MonomialId,
    cost: Cost,
}

/// The best reducer of a monomial among the first `searched` elements that came.
#[derive(Clone, Copy)]
struct Choice {
    row: Option<RowId>,
    cost: Cost,
    searched: u32,
}

/// Elements whose left multiples reduce. The cheapest that divides is taken, and of those the oldest, even if it has
/// become redundant: in elimination orders the later ones often have far longer tails.
#[derive(Clone, Default)]
pub(crate) struct Reducers {
    /// The oldest first, and without those that another one beats wherever they divide.
    elements: Vec<Element>,
    /// How many have come. The last `k` of them are among the last `k` elements, as far as they are left.
    count: u32,
    /// By monomial.
    choices: Vec<Choice>,
}

impl Reducers {
    pub(crate) fn of(rows: &Rows, elements: &[RowId]) -> Self {
        let mut reducers = Self::default();
        elements.iter().for_each(|&element| reducers.push(rows, element, 0));
        reducers
    }

    pub(super) fn push(&mut self, rows: &Rows, row: RowId, cost: Cost) {
        let (table, lead) = (&rows.products.table, rows.lead(row));
        let (sieve, digest) = (table.sieve(), table.digest(lead));
        if cost != 0 {
            self.elements
                .retain(|e| !(sieve.may_divide(digest, e.digest) & (e.cost > cost) && table.divides(lead, e.lead)));
        }
        self.elements.push(Element { digest, row, lead, cost });
        self.count += 1;
    }

    /// Drops every choice made so far, and with them all mention of multiples.
    pub(super) fn forget_choices(&mut self) {
        self.choices.clear();
    }

    /// Lets `row` reduce its own leading monomial, but no multiple of that.
    pub(super) fn pin(&mut self, rows: &Rows, row: RowId) {
        *self.choice(rows.lead(row)) = Choice { row: Some(row), cost: 0, searched: 0 };
    }

    #[inline]
    fn choice(&mut self, monomial: MonomialId) -> &mut Choice {
        if self.choices.len() <= monomial.index() {
            self.choices.resize(monomial.index() + 1, Choice { row: None, cost: Cost::MAX, searched: 0 });
        }
        &mut self.choices[monomial.index()]
    }

    /// A row whose leading monomial is `monomial`, if an element divides that.
    pub(super) fn find(&mut self, context: &Context, rows: &mut Rows, monomial: MonomialId) -> Result<Option<RowId>> {
        let Choice { mut row, mut cost, searched } = *self.choice(monomial);
        if cost == 0 || searched == self.count {
            return Ok(row);
        }
        let (table, mut best) = (&rows.products.table, None);
        let (sieve, digest) = (table.sieve(), table.digest(monomial));
        let new = &self.elements[self.elements.len().saturating_sub((self.count - searched) as usize)..];
        for element in new {
            if sieve.may_divide(element.digest, digest) & (element.cost < cost) && table.divides(element.lead, monomial)
            {
                (best, cost) = (Some(element.row), element.cost);
                if cost == 0 {
                    break;
                }
            }
        }
        if let Some(element) = best {
            row = Some(rows.multiple(context, element, monomial)?);
        }
        *self.choice(monomial) = Choice { row, cost, searched: self.count };
        Ok(row)
    }
}
