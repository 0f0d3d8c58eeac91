//! The choice of a reducer for each monomial.

use super::groups::in_groups;
use super::rows::{Multiple, RowId, Rows};
use crate::error::Result;
use crate::monomial::{DivisorIndex, MonomialId, MonomialTable, Power, Subset};
use crate::runtime::Context;

/// What an element costs as a reducer. Less is better.
pub(super) type Cost = u64;

/// What a search costs, in terms.
const SEARCH: usize = 32;

#[derive(Clone, Copy)]
struct Element {
    row: RowId,
    cost: Cost,
}

/// The elements whose leading monomials lie in one component.
#[derive(Clone, Default)]
struct Component {
    /// The oldest first.
    elements: Vec<Element>,
    leads: DivisorIndex,
    /// All but those that another one beats wherever they divide.
    useful: Subset,
}

/// The best reducer of a monomial among the first `searched` elements that came.
#[derive(Clone, Copy, Default)]
struct Choice {
    row: Option<RowId>,
    /// The position in its component of the element that `row` is a multiple of.
    element: u32,
    searched: u32,
}

/// A position in a list of monomials, and an element that is better for that monomial than its choice so far.
struct Improvement {
    position: usize,
    element: usize,
    multiple: Multiple,
}

/// Elements whose left multiples reduce. The cheapest that divides is taken, and of those the oldest, even if it has
/// become redundant: in elimination orders the later ones often have far longer tails.
#[derive(Clone, Default)]
pub(crate) struct Reducers {
    components: Vec<Component>,
    /// How many elements have come.
    count: u32,
    /// By monomial.
    choices: Vec<Choice>,
}

impl Reducers {
    pub(crate) fn of(rows: &Rows, elements: &[RowId]) -> Self {
        let mut reducers = Self::default();
        for &element in elements {
            reducers.push(rows, element, 0);
        }
        reducers
    }

    pub(super) fn push(&mut self, rows: &Rows, row: RowId, cost: Cost) {
        let table = &rows.products.table;
        let lead = rows.lead(row);
        let component = usize::from(table.component(lead));
        self.components
            .resize_with(self.components.len().max(component + 1), Component::default);
        let Component {
            elements,
            leads,
            useful,
        } = &mut self.components[component];
        leads.remove_multiples(useful, Power::all_of(table.exponents(lead)), |other| {
            elements[other].cost > cost
        });
        leads.insert(elements.len(), table.exponents(lead));
        useful.insert(elements.len());
        elements.push(Element { row, cost });
        self.count += 1;
    }

    /// Drops every choice made so far, and with them all mention of multiples.
    pub(super) fn forget_choices(&mut self) {
        self.choices.clear();
    }

    /// Lets `row` reduce its own leading monomial, but no multiple of that.
    pub(super) fn pin(&mut self, rows: &Rows, row: RowId) {
        self.cover(&rows.products.table);
        self.choices[rows.lead(row).index()] = Choice {
            row: Some(row),
            element: 0,
            searched: u32::MAX,
        };
    }

    fn cover(&mut self, table: &MonomialTable) {
        self.choices.resize(table.len(), Choice::default());
    }

    /// For each of `monomials` a row that it leads, if an element divides it.
    pub(super) fn find(
        &mut self,
        context: &Context,
        rows: &mut Rows,
        monomials: &[MonomialId],
    ) -> Result<Vec<Option<RowId>>> {
        let table = &rows.products.table;
        self.cover(table);
        let mut found = Vec::with_capacity(monomials.len());
        let mut open = Vec::new();
        for (position, monomial) in monomials.iter().enumerate() {
            let choice = &self.choices[monomial.index()];
            found.push(choice.row);
            if choice.searched < self.count {
                open.push(position);
            }
        }
        let search = |&position: &usize, better: &mut Vec<_>| {
            better.extend(self.improve(table, monomials, position))
        };
        let improvements = in_groups(context, &open, |_| SEARCH, search)?;
        let multiples = rows.multiples(
            context,
            improvements.iter().map(|improvement| improvement.multiple),
        )?;
        for (
            Improvement {
                position,
                element,
                multiple,
            },
            row,
        ) in improvements.into_iter().zip(multiples)
        {
            found[position] = Some(row);
            self.choices[multiple.lead.index()] = Choice {
                row: Some(row),
                element: element as u32,
                searched: 0,
            };
        }
        for position in open {
            self.choices[monomials[position].index()].searched = self.count;
        }
        Ok(found)
    }

    /// Looks among the elements that came since the last search for the monomial at `position`.
    #[inline]
    fn improve(
        &self,
        table: &MonomialTable,
        monomials: &[MonomialId],
        position: usize,
    ) -> Option<Improvement> {
        let lead = monomials[position];
        let Component {
            elements,
            leads,
            useful,
        } = self.components.get(usize::from(table.component(lead)))?;
        let choice = self.choices[lead.index()];
        let mut cost = choice
            .row
            .map_or(Cost::MAX, |_| elements[choice.element as usize].cost);
        if cost == 0 {
            return None;
        }
        // The last `k` elements that came are among the last `k` of their components.
        let start = elements
            .len()
            .saturating_sub((self.count - choice.searched) as usize);
        let mut best = None;
        for divisor in leads.divisors(table.exponents(lead), useful, start) {
            if elements[divisor].cost < cost {
                best = Some(divisor);
                cost = elements[divisor].cost;
            }
            if cost == 0 {
                break;
            }
        }
        best.map(|element| Improvement {
            position,
            element,
            multiple: Multiple {
                element: elements[element].row,
                lead,
            },
        })
    }
}
