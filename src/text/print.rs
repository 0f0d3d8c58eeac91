//! Elements as text, cut into pieces that threads print independently.

use std::collections::hash_map::Entry;
use std::ops::Range;

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::coefficient::{magnitude_text, polynomial_text};
use super::decimal::{Decimal, write_word};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::Scalar;

/// The size of a piece, in bits of its coefficients. That is up to a millisecond of work.
const PIECE_BITS: u64 = 1 << 20;
/// What a term counts for, besides its coefficient.
const TERM_BITS: u64 = 256;

/// A run of terms of one element.
pub(crate) struct Piece<'a> {
    ring: &'a Ring,
    rank: Option<usize>,
    /// By rising component, then falling.
    terms: Vec<&'a Term>,
    /// The component of the term before the first, if there is one.
    previous: Option<u16>,
    /// The bits of the longest coefficient.
    longest: u64,
    /// Whether the element ends here.
    pub(crate) is_last: bool,
}

/// Prints `x^2*Dx - 3/4*y + 1` and `[x, 0]`.
pub(crate) struct Printer(Decimal);

impl Printer {
    /// A printer suited to the coefficients of these pieces.
    pub(crate) fn new(pieces: &[Piece]) -> Self {
        Self(Decimal::new(
            pieces.iter().map(|piece| piece.longest).max().unwrap_or(0),
        ))
    }

    /// One element, on the calling thread.
    pub(crate) fn text(ring: &Ring, rank: Option<usize>, polynomial: &Polynomial) -> String {
        let pieces = Self::pieces(ring, rank, polynomial);
        let printer = Self::new(&pieces);
        pieces.iter().map(|piece| printer.print(piece)).collect()
    }

    /// At least one piece. Their texts, joined, are the text of the element.
    pub(crate) fn pieces<'a>(
        ring: &'a Ring,
        rank: Option<usize>,
        polynomial: &'a Polynomial,
    ) -> Vec<Piece<'a>> {
        let mut terms: Vec<&Term> = polynomial.terms().iter().collect();
        if rank.is_some() {
            terms.sort_by_key(|term| term.monomial.component());
        }
        let (mut pieces, mut rest, mut previous) = (Vec::new(), &terms[..], None);
        while pieces.is_empty() || !rest.is_empty() {
            let (mut length, mut size, mut longest) = (0, 0, 0);
            while length < rest.len() && size < PIECE_BITS {
                let bits = rest[length].coefficient.bits();
                (length, size, longest) = (length + 1, size + bits + TERM_BITS, longest.max(bits));
            }
            let (run, after) = rest.split_at(length);
            pieces.push(Piece {
                ring,
                rank,
                terms: run.to_vec(),
                previous,
                longest,
                is_last: after.is_empty(),
            });
            (rest, previous) = (after, run.last().map(|term| term.monomial.component()));
        }
        pieces
    }

    pub(crate) fn print(&self, piece: &Piece) -> String {
        // A polynomial in the parameters that stands alone needs no brackets.
        if let (
            [
                Term {
                    monomial,
                    coefficient: Scalar::Function(fraction),
                },
            ],
            None,
            None,
        ) = (&piece.terms[..], piece.rank, piece.previous)
            && monomial.support().next().is_none()
            && fraction.scale.is_one()
            && fraction.factors.is_empty()
        {
            return polynomial_text(piece.ring.field().parameters(), &fraction.numerator, false);
        }
        let bits: u64 = piece
            .terms
            .iter()
            .map(|term| term.coefficient.bits() + TERM_BITS / 8)
            .sum();
        let text = Vec::with_capacity(bits as usize * 5 / 8);
        let mut page = Page {
            text,
            decimal: &self.0,
            denominators: FxHashMap::default(),
        };
        if piece.rank.is_some() && piece.previous.is_none() {
            page.push("[");
        }
        let mut current = piece.previous.map(usize::from);
        for term in &piece.terms {
            let component = usize::from(term.monomial.component());
            let opens_entry = current != Some(component);
            if opens_entry {
                page.skip_entries(current, component);
            }
            page.term(piece.ring, term, opens_entry);
            current = Some(component);
        }
        if piece.is_last {
            let last = piece.rank.map_or(0, |rank| rank.saturating_sub(1));
            // The cofactors of no generators are a vector without entries.
            if current != Some(last) && piece.rank != Some(0) {
                page.skip_entries(current, last);
                page.push("0");
            }
            page.push(if piece.rank.is_some() { "]" } else { "" });
        }
        String::from_utf8(page.text).expect("names are UTF-8 and the rest is ASCII")
    }
}

/// The text of one piece, as it grows.
struct Page<'a> {
    text: Vec<u8>,
    decimal: &'a Decimal,
    /// Where each denominator already stands. Those of one element mostly repeat.
    denominators: FxHashMap<&'a BigUint, Range<usize>>,
}

impl<'a> Page<'a> {
    fn push(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    /// Goes from the entry `current` of a vector, or from its start, to the entry `next`.
    fn skip_entries(&mut self, current: Option<usize>, next: usize) {
        self.push(if current.is_some() { ", " } else { "" });
        (current.map_or(0, |entry| entry + 1)..next).for_each(|_| self.push("0, "));
    }

    fn term(&mut self, ring: &Ring, term: &'a Term, is_first: bool) {
        self.push(match (is_first, term.coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        let start = self.text.len();
        if !matches!(term.coefficient, Scalar::Small(1 | -1))
            || term.monomial.support().next().is_none()
        {
            self.magnitude(ring, &term.coefficient);
        }
        for variable in term.monomial.support() {
            self.push(if self.text.len() > start { "*" } else { "" });
            self.push(&ring.names()[variable]);
            if let exponent @ 2.. = term.monomial.exponents()[variable] {
                self.push("^");
                write_word(&mut self.text, exponent.into());
            }
        }
    }

    fn magnitude(&mut self, ring: &Ring, value: &'a Scalar) {
        let value = match value {
            Scalar::Small(value) => return write_word(&mut self.text, value.unsigned_abs()),
            Scalar::Big(value) => value,
            Scalar::Function(fraction) => {
                return self.push(&magnitude_text(ring.field().parameters(), fraction));
            }
        };
        self.decimal
            .write(&mut self.text, value.numer().magnitude());
        if value.denom().is_one() {
            return;
        }
        self.push("/");
        match self.denominators.entry(value.denom().magnitude()) {
            Entry::Occupied(known) => self.text.extend_from_within(known.get().clone()),
            Entry::Vacant(new) => {
                let start = self.text.len();
                self.decimal.write(&mut self.text, new.key());
                new.insert(start..self.text.len());
            }
        }
    }
}
