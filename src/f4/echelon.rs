//! The reduced echelon form of a matrix's remainders, modulo one prime or sixteen.

use std::marker::PhantomData;

use super::packed::Packed;
use super::tile::{NewPivots, Tile};
use crate::arithmetic::{LaneMask, Moduli};
use crate::error::Result;
use crate::runtime::Context;

/// An echelon form that grows by whole tiles.
pub(super) struct Echelon<'a, C> {
    context: &'a Context<'a>,
    moduli: &'a Moduli,
    /// Each is reduced by the earlier ones.
    pivots: Vec<NewPivots>,
    /// The lanes that disagreed with the others on a leading place.
    failed: LaneMask,
    packing: PhantomData<C>,
}

/// A row of an echelon form.
pub(super) struct NewRow {
    /// Its leading place, where it has the coefficient 1.
    pub(super) place: u32,
    /// The tile that holds its other terms, and its number there.
    pub(super) tile: usize,
    pub(super) row: usize,
}

/// A reduced echelon form.
pub(super) struct EchelonForm {
    pub(super) tiles: Vec<Tile>,
    /// By rising place.
    pub(super) rows: Vec<NewRow>,
    pub(super) failed: LaneMask,
}

impl<'a, C: Packed> Echelon<'a, C> {
    /// The form of no rows. Lanes that have `failed` have no say.
    pub(super) fn new(context: &'a Context<'a>, moduli: &'a Moduli, failed: LaneMask) -> Self {
        Self {
            context,
            moduli,
            pivots: Vec::new(),
            failed,
            packing: PhantomData,
        }
    }

    pub(super) fn rank(&self) -> usize {
        self.pivots.iter().map(|pivots| pivots.leads.len()).sum()
    }

    /// Reduces `tile` by the rows so far.
    pub(super) fn reduce(&self, tile: &mut Tile) -> Result<()> {
        for pivots in &self.pivots {
            tile.reduce::<C>(self.context, self.moduli, pivots)?;
        }
        Ok(())
    }

    /// Takes in `tiles` that are [reduced](Self::reduce). Returns for each the rows that earlier ones do not span.
    pub(super) fn absorb(&mut self, mut tiles: Vec<Tile>) -> Result<Vec<Vec<usize>>> {
        let mut independent = Vec::with_capacity(tiles.len());
        for index in 0..tiles.len() {
            let tile = std::mem::take(&mut tiles[index]);
            let mut pivots = tile.into_pivots::<C>(self.context, self.moduli, &mut self.failed)?;
            independent.push(pivots.leads.iter().map(|lead| lead.row).collect());
            if !pivots.leads.is_empty() {
                pivots.narrow::<C>();
                self.reduce_all(tiles[index + 1..].iter_mut(), &pivots)?;
                self.pivots.push(pivots);
            }
        }
        Ok(independent)
    }

    fn reduce_all<'t>(
        &self,
        tiles: impl Iterator<Item = &'t mut Tile>,
        pivots: &NewPivots,
    ) -> Result<()> {
        let reducible = tiles.filter(|tile| tile.is_reducible_by(pivots));
        let reduce = |tile: &mut Tile| tile.reduce::<C>(self.context, self.moduli, pivots);
        self.context.map(reducible, reduce)?;
        Ok(())
    }

    /// Reduces each row by the later ones.
    pub(super) fn finish(mut self) -> Result<EchelonForm> {
        let mut earlier = std::mem::take(&mut self.pivots);
        let mut tiles = Vec::with_capacity(earlier.len());
        let mut rows = Vec::new();
        while let Some(last) = earlier.pop() {
            self.reduce_all(earlier.iter_mut().map(|pivots| &mut pivots.tile), &last)?;
            rows.extend(last.leads.iter().map(|lead| NewRow {
                place: lead.place,
                tile: tiles.len(),
                row: lead.row,
            }));
            tiles.push(last.tile);
        }
        rows.sort_unstable_by_key(|row| row.place);
        Ok(EchelonForm {
            tiles,
            rows,
            failed: self.failed,
        })
    }
}
