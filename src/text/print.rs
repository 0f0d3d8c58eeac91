//! Elements as text, cut into pieces that threads print independently.

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::coefficient::CoefficientPrinter;
use super::decimal::{Decimal, Numerals, write_word};
use super::powers::MonomialPrinter;
use super::style::{Style, sign};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::{Multivariate, Scalar};

/// The size of a piece, in bits of its coefficients. That is up to a millisecond of work.
const PIECE_BITS: u64 = 1 << 20;
/// What a term counts for, besides its coefficient.
const TERM_BITS: u64 = 256;
/// A guess at the text of a term, besides its coefficient.
const TERM_BYTES: usize = 32;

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
    /// An estimate of the length of the text.
    bytes: usize,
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

    /// The numerators and denominators of the long coefficients, and for each in its turn the index of its value. The
    /// denominators of one element often repeat, and then have one value.
    fn long_integers(&self) -> (Vec<&BigUint>, Vec<usize>) {
        let mut values = Vec::new();
        let mut turns = Vec::new();
        let mut denominators = FxHashMap::default();
        for term in &self.terms {
            let Scalar::Big(fraction) = &term.coefficient else {
                continue;
            };
            turns.push(values.len());
            values.push(fraction.numer().magnitude());
            let denominator = fraction.denom().magnitude();
            if denominator.is_one() {
                continue;
            }
            if denominators.is_empty() {
                denominators.reserve(self.terms.len());
            }
            let index = *denominators.entry(denominator).or_insert(values.len());
            if index == values.len() {
                values.push(denominator);
            }
            turns.push(index);
        }
        (values, turns)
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
                bytes: (size as usize - length * TERM_BITS as usize) * 5 / 8 + length * TERM_BYTES,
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
        let (integers, turns) = piece.long_integers();
        let variables = self.style.variables(piece.ring);
        let mut page = Page {
            text: Vec::with_capacity(piece.bytes),
            style: self.style,
            monomials: MonomialPrinter::new(variables, self.style.dialect, piece.terms.len()),
            coefficients,
            numerals: self.decimal.numerals(&integers),
            turns: turns.into_iter(),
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
    monomials: MonomialPrinter<'a>,
    coefficients: CoefficientPrinter<'a>,
    /// The texts of the piece's [long integers](Piece::long_integers), and the turns that are still to come.
    numerals: Numerals,
    turns: std::vec::IntoIter<usize>,
}

impl Page<'_> {
    #[inline]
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

    fn term(&mut self, term: &Term, is_first: bool) {
        self.push(sign(is_first, term.coefficient.is_negative()));
        let is_unit = matches!(term.coefficient, Scalar::Small(1 | -1));
        if is_unit && !is_constant(term) {
            self.monomials.alone(&mut self.text, &term.monomial);
        } else {
            self.magnitude(&term.coefficient);
            self.monomials.as_factors(&mut self.text, &term.monomial);
        }
    }

    fn magnitude(&mut self, value: &Scalar) {
        match value {
            Scalar::Small(value) => write_word(&mut self.text, value.unsigned_abs()),
            Scalar::Big(value) if value.is_integer() => self.next_numeral(),
            Scalar::Big(_) => {
                let marks = self.style.dialect.fraction_marks();
                self.push(marks.open);
                self.next_numeral();
                self.push(marks.separator);
                self.next_numeral();
                self.push(marks.close);
            }
            Scalar::Function(fraction) => self.push(&self.coefficients.magnitude(fraction)),
        }
    }

    fn next_numeral(&mut self) {
        let index = self.turns.next().expect("each long integer has its turn");
        self.text.extend_from_slice(self.numerals.get(index));
    }
}
