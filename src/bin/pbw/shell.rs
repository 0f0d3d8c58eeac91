//! The command's dealings with the outside: files, arguments, output, and the options of each call.

use std::cell::Cell;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::AsFd;
use std::path::Path;
use std::time::Instant;

use pbw::{Algebra, Basis, Element, ErrorKind, Ideal, Job, Options, Problem};

use crate::arguments::Flags;
use crate::failure::{Failure, Outcome};
use crate::report;

/// One run of the command.
pub struct Shell {
    flags: Flags,
    start: Instant,
    input_is_read: Cell<bool>,
}

impl Shell {
    pub fn new(flags: Flags) -> Self {
        Self { flags, start: Instant::now(), input_is_read: Cell::new(false) }
    }

    /// The options for one call, which gets the time that is left. Its progress bar goes when they are dropped.
    pub fn options(&self) -> Options {
        let options = self.quiet_options();
        if io::stderr().is_terminal() && !self.flags.no_progress {
            return options.progress(report::progress_bar());
        }
        options
    }

    fn quiet_options(&self) -> Options {
        let flags = &self.flags;
        let mut options = Options::new().threads(flags.threads).seed(flags.seed).verify(flags.verify.into());
        if let Some(timeout) = flags.timeout {
            options = options.timeout(timeout.saturating_sub(self.start.elapsed()));
        }
        if let Some(mebibytes) = flags.max_memory {
            options = options.max_memory(mebibytes.get().saturating_mul(1 << 20));
        }
        if let Some(directory) = &flags.checkpoint {
            options = options.checkpoint(directory);
        }
        options
    }

    /// The bytes of a file, or of standard input for `-`, and a name for messages.
    fn load(&self, path: &Path) -> Outcome<(String, Vec<u8>)> {
        let (origin, bytes) = match path.to_str() {
            Some("-") if self.input_is_read.replace(true) => return Err(Failure::input("only one argument can be -")),
            Some("-") => ("standard input".into(), self.read(io::stdin())),
            _ => (path.display().to_string(), File::open(path).and_then(|file| self.read(file))),
        };
        let bytes = bytes.map_err(|error| {
            let kind = if error.kind() == io::ErrorKind::OutOfMemory { ErrorKind::OutOfMemory } else { ErrorKind::Io };
            Failure::Error(kind, format!("cannot read {origin}: {error}"))
        })?;
        Ok((origin, bytes))
    }

    pub fn problem(&self, path: &Path) -> Outcome<Problem> {
        let (origin, bytes) = self.load(path)?;
        Problem::parse(&bytes, &self.options()).map_err(|error| Failure::in_source(error, &origin, &bytes))
    }

    /// The ideal of a problem file. If the file eliminates variables, the basis of what remains generates it.
    pub fn ideal(&self, path: &Path) -> Outcome<Ideal> {
        let problem = self.problem(path)?;
        Ok(if problem.eliminate().is_empty() {
            problem.ideal().clone()
        } else {
            self.compute(&problem.job()?)?.ideal()
        })
    }

    /// A source may be endless, so the memory limit holds here too.
    fn read(&self, source: impl Read) -> io::Result<Vec<u8>> {
        let limit =
            self.flags.max_memory.map_or(u64::MAX, |mebibytes| (mebibytes.get() as u64).saturating_mul(1 << 20));
        let mut bytes = Vec::new();
        if source.take(limit).read_to_end(&mut bytes)? as u64 == limit {
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, "it is larger than the memory limit"));
        }
        Ok(bytes)
    }

    /// The arguments, with the lines of standard input in place of `-`.
    pub fn expressions(&self, arguments: &[String]) -> Outcome<Vec<String>> {
        let mut texts = Vec::new();
        for argument in arguments {
            if argument == "-" {
                let input = String::from_utf8(self.load(Path::new("-"))?.1);
                let input = input.map_err(|_| Failure::input("standard input is not UTF-8"))?;
                texts.extend(input.lines().filter(|line| !line.trim().is_empty()).map(String::from));
            } else {
                texts.push(argument.trim_start().into());
            }
        }
        Ok(texts)
    }

    /// The elements that the arguments stand for.
    pub fn elements(&self, algebra: &Algebra, arguments: &[String]) -> Outcome<Vec<Element>> {
        self.parse(algebra, &self.expressions(arguments)?)
    }

    pub fn parse(&self, algebra: &Algebra, texts: &[String]) -> Outcome<Vec<Element>> {
        let element = |(text, number): (&String, usize)| {
            let failure = |error| Failure::in_source(error, &format!("expression {number}"), text.as_bytes());
            algebra.parse(text, &self.options()).map_err(failure)
        };
        texts.iter().zip(1..).map(element).collect()
    }

    /// Runs a job, and tells how it went.
    pub fn compute(&self, job: &Job) -> Outcome<Basis> {
        let basis = job.run(&self.options())?;
        report::show(basis.report(), self.flags.report);
        Ok(basis)
    }

    /// Runs a job, and prints its basis.
    pub fn print_basis(&self, job: &Job) -> Outcome {
        self.print_elements(self.compute(job)?.elements())
    }

    pub fn print_elements(&self, elements: &[Element]) -> Outcome {
        let mut output = Output::new()?;
        let written = Element::write_lines(elements, &mut output, &self.quiet_options());
        written.map_err(|error| output.failure.unwrap_or_else(|| error.into()))
    }
}

pub fn print_lines(lines: impl IntoIterator<Item = impl Display>) -> Outcome {
    let mut output = io::BufWriter::new(io::stdout().lock());
    let written = lines.into_iter().try_for_each(|line| writeln!(output, "{line}"));
    written.and_then(|()| output.flush()).map_err(|error| Failure::output(&error))
}

/// Standard output without its search for line ends, and with a record of why a write failed.
struct Output {
    file: File,
    failure: Option<Failure>,
}

impl Output {
    fn new() -> Outcome<Self> {
        let descriptor = io::stdout().as_fd().try_clone_to_owned().map_err(|error| Failure::output(&error))?;
        Ok(Self { file: descriptor.into(), failure: None })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).inspect_err(|error| self.failure = Some(Failure::output(error)))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
