//! Elements as text, cut into pieces that threads print independently.

use std::collections::hash_map::Entry;
use std::ops::Range;

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::coefficient::CoefficientPrinter;
use super::decimal::{Decimal, write_word};
use super::style::{Style, sign};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::{Multivariate, Scalar};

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

impl Piece<'_> {
    /// Whether the element starts here.
    pub(crate) fn is_first(&self) -> bool {
        self.previous.is_none()
    }

    /// The polynomial in the parameters, if that is the whole element.
    fn lone_polynomial(&self) -> Option<&Multivariate> {
        let [term] = self.terms[..] else {
            return None;
        };
        let Scalar::Function(fraction) = &term.coefficient else {
            return None;
        };
        let is_alone = self.rank.is_none() && self.is_first() && is_constant(term);
        let is_polynomial = fraction.scale.is_one() && fraction.factors.is_empty();
        (is_alone && is_polynomial).then_some(&fraction.numerator)
    }

    /// An estimate of the length of the text.
    fn bytes(&self) -> usize {
        let bits_of = |term: &&Term| term.coefficient.bits() + TERM_BITS / 8;
        let bits: u64 = self.terms.iter().map(bits_of).sum();
        bits as usize * 5 / 8
    }
}

fn is_constant(term: &Term) -> bool {
    term.monomial.support().next().is_none()
}

/// Prints `x^2*Dx - 3/4*y + 1` and `[x, 0]`.
pub(crate) struct Printer<'a> {
    decimal: Decimal,
    style: Style<'a>,
}

impl<'a> Printer<'a> {
    /// A printer suited to the coefficients of these pieces.
    pub(crate) fn new(pieces: &[Piece], style: Style<'a>) -> Self {
        let longest = pieces.iter().map(|piece| piece.longest).max();
        Self {
            decimal: Decimal::new(longest.unwrap_or(0)),
            style,
        }
    }

    /// One element in the style that reads back, on the calling thread.
    pub(crate) fn text(ring: &Ring, rank: Option<usize>, polynomial: &Polynomial) -> String {
        Self::styled(ring, rank, polynomial, Style::PLAIN)
    }

    /// One element, on the calling thread.
    pub(crate) fn styled(
        ring: &Ring,
        rank: Option<usize>,
        polynomial: &Polynomial,
        style: Style<'a>,
    ) -> String {
        let pieces = Self::pieces(ring, rank, polynomial);
        let printer = Self::new(&pieces, style);
        pieces.iter().map(|piece| printer.print(piece)).collect()
    }

    /// At least one piece. Their texts, joined, are the text of the element.
    pub(crate) fn pieces<'p>(
        ring: &'p Ring,
        rank: Option<usize>,
        polynomial: &'p Polynomial,
    ) -> Vec<Piece<'p>> {
        let mut terms: Vec<&Term> = polynomial.terms().iter().collect();
        if rank.is_some() {
            terms.sort_by_key(|term| term.monomial.component());
        }
        let mut pieces = Vec::new();
        let mut rest = &terms[..];
        let mut previous = None;
        while pieces.is_empty() || !rest.is_empty() {
            let mut length = 0;
            let mut size = 0;
            let mut longest = 0;
            while length < rest.len() && size < PIECE_BITS {
                let bits = rest[length].coefficient.bits();
                length += 1;
                size += bits + TERM_BITS;
                longest = longest.max(bits);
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
            rest = after;
            previous = run.last().map(|term| term.monomial.component());
        }
        pieces
    }

    pub(crate) fn print(&self, piece: &Piece) -> String {
        let coefficients = CoefficientPrinter {
            names: self.style.parameters(piece.ring),
            dialect: self.style.dialect,
        };
        // It needs none of the brackets of a coefficient.
        if let Some(polynomial) = piece.lone_polynomial() {
            return coefficients.polynomial(polynomial, false);
        }
        let mut page = Page {
            text: Vec::with_capacity(piece.bytes()),
            style: self.style,
            variables: self.style.variables(piece.ring),
            coefficients,
            decimal: &self.decimal,
            denominators: FxHashMap::default(),
        };
        if piece.rank.is_some() && piece.is_first() {
            page.push(self.style.vector.open);
        }
        let mut current = piece.previous.map(usize::from);
        for term in &piece.terms {
            let component = usize::from(term.monomial.component());
            let opens_entry = current != Some(component);
            if opens_entry {
                page.skip_entries(current, component);
            }
            page.term(term, opens_entry);
            current = Some(component);
        }
        if piece.is_last {
            page.finish(current, piece.rank);
        }
        String::from_utf8(page.text).expect("names are UTF-8 and the rest is ASCII")
    }
}

/// The text of one piece, as it grows.
struct Page<'a> {
    text: Vec<u8>,
    style: Style<'a>,
    /// What is written for each variable.
    variables: &'a [String],
    coefficients: CoefficientPrinter<'a>,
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
        let separator = self.style.vector.separator;
        if current.is_some() {
            self.push(separator);
        }
        for _ in current.map_or(0, |entry| entry + 1)..next {
            self.push("0");
            self.push(separator);
        }
    }

    /// Ends an element whose last term is in the entry `current`.
    fn finish(&mut self, current: Option<usize>, rank: Option<usize>) {
        // The cofactors of no generators are a vector without entries.
        if let Some(last) = rank.unwrap_or(1).checked_sub(1)
            && current != Some(last)
        {
            self.skip_entries(current, last);
            self.push("0");
        }
        if rank.is_some() {
            self.push(self.style.vector.close);
        }
    }

    fn term(&mut self, term: &'a Term, is_first: bool) {
        let dialect = self.style.dialect;
        self.push(sign(is_first, term.coefficient.is_negative()));
        let start = self.text.len();
        let is_unit = matches!(term.coefficient, Scalar::Small(1 | -1));
        if !is_unit || is_constant(term) {
            self.magnitude(&term.coefficient);
        }
        for variable in term.monomial.support() {
            if self.text.len() > start {
                self.push(dialect.times());
            }
            self.push(&self.variables[variable]);
            let exponent = term.monomial.exponents()[variable];
            if exponent > 1 {
                let marks = dialect.exponent_marks();
                self.push(marks.open);
                write_word(&mut self.text, exponent.into());
                self.push(marks.close);
            }
        }
    }

    fn magnitude(&mut self, value: &'a Scalar) {
        match value {
            Scalar::Small(value) => write_word(&mut self.text, value.unsigned_abs()),
            Scalar::Big(value) => {
                self.rational(value.numer().magnitude(), value.denom().magnitude());
            }
            Scalar::Function(fraction) => self.push(&self.coefficients.magnitude(fraction)),
        }
    }

    fn rational(&mut self, numerator: &BigUint, denominator: &'a BigUint) {
        if denominator.is_one() {
            self.decimal.write(&mut self.text, numerator);
            return;
        }
        let marks = self.style.dialect.fraction_marks();
        self.push(marks.open);
        self.decimal.write(&mut self.text, numerator);
        self.push(marks.separator);
        match self.denominators.entry(denominator) {
            Entry::Occupied(known) => self.text.extend_from_within(known.get().clone()),
            Entry::Vacant(new) => {
                let start = self.text.len();
                self.decimal.write(&mut self.text, denominator);
                new.insert(start..self.text.len());
            }
        }
        self.push(marks.close);
    }
}
