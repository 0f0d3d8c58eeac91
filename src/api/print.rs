//! Printing elements: one, a product of some, or many at once on all threads and under the limits.

use std::io::{self, Write};
use std::iter::once;
use std::mem::take;
use std::sync::{Mutex, PoisonError};

use super::Element;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Options, run};
use crate::text::{Delimiters, Piece, Printer, Style};

/// The pieces for each thread in one round. The texts of two rounds are held at a time.
const PIECES_PER_ROUND: usize = 8;

impl Element {
    /// The text of each element, as `Display` gives it, but made in parallel and open to cancellation.
    pub fn to_strings(elements: &[Self], options: &Options) -> Result<Vec<String>> {
        let mut texts = Vec::with_capacity(elements.len());
        let mut current = String::new();
        print(elements, Style::PLAIN, options, |piece, text| {
            current.push_str(text);
            if piece.is_last {
                texts.push(take(&mut current));
            }
            Ok(())
        })?;
        Ok(texts)
    }

    /// Writes one element a line, in parallel, holding only a few megabytes of text for each thread.
    ///
    /// After an error, part of the text may have been written.
    pub fn write_lines(
        elements: &[Self],
        writer: impl Write + Send,
        options: &Options,
    ) -> Result<()> {
        let mut writer = io::BufWriter::with_capacity(1 << 16, writer);
        let line = Delimiters::new("", "", "\n");
        write_elements(elements, Style::PLAIN, line, &mut writer, options)?;
        writer.flush().map_err(unwritable)
    }
}

/// As [`Element::write_lines`], in any style. `each` gives what opens and closes each element, and separates two.
pub fn write_elements(
    elements: &[Element],
    style: Style,
    each: Delimiters,
    writer: &mut (dyn Write + Send),
    options: &Options,
) -> Result<()> {
    let mut separator = "";
    print(elements, style, options, |piece, text| {
        let mut write = |text: &str| writer.write_all(text.as_bytes()).map_err(unwritable);
        if piece.is_first() {
            write(separator)?;
            write(each.open)?;
            separator = each.separator;
        }
        write(text)?;
        if piece.is_last {
            write(each.close)?;
        }
        Ok(())
    })
}

/// One element, on the calling thread.
pub fn element_text(element: &Element, style: Style) -> String {
    let ring = &element.algebra.ring;
    Printer::styled(ring, element.rank, &element.polynomial, style)
}

/// A factor of a product that is not multiplied out.
pub struct Power {
    /// No vector.
    pub base: Element,
    /// At least 1.
    pub exponent: usize,
}

/// As in `1/4*(s + 1)^2*(2*s + 3)`.
pub fn product_text(powers: &[Power], style: Style) -> String {
    let mut factors = Vec::new();
    for Power { base, exponent } in powers {
        let mut text = element_text(base, style);
        if base.polynomial.terms().len() > 1 {
            text = style.dialect.bracketed(&text);
        }
        factors.push(style.dialect.power(text, *exponent as u64));
    }
    factors.join(style.dialect.times())
}

fn unwritable(error: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write the result: {error}"))
}

/// Where the text goes. A task can be started twice, and the second start goes on after what the first delivered.
struct Delivery<S> {
    sink: S,
    pieces_done: usize,
}

/// Hands `sink` each piece with its text, in sequence.
fn print(
    elements: &[Element],
    style: Style,
    options: &Options,
    sink: impl FnMut(&Piece, &str) -> Result<()> + Send,
) -> Result<()> {
    let delivery = Mutex::new(Delivery {
        sink,
        pieces_done: 0,
    });
    let lock = || delivery.lock().unwrap_or_else(PoisonError::into_inner);
    run(options, |context| {
        let pieces = context.map(elements, |element| {
            let ring = &element.algebra.ring;
            Ok(Printer::pieces(ring, element.rank, &element.polynomial))
        })?;
        let pieces: Vec<Piece> = pieces.into_iter().flatten().collect();
        let printer = Printer::new(&pieces, style);
        let deliver = |texts: &[String]| {
            let Delivery { sink, pieces_done } = &mut *lock();
            for text in texts {
                sink(&pieces[*pieces_done], text)?;
                *pieces_done += 1;
            }
            Ok(())
        };
        let first = lock().pieces_done;
        let mut ready = Vec::new();
        for round in pieces[first..].chunks(PIECES_PER_ROUND * context.threads()) {
            // One thread delivers the round before, while the others start on this one.
            let steps = once(None).chain(round.iter().map(Some));
            let texts = context.map(steps, |step| {
                let Some(piece) = step else {
                    deliver(&ready)?;
                    return Ok(None);
                };
                Ok(Some(printer.print(piece)))
            })?;
            ready = texts.into_iter().flatten().collect();
        }
        deliver(&ready)
    })
}
