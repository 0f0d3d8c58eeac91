//! Panels: runs of consecutive rows whose monomials have been replaced by their places in a matrix.

use std::ops::Range;

use super::matrix::ColumnMap;
use crate::error::Result;
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// The terms at which a panel by rows ends. Its coefficients then fit the second cache.
const TERMS_BY_ROW: usize = if cfg!(test) { 1 << 6 } else { 1 << 12 };
/// The bytes of coefficients at which a panel by places ends, once it has [`LEAST_ROWS`]. They fit the second cache.
const BYTES_BY_PLACE: usize = 384 << 10;
/// With fewer rows, moving the sums of a place costs more than their products.
const LEAST_ROWS: usize = 24;
/// The factors of one panel by places: 128 KiB, which fit the second cache beside the coefficients.
const FACTORS: usize = if cfg!(test) { 1 << 6 } else { 1 << 11 };
/// The terms that one thread lays out in a row.
const TERMS_FOR_A_THREAD: usize = if cfg!(test) { 1 << 9 } else { 1 << 17 };

/// Lists of numbers, one after the other.
pub(crate) struct Lists {
    /// Where each list starts in `items`, and then where the last one ends.
    starts: Vec<usize>,
    items: Vec<u32>,
}

impl Lists {
    /// The places of the monomials of each of `rows`.
    pub(crate) fn of_places(rows: &[&[MonomialId]], map: &ColumnMap) -> Self {
        let mut starts = Vec::with_capacity(rows.len() + 1);
        let mut items = Vec::with_capacity(rows.iter().map(|row| row.len()).sum());
        starts.push(0);
        for row in rows {
            items.extend(map.columns(row).map(|place| place as u32));
            starts.push(items.len());
        }
        Self { starts, items }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn total_len(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &[u32] {
        &self.items[self.starts[index]..self.starts[index + 1]]
    }
}

/// How panels list their terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listing {
    /// A row is added to the sums of each unit that needs it. That suits few units, and units that need few rows.
    ByRow,
    /// The sums of a place stay in registers while they gain all its terms. Tiles have up to so many units.
    ByPlace { width: usize },
}

pub(crate) struct Panel {
    /// The numbers of its rows.
    pub(crate) rows: Range<usize>,
    pub(super) terms: Terms,
}

pub(super) enum Terms {
    /// For each row, the place of each term.
    ByRow(Lists),
    ByPlace(Transposed),
}

/// The terms of a panel, sorted by their places.
pub(super) struct Transposed {
    /// Those that have a term, rising.
    pub(super) places: Vec<u32>,
    /// For each of `places`, its terms. A term is the number of its row in the panel, above its position in that row.
    pub(super) terms: Lists,
    pub(super) position_bits: u32,
}

impl Panel {
    /// Cuts `rows` into panels for coefficients of type `C`. `map` gives each of their monomials one of so many `places`.
    pub(crate) fn all_of<C>(
        context: &Context,
        rows: &[&[MonomialId]],
        map: &ColumnMap,
        places: usize,
        listing: Listing,
    ) -> Result<Vec<Self>> {
        let longest = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let position_bits = longest.next_power_of_two().ilog2().min(31);
        let cuts = cuts::<C>(rows, listing, 1 << (31 - position_bits));

        let mut group_terms = 0;
        let groups = cuts.split_inclusive(|cut| {
            group_terms += cut.terms;
            let is_full = group_terms >= TERMS_FOR_A_THREAD.max(places);
            if is_full {
                group_terms = 0;
            }
            is_full
        });
        let panels = context.map(groups, |group| {
            let mut counts = Vec::new();
            let mut panels = Vec::with_capacity(group.len());
            for cut in group {
                context.check()?;
                let lists = Lists::of_places(&rows[cut.rows.clone()], map);
                let terms = if listing == Listing::ByRow {
                    Terms::ByRow(lists)
                } else {
                    counts.resize(places, 0);
                    Terms::ByPlace(Transposed::new(&lists, position_bits, &mut counts))
                };
                let rows = cut.rows.clone();
                panels.push(Self { rows, terms });
            }
            Ok(panels)
        })?;
        Ok(panels.into_iter().flatten().collect())
    }

    /// For each row, the places of its terms. The panel must be listed by row.
    pub(crate) fn by_row(&self) -> &Lists {
        match &self.terms {
            Terms::ByRow(lists) => lists,
            Terms::ByPlace(_) => panic!("the panel is listed by place"),
        }
    }
}

/// The extent of a panel.
struct Cut {
    rows: Range<usize>,
    terms: usize,
}

fn cuts<C>(rows: &[&[MonomialId]], listing: Listing, most_rows: usize) -> Vec<Cut> {
    let mut cuts = Vec::new();
    let mut start = 0;
    let mut terms = 0;
    let mut coefficients = 0;
    for (row, end) in rows.iter().zip(1..) {
        terms += row.len();
        // Neighbours of one length are mostly multiples that share their coefficients.
        if end == start + 1 || rows[end - 2].len() != row.len() {
            coefficients += row.len();
        }
        let count = end - start;
        let is_full = match listing {
            Listing::ByRow => terms + count >= TERMS_BY_ROW,
            Listing::ByPlace { width } => {
                count >= (FACTORS / width).min(most_rows)
                    || (coefficients * size_of::<C>() >= BYTES_BY_PLACE && count >= LEAST_ROWS)
            }
        };
        if is_full || end == rows.len() {
            let rows = start..end;
            cuts.push(Cut { rows, terms });
            start = end;
            terms = 0;
            coefficients = 0;
        }
    }
    cuts
}

impl Transposed {
    /// A counting sort. `counts` has a zero for each place, before and after.
    fn new(rows: &Lists, position_bits: u32, counts: &mut [u32]) -> Self {
        assert!(u32::try_from(rows.items.len()).is_ok(), "a panel is full");
        for &place in &rows.items {
            counts[place as usize] += 1;
        }
        let mut places: Vec<u32>;
        if counts.len() <= 16 * rows.items.len() {
            let all = 0..counts.len() as u32;
            places = all.filter(|&place| counts[place as usize] > 0).collect();
        } else {
            places = rows.items.clone();
            places.sort_unstable();
            places.dedup();
        }
        places.shrink_to_fit();

        // From here on, a count tells where the next term of its place goes.
        let mut starts = Vec::with_capacity(places.len() + 1);
        let mut start = 0;
        for &place in &places {
            starts.push(start as usize);
            start += std::mem::replace(&mut counts[place as usize], start);
        }
        starts.push(start as usize);
        let mut items = vec![0; rows.items.len()];
        for row in 0..rows.len() {
            let first_term = (row as u32) << position_bits;
            for (position, &place) in rows.get(row).iter().enumerate() {
                let next = &mut counts[place as usize];
                items[*next as usize] = first_term | position as u32;
                *next += 1;
            }
        }
        for &place in &places {
            counts[place as usize] = 0;
        }
        Self {
            places,
            terms: Lists { starts, items },
            position_bits,
        }
    }
}
