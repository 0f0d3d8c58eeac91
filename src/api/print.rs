//! Printing many elements at once, on all threads and under the limits.

use std::io::{self, Write};
use std::iter::once;
use std::sync::{Mutex, PoisonError};

use super::Element;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Options, run};
use crate::text::Printer;

/// The pieces for each thread in one round. The texts of two rounds are held at a time.
const PIECES_PER_ROUND: usize = 8;

impl Element {
    /// The text of each element, as `Display` gives it, but made in parallel and open to cancellation.
    pub fn to_strings(elements: &[Self], options: &Options) -> Result<Vec<String>> {
        let (mut texts, mut current) = (Vec::with_capacity(elements.len()), String::new());
        print(elements, options, |text, is_last| {
            current.push_str(text);
            texts.extend(is_last.then(|| std::mem::take(&mut current)));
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
        let failed = |error: io::Error| {
            Error::new(ErrorKind::Io, format!("cannot write the result: {error}"))
        };
        let mut writer = io::BufWriter::with_capacity(1 << 16, writer);
        print(elements, options, |text, is_last| {
            writer.write_all(text.as_bytes()).map_err(failed)?;
            writer
                .write_all(if is_last { b"\n" } else { b"" })
                .map_err(failed)
        })?;
        writer.flush().map_err(failed)
    }
}

/// Hands `sink` the text piece by piece, and whether the piece ends its element.
fn print(
    elements: &[Element],
    options: &Options,
    sink: impl FnMut(&str, bool) -> Result<()> + Send,
) -> Result<()> {
    // A task can be started twice. The second start goes on after the pieces that were delivered.
    let state = Mutex::new((0, sink));
    let lock = || state.lock().unwrap_or_else(PoisonError::into_inner);
    run(options, |context| {
        let pieces = context.map(elements, |e| {
            Ok(Printer::pieces(&e.algebra.ring, e.rank, &e.polynomial))
        })?;
        let pieces: Vec<_> = pieces.into_iter().flatten().collect();
        let printer = Printer::new(&pieces);
        let deliver = |texts: &[String]| {
            let (delivered, sink) = &mut *lock();
            texts.iter().try_for_each(|text| {
                sink(text, pieces[*delivered].is_last).map(|()| *delivered += 1)
            })
        };
        let (first, mut ready) = (lock().0, Vec::new());
        for round in pieces[first..].chunks(PIECES_PER_ROUND * context.threads()) {
            // One thread delivers the round before, while the others start on this one.
            let texts = context.map(
                once(None).chain(round.iter().map(Some)),
                |step| match step {
                    None => deliver(&ready).map(|()| None),
                    Some(piece) => Ok(Some(printer.print(piece))),
                },
            )?;
            ready = texts.into_iter().flatten().collect();
        }
        deliver(&ready)
    })
}
