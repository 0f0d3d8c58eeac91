//! The *origins* of a claim are what its rows come from: its members, its right products and its pairs, numbered in
//! this sequence. The claim holds if the rows of each reduce to zero, whichever others they share a matrix with.

use super::claim::{Claim, integral};
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::f4::{Pair, Pairs, RowId, Rows};
use crate::fingerprint::{Fingerprint, fingerprint};
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// So many elements are cleared of their denominators at once, on each thread.
const ELEMENTS_FOR_A_THREAD: usize = 64;

pub(super) struct Origins {
    pub(super) basis: Vec<RowId>,
    members: Vec<RowId>,
    right_factors: Vec<usize>,
    pairs: Pairs,
    /// Tells what the numbers of the origins mean.
    pub(super) catalogue: Fingerprint,
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    Member(RowId),
    RightProduct { element: RowId, variable: usize },
    Pair(Pair),
}

/// The rows of some origins.
pub(super) struct Targets {
    pub(super) rows: Vec<RowId>,
    /// Of the multiples that have the lcm of some pairs for their leading monomial, one reduces the others.
    pub(super) pivots: Vec<RowId>,
    /// For each origin, a column of its block.
    pub(super) columns: Vec<MonomialId>,
}

impl Origins {
    /// Enters the elements of `claim` into `rows`, and finds the pairs that the criteria leave.
    pub(super) fn new(context: &Context, claim: &Claim, rows: &mut Rows) -> Result<Self> {
        let basis = enter(context, rows, &claim.basis)?;
        let members = enter(context, rows, &claim.members)?;
        let mut pairs = Pairs::new(rows);
        if claim.pairs {
            pairs.extend(context, rows, &basis)?;
        }
        let right_factors = claim.right_factors();
        let paired: Vec<[usize; 2]> = pairs.waiting.iter().map(|pair| pair.elements).collect();
        Ok(Self {
            catalogue: fingerprint(&(members.len(), basis.len() * right_factors.len(), paired)),
            basis,
            members,
            right_factors,
            pairs,
        })
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Origin> {
        let members = self.members.iter().copied().map(Origin::Member);
        let right_products = self.basis.iter().flat_map(|&element| {
            let variables = self.right_factors.iter();
            variables.map(move |&variable| Origin::RightProduct { element, variable })
        });
        let pairs = self.pairs.waiting.iter().copied().map(Origin::Pair);
        members.chain(right_products).chain(pairs)
    }

    /// The rows that are no multiples.
    pub(super) fn elements(&self) -> impl Iterator<Item = RowId> {
        self.basis.iter().chain(&self.members).copied()
    }

    /// Makes the rows of the origins whose numbers are wanted.
    pub(super) fn targets(
        &self,
        context: &Context,
        rows: &mut Rows,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Result<Targets> {
        let mut targets = Vec::new();
        let mut pairs = Vec::new();
        for (number, origin) in self.all().enumerate() {
            if !is_wanted(number) {
                continue;
            }
            match origin {
                Origin::Member(row) => targets.push(row),
                Origin::RightProduct { element, variable } => {
                    context.check()?;
                    targets.push(rows.right_product(context, element, variable)?);
                }
                Origin::Pair(pair) => pairs.push(pair),
            }
        }
        let leads = targets.iter().map(|&target| rows.lead(target));
        let columns = leads.chain(pairs.iter().map(|pair| pair.lcm)).collect();
        let (halves, pivots) = self.pairs.rows(context, rows, &pairs)?;
        targets.extend(halves);
        Ok(Targets {
            rows: targets,
            pivots,
            columns,
        })
    }
}

/// Makes a row of integers from each of the `elements` that is not zero.
fn enter(context: &Context, rows: &mut Rows, elements: &[Polynomial]) -> Result<Vec<RowId>> {
    let nonzero = elements.iter().filter(|element| !element.is_zero());
    let nonzero: Vec<&Polynomial> = nonzero.collect();
    let mut entered = Vec::with_capacity(nonzero.len());
    // A row takes less memory than the polynomial that it is made from.
    for chunk in nonzero.chunks(ELEMENTS_FOR_A_THREAD * context.threads()) {
        for element in context.map(chunk, |element| integral(context, element))? {
            entered.push(rows.exact(element));
        }
    }
    Ok(entered)
}
