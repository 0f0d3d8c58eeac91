//! Symbolic preprocessing: from the rows to be reduced to a matrix with all the reducers that they may need.

use super::{Reducers, RowId, Rows};
use crate::error::Result;
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// The column of each monomial of the current matrix. Rows hold monomials, so that matrices can share them.
#[derive(Clone, Default)]
pub(crate) struct ColumnMap(Vec<u32>);

impl ColumnMap {
    const ABSENT: u32 = u32::MAX;

    /// Numbers `columns`. Entries of earlier matrices stay behind, and must not be looked up.
    pub(crate) fn assign(&mut self, columns: &[MonomialId]) {
        self.cover(columns.iter().map(|monomial| monomial.index() + 1).max().unwrap_or(0));
        columns.iter().zip(0..).for_each(|(monomial, column)| self.0[monomial.index()] = column);
    }

    #[inline]
    pub(crate) fn columns<'a>(&'a self, monomials: &'a [MonomialId]) -> impl Iterator<Item = usize> + 'a {
        let map = self.0.as_slice();
        monomials.iter().map(move |monomial| map[monomial.index()] as usize)
    }

    pub(crate) fn column(&self, monomial: MonomialId) -> usize {
        self.0[monomial.index()] as usize
    }

    fn cover(&mut self, monomials: usize) {
        self.0.resize(self.0.len().max(monomials), Self::ABSENT);
    }

    pub(super) fn clear(&mut self, columns: &[MonomialId]) {
        columns.iter().for_each(|monomial| self.0[monomial.index()] = Self::ABSENT);
    }

    /// Appends the monomials that are absent to `columns`.
    #[inline]
    fn gather(&mut self, monomials: &[MonomialId], columns: &mut Vec<MonomialId>) {
        for &monomial in monomials {
            let column = &mut self.0[monomial.index()];
            if *column == Self::ABSENT {
                *column = columns.len() as u32;
                columns.push(monomial);
            }
        }
    }
}

/// Rows to be reduced, and a pivot for every column that has a reducer.
#[derive(Clone)]
pub(crate) struct Matrix {
    /// Falling.
    pub(crate) columns: Vec<MonomialId>,
    /// By column.
    pub(crate) pivots: Vec<Option<RowId>>,
    pub(crate) rows: Vec<RowId>,
}

impl Matrix {
    /// The matrix that reduces `targets`, with `pivots` in place of the reducers for their leading monomials.
    /// `map` must be clear, and is left with this matrix's columns.
    pub(crate) fn new(
        context: &Context,
        rows: &mut Rows,
        reducers: &mut Reducers,
        map: &mut ColumnMap,
        targets: Vec<RowId>,
        pivots: &[RowId],
    ) -> Result<Self> {
        let mut columns = Vec::new();
        map.cover(rows.products.table.len());
        pivots.iter().for_each(|&pivot| map.gather(&[rows.lead(pivot)], &mut columns));
        for &row in targets.iter().chain(pivots) {
            context.check().inspect_err(|_| map.clear(&columns))?;
            map.gather(rows.monomials(row), &mut columns);
        }
        let mut found: Vec<Option<RowId>> = pivots.iter().copied().map(Some).collect();
        while let Some(&monomial) = columns.get(found.len()) {
            let check = if found.len().is_multiple_of(32) { context.check() } else { Ok(()) };
            let reducer =
                check.and_then(|()| reducers.find(context, rows, monomial)).inspect_err(|_| map.clear(&columns))?;
            if let Some(reducer) = reducer {
                map.cover(rows.products.table.len());
                map.gather(rows.monomials(reducer), &mut columns);
            }
            found.push(reducer);
        }
        rows.products.table.sort_falling(rows.ring().order(), &mut columns);
        let pivots = map.columns(&columns).map(|unsorted| found[unsorted]).collect();
        map.assign(&columns);
        Ok(Self { columns, pivots, rows: targets })
    }
}
