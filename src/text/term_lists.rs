//! Lists of elements as nested lists of numbers: `{{({2,0},1),({0,1},-3/4)},{}}` is `x^2 - 3/4*y` and `0`.
//!
//! This is how Macaulay2 prints `listForm`, and it reads it back much faster than it reads a polynomial. In the
//! sparse form an element lists only the entries that are not zero: `{{(7,{({2,0},1)})}}` has `x^2` in component 7.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::culprit::position;
use super::decimal::{Decimal, parse_digits, write_word};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{check_rank, exponent_overflow};
use crate::monomial::Monomial;
use crate::runtime::Context;

/// How an element lists its entries.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    /// A vector has all of them, and a polynomial stands for itself.
    Dense,
    /// Pairs (component, polynomial), where a polynomial counts as a vector of length 1.
    Sparse,
}

/// Reads a list of polynomials, or of vectors of `rank` polynomials.
pub(crate) fn read(
    context: &Context,
    ring: &Ring,
    rank: Option<usize>,
    form: Form,
    text: &str,
) -> Result<Vec<Polynomial>> {
    rank.map_or(Ok(()), check_rank)?;
    let mut cursor = Cursor { text, offset: 0 };
    let elements = cursor.list(|cursor, _| cursor.element(context, ring, rank, form))?;
    cursor.skip_blanks();
    if cursor.offset < text.len() {
        return Err(cursor.fault("expected the end of the text"));
    }
    Ok(elements)
}

struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    fn fault(&self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).placed(|| position(self.text, self.offset))
    }

    fn take_while(&mut self, belongs: impl Fn(&u8) -> bool) -> &'a str {
        let rest = &self.text[self.offset..];
        let taken = &rest[..rest.bytes().take_while(belongs).count()];
        self.offset += taken.len();
        taken
    }

    fn skip_blanks(&mut self) {
        self.take_while(u8::is_ascii_whitespace);
    }

    fn accept(&mut self, sign: char) -> bool {
        self.skip_blanks();
        let found = self.text[self.offset..].starts_with(sign);
        self.offset += usize::from(found);
        found
    }

    fn expect(&mut self, sign: char) -> Result<()> {
        if self.accept(sign) {
            Ok(())
        } else {
            Err(self.fault(format!("expected `{sign}`")))
        }
    }

    fn digits(&mut self) -> Result<&'a str> {
        self.skip_blanks();
        Some(self.take_while(u8::is_ascii_digit))
            .filter(|digits| !digits.is_empty())
            .ok_or_else(|| self.fault("expected a number"))
    }

    /// `{item, item, ..}`, where `item` is told its index.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self, usize) -> Result<T>) -> Result<Vec<T>> {
        self.expect('{')?;
        let mut items = Vec::new();
        while !self.accept('}') {
            if !items.is_empty() {
                self.expect(',')?;
            }
            items.push(item(self, items.len())?);
        }
        Ok(items)
    }

    fn list_of<T>(
        &mut self,
        len: usize,
        what: &str,
        mut item: impl FnMut(&mut Self, usize) -> Result<T>,
    ) -> Result<Vec<T>> {
        let wrong = |cursor: &Self| cursor.fault(format!("expected {len} {what}"));
        let items = self.list(|cursor, index| {
            if index < len {
                item(cursor, index)
            } else {
                Err(wrong(cursor))
            }
        })?;
        if items.len() == len {
            Ok(items)
        } else {
            Err(wrong(self))
        }
    }

    fn element(
        &mut self,
        context: &Context,
        ring: &Ring,
        rank: Option<usize>,
        form: Form,
    ) -> Result<Polynomial> {
        let entry = |cursor: &mut Self, component: usize| {
            context.check()?;
            cursor.list(|cursor, _| {
                context
                    .check()
                    .and_then(|()| cursor.term(context, ring, component as u16))
            })
        };
        let placed_entry = |cursor: &mut Self, _| {
            cursor.expect('(')?;
            let (component, len) = (
                cursor.digits()?.parse().unwrap_or(usize::MAX),
                rank.unwrap_or(1),
            );
            if component >= len {
                return Err(cursor.fault(format!("expected a component below {len}")));
            }
            cursor.expect(',')?;
            let terms = entry(cursor, component)?;
            cursor.expect(')').map(|()| terms)
        };
        Ok(match (form, rank) {
            (Form::Dense, None) => ring.sum(entry(self, 0)?),
            (Form::Dense, Some(rank)) => {
                ring.sum(self.list_of(rank, "entries", entry)?.into_iter().flatten())
            }
            (Form::Sparse, _) => ring.sum(self.list(placed_entry)?.into_iter().flatten()),
        })
    }

    fn term(&mut self, context: &Context, ring: &Ring, component: u16) -> Result<Term> {
        self.expect('(')?;
        let exponent = |cursor: &mut Self, _| {
            cursor
                .digits()?
                .parse::<u16>()
                .map_err(|_| exponent_overflow())
        };
        let monomial = Monomial::new(
            self.list_of(ring.variables(), "exponents", exponent)?,
            component,
        );
        self.expect(',')?;
        let (is_negative, numerator) = (
            self.accept('-'),
            BigInt::from(parse_digits(context, self.digits()?)?),
        );
        let denominator = if self.accept('/') {
            parse_digits(context, self.digits()?)?
        } else {
            BigUint::one()
        };
        if denominator.is_zero() {
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                "a coefficient has the denominator zero",
            ));
        }
        self.expect(')')?;
        let coefficient = Scalar::fraction(
            if is_negative { -numerator } else { numerator },
            denominator,
        );
        Ok(Term {
            monomial,
            coefficient: ring.field().element(coefficient)?,
        })
    }
}

/// Prints elements, each given with its rank.
pub(crate) fn print(
    context: &Context,
    elements: &[(Option<usize>, &Polynomial)],
    form: Form,
) -> Result<String> {
    let bits = elements
        .iter()
        .flat_map(|element| element.1.terms())
        .map(|term| term.coefficient.bits());
    let decimal = Decimal::new(bits.max().unwrap_or(0));
    let texts = context.map(elements, |&(rank, polynomial)| {
        let mut terms: Vec<&Term> = polynomial.terms().iter().collect();
        terms.sort_by_key(|term| term.monomial.component());
        let filled = terms.chunk_by(|a, b| a.monomial.component() == b.monomial.component());
        let entry = |text: &mut Vec<u8>, terms: &[&Term]| {
            write_list(text, terms, |text, term| {
                context
                    .check()
                    .and_then(|()| write_term(text, &decimal, term))
            })
        };
        let mut text = Vec::new();
        match (form, rank) {
            (Form::Dense, None) => entry(&mut text, &terms)?,
            (Form::Dense, Some(rank)) => {
                let mut entries = vec![&terms[..0]; rank];
                filled
                    .for_each(|terms| entries[usize::from(terms[0].monomial.component())] = terms);
                write_list(&mut text, entries, entry)?;
            }
            (Form::Sparse, _) => write_list(&mut text, filled, |text, terms| {
                text.push(b'(');
                write_word(text, terms[0].monomial.component().into());
                text.push(b',');
                entry(text, terms).map(|()| text.push(b')'))
            })?,
        }
        Ok(text)
    })?;
    let mut text = Vec::with_capacity(texts.iter().map(|text| text.len() + 1).sum::<usize>() + 2);
    write_list(&mut text, texts, |text, element| {
        context.check().map(|()| text.extend(element))
    })?;
    Ok(String::from_utf8(text).expect("digits and punctuation are ASCII"))
}

fn write_list<T>(
    text: &mut Vec<u8>,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Vec<u8>, T) -> Result<()>,
) -> Result<()> {
    text.push(b'{');
    for (index, item) in items.into_iter().enumerate() {
        text.extend((index > 0).then_some(b','));
        write(text, item)?;
    }
    text.push(b'}');
    Ok(())
}

fn write_term(
    text: &mut Vec<u8>,
    decimal: &Decimal,
    Term {
        monomial,
        coefficient,
    }: &Term,
) -> Result<()> {
    text.push(b'(');
    write_list(text, monomial.exponents(), |text, &exponent| {
        write_word(text, exponent.into());
        Ok(())
    })?;
    text.extend(if coefficient.is_negative() {
        &b",-"[..]
    } else {
        b","
    });
    decimal.write(text, coefficient.numerator().magnitude());
    let denominator = coefficient.denominator();
    if !denominator.is_one() {
        text.push(b'/');
        decimal.write(text, &denominator);
    }
    text.push(b')');
    Ok(())
}
