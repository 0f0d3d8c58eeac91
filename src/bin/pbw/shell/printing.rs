//! Results on standard output, in the format that was chosen.

use std::fmt::Display;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::time::Instant;

use pbw::{Algebra, Connection, Element, Ideal, Job, Side};

use super::Shell;
use crate::failure::{Failure, Outcome, note};
use crate::formats::{Description, Format};
use crate::output::Output;
use crate::report::list;
use crate::signals;

impl Shell {
    /// Runs a job, and prints its basis as the last thing that the command does.
    pub fn print_basis(&self, job: &Job) -> Outcome {
        // Exiting frees millions of coefficients faster than dropping them does.
        self.print_ideal(&ManuallyDrop::new(self.compute(job)?).ideal())
    }

    /// Prints the generators, in the format that was chosen.
    pub fn print_ideal(&self, ideal: &Ideal) -> Outcome {
        match self.flags.format {
            Format::Text => self.print_as_text(ideal.generators()),
            format => self.write_lines(format.lines(
                &Description::new(ideal, &[], &self.options())?,
                &self.options(),
            )?),
        }
    }

    /// Prints a problem file, unless another format was chosen.
    pub fn print_problem(&self, ideal: &Ideal, eliminate: &[String]) -> Outcome {
        let format = if self.flags.format == Format::Text {
            Format::Problem
        } else {
            self.flags.format
        };
        self.write_lines(format.lines(
            &Description::new(ideal, eliminate, &self.options())?,
            &self.options(),
        )?)
    }

    pub fn print_elements(&self, elements: &[Element]) -> Outcome {
        let latest = self.latest.borrow();
        let algebra = elements
            .first()
            .map(Element::algebra)
            .or(latest.as_ref().map(Ideal::algebra));
        let Some(algebra) = algebra.filter(|_| self.flags.format != Format::Text) else {
            return self.print_as_text(elements);
        };
        let (side, rank) = (
            latest.as_ref().map(Ideal::side).unwrap_or_default(),
            elements.first().and_then(Element::rank),
        );
        self.print_ideal(&Ideal::new(algebra, side, rank, elements.iter().cloned())?)
    }

    /// Prints elements of `algebra` as the products that `texts` spell.
    pub fn print_factored(&self, algebra: &Algebra, texts: Vec<String>) -> Outcome {
        let empty = Description::new(
            &Ideal::new(algebra, Side::Left, None, [])?,
            &[],
            &self.options(),
        )?;
        self.write_lines(self.flags.format.lines(
            &Description {
                generators: texts,
                ..empty
            },
            &self.options(),
        )?)
    }

    /// Prints the basis and the matrices that were found for `ideal`.
    pub fn print_connection(&self, ideal: &Ideal, connection: &Connection) -> Outcome {
        let matrices = connection
            .matrices
            .iter()
            .map(|rows| Element::to_strings(rows, &self.options()));
        let matrices = matrices.collect::<pbw::Result<Vec<_>>>()?;
        if let Format::Text | Format::Problem = self.flags.format {
            let headed = |(variable, rows)| [vec![format!("{variable}:")], rows].concat();
            let lines = ideal
                .algebra()
                .variables()
                .iter()
                .zip(matrices)
                .flat_map(headed);
            return self.print_lines(
                [format!("basis: {}", list(&connection.basis))]
                    .into_iter()
                    .chain(lines),
            );
        }
        let algebra = connection
            .basis
            .first()
            .map_or(ideal.algebra(), Element::algebra);
        let basis = Ideal::new(
            algebra,
            Side::Left,
            ideal.rank(),
            connection.basis.iter().cloned(),
        )?;
        let description = Description {
            matrices: Some(matrices),
            ..Description::new(&basis, &[], &self.options())?
        };
        self.write_lines(self.flags.format.lines(&description, &self.options())?)
    }

    fn print_as_text(&self, elements: &[Element]) -> Outcome {
        self.print(|output| {
            Ok(Element::write_lines(
                elements,
                output,
                &self.quiet_options(),
            )?)
        })
    }

    /// Prints a result that is no list of elements. Only JSON has another form for it than text.
    pub fn print_lines(&self, lines: impl IntoIterator<Item = impl Display>) -> Outcome {
        if self.flags.format == Format::Json {
            let lines: Vec<String> = lines.into_iter().map(|line| line.to_string()).collect();
            return self.write_lines([serde_json::json!({ "lines": lines })]);
        }
        if self.flags.format != Format::Text {
            note("pbw: note: this result is no list of elements, so it is printed as text");
        }
        self.write_lines(lines)
    }

    pub fn write_lines(&self, lines: impl IntoIterator<Item = impl Display>) -> Outcome {
        self.print(|output| {
            let mut output = io::BufWriter::new(output);
            let written = lines
                .into_iter()
                .try_for_each(|line| writeln!(output, "{line}"));
            written
                .and_then(|()| output.flush())
                .map_err(|error| Failure::output(&error))
        })
    }

    fn print(&self, write: impl FnOnce(&mut Output) -> Outcome) -> Outcome {
        let (start, mut output) = (Instant::now(), Output::new()?);
        let outcome = signals::within(self.time_left(), || write(&mut output));
        let mut summary = self.summary.borrow_mut();
        summary.printing += start.elapsed();
        summary.writing += output.time;
        summary.output_bytes += output.bytes;
        outcome.map_err(|failure| output.failure.unwrap_or(failure))
    }
}
