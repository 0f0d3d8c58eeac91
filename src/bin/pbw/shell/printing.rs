//! Results on standard output, in the format that was chosen.

use std::fmt::Display;
use std::io::{BufWriter, Write};
use std::mem::ManuallyDrop;
use std::time::Instant;

use pbw::for_command::Power;
use pbw::{Algebra, Connection, Element, Ideal, Job, Side};

use super::Shell;
use crate::failure::{Failure, Outcome, note};
use crate::formats::{Description, Format, Lines, Page};
use crate::output::Output;
use crate::report::list;
use crate::signals;

/// What a pipe takes at once.
const BUFFER_BYTES: usize = 1 << 16;

impl Shell {
    /// Runs a job, and prints its basis as the last thing that the command does.
    pub fn print_basis(&self, job: &Job) -> Outcome {
        // Exiting frees millions of coefficients faster than dropping them does.
        let basis = ManuallyDrop::new(self.compute(job)?);
        self.print_ideal(&basis.ideal())
    }

    /// Prints the generators, in the format that was chosen.
    pub fn print_ideal(&self, ideal: &Ideal) -> Outcome {
        self.print_in(self.flags.format, &Description::of_ideal(ideal))
    }

    /// Prints a problem file, unless another format was chosen.
    pub fn print_problem(&self, ideal: &Ideal, eliminate: &[String]) -> Outcome {
        let format = match self.flags.format {
            Format::Text => Format::Problem,
            chosen => chosen,
        };
        let problem = Description {
            eliminate,
            ..Description::of_ideal(ideal)
        };
        self.print_in(format, &problem)
    }

    /// Only as text may they lie in different free modules.
    pub fn print_elements(&self, elements: &[Element]) -> Outcome {
        let latest = self.latest.borrow();
        let algebra = match elements.first() {
            Some(first) => Some(first.algebra()),
            None => latest.as_ref().map(Ideal::algebra),
        };
        if self.flags.format != Format::Text
            && let Some(algebra) = algebra
        {
            let side = latest.as_ref().map(Ideal::side).unwrap_or_default();
            let rank = elements.first().and_then(Element::rank);
            return self.print_ideal(&Ideal::new(algebra, side, rank, elements.iter().cloned())?);
        }
        self.print(|page| Lines::write(page, false, |lines| lines.add_elements(elements)))
    }

    /// Prints elements of `algebra` as these products.
    pub fn print_factored(&self, algebra: &Algebra, products: &[Vec<Power>]) -> Outcome {
        self.print_in(
            self.flags.format,
            &Description::of_products(algebra, products),
        )
    }

    /// Prints the basis and the matrices that were found for `ideal`.
    pub fn print_connection(&self, ideal: &Ideal, connection: &Connection) -> Outcome {
        if let Format::Text | Format::Problem = self.flags.format {
            return self.print_lines_with(|lines| {
                lines.add(format_args!("basis: {}", list(&connection.basis)))?;
                for (variable, rows) in ideal.algebra().variables().iter().zip(&connection.matrices)
                {
                    lines.add(format_args!("{variable}:"))?;
                    lines.add_elements(rows)?;
                }
                Ok(())
            });
        }
        // At a point, the results belong to another algebra than the ideal.
        let algebra = connection
            .basis
            .first()
            .map_or(ideal.algebra(), Element::algebra);
        let basis = Ideal::new(algebra, Side::Left, ideal.rank(), connection.basis.clone())?;
        let description = Description {
            matrices: Some(&connection.matrices),
            ..Description::of_ideal(&basis)
        };
        self.print_in(self.flags.format, &description)
    }

    fn print_in(&self, format: Format, result: &Description) -> Outcome {
        self.print(|page| format.write(page, result))
    }

    /// Prints a result that is no list of elements. Only JSON has another form for it than text.
    pub fn print_lines(&self, texts: impl IntoIterator<Item = impl Display>) -> Outcome {
        self.print_lines_with(|lines| {
            for text in texts {
                lines.add(text)?;
            }
            Ok(())
        })
    }

    /// As [`print_lines`](Self::print_lines), for those that `fill` adds.
    pub fn print_lines_with(&self, fill: impl FnOnce(&mut Lines) -> Outcome) -> Outcome {
        let is_json = self.flags.format == Format::Json;
        if !is_json && self.flags.format != Format::Text {
            note("pbw: note: this result is no list of elements, so it is printed as text");
        }
        self.print(|page| Lines::write(page, is_json, fill))
    }

    /// Has `write` fill standard output within the time that is left, and enters the cost in the report.
    pub fn print(&self, write: impl FnOnce(&mut Page) -> Outcome) -> Outcome {
        let start = Instant::now();
        let mut output = Output::new()?;
        let outcome = signals::within(self.time_left(), || {
            let mut writer = BufWriter::with_capacity(BUFFER_BYTES, &mut output);
            write(&mut Page {
                writer: &mut writer,
                options: self.quiet_options(),
            })?;
            writer.flush().map_err(|error| Failure::output(&error))
        });
        let mut summary = self.summary.borrow_mut();
        summary.printing += start.elapsed();
        summary.writing += output.time;
        summary.output_bytes += output.bytes;
        // The library's error does not tell whether the reader has merely gone.
        outcome.map_err(|failure| output.failure.unwrap_or(failure))
    }
}
