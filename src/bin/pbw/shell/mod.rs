//! The command's dealings with the outside: files, arguments, the options of each call, and `printing`.

mod printing;

use std::cell::{Cell, RefCell};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use pbw::{
    Algebra, Basis, Element, ErrorKind, Guarantee, Ideal, Job, Options, Overrides, Problem, Report,
};

use crate::encoding::decode;
use crate::failure::{Failure, Outcome, note};
use crate::flags::{Flags, Level};
use crate::report::{Subject, Summary};
use crate::{progress, signals, words};

/// One run of the command.
pub struct Shell {
    flags: Flags,
    start: Instant,
    input_is_read: Cell<bool>,
    summary: RefCell<Summary>,
    /// The ideal of the file that was read last, which gives a result its side, and an empty one its algebra.
    latest: RefCell<Option<Ideal>>,
}

impl Shell {
    /// Runs `command`, and gives the reports that the flags ask for.
    pub fn run(flags: Flags, command: impl FnOnce(&Self) -> Outcome) -> Outcome {
        let (input_is_read, summary, latest) = Default::default();
        let shell = Self {
            flags,
            start: Instant::now(),
            input_is_read,
            summary,
            latest,
        };
        let unwritable = |path: &Path, error: io::Error| {
            Failure::Error(
                ErrorKind::Io,
                format!("cannot write the report to {}: {error}", path.display()),
            )
        };
        // A wrong path should show before the long computation. What the file holds stays until there is a report.
        if let Some(path) = &shell.flags.report_json {
            File::options()
                .append(true)
                .create(true)
                .open(path)
                .map_err(|error| unwritable(path, error))?;
        }
        match command(&shell) {
            Ok(()) | Err(Failure::Unread) => {}
            failure => return failure,
        }
        let (summary, total) = (shell.summary.borrow(), shell.start.elapsed());
        if matches!(shell.flags.verify, None | Some(Level::Certified))
            && let Some(notice) = summary.notice()
        {
            note(notice);
        }
        if shell.flags.report {
            note(summary.text(total));
        }
        let Some(path) = &shell.flags.report_json else {
            return Ok(());
        };
        std::fs::write(path, format!("{}\n", summary.json(total)))
            .map_err(|error| unwritable(path, error))
    }

    fn time_left(&self) -> Option<Duration> {
        self.flags
            .timeout
            .map(|timeout| timeout.saturating_sub(self.start.elapsed()))
    }

    /// Tells of warnings about the text that came from `origin`.
    pub fn warn(&self, origin: &str, warnings: &[String]) {
        for warning in warnings {
            self.summary
                .borrow_mut()
                .warn(format!("{origin}: {warning}"));
        }
    }

    /// Says what kind of result the report is about, if it is no basis.
    pub fn describe(&self, subject: Subject) {
        self.summary.borrow_mut().subject = subject;
    }

    /// Enters the guarantee of a step that has no report of its own.
    pub fn vouch(&self, guarantee: Guarantee) {
        self.summary.borrow_mut().vouch(guarantee);
    }

    fn reading<R>(&self, task: impl FnOnce() -> R) -> R {
        let start = Instant::now();
        let result = task();
        self.summary.borrow_mut().reading += start.elapsed();
        result
    }

    /// The options for one call, which gets the time that is left. Its progress bar goes when they are dropped.
    pub fn options(&self) -> Options {
        let options = self.quiet_options();
        if io::stderr().is_terminal() && !self.flags.no_progress {
            return options.progress(progress::bar());
        }
        options
    }

    fn quiet_options(&self) -> Options {
        let flags = &self.flags;
        let mut options = Options::new()
            .threads(flags.threads)
            .seed(flags.seed)
            .verify(flags.level());
        if let Some(left) = self.time_left() {
            options = options.timeout(left);
        }
        if let Some(bytes) = self.flags.max_memory {
            options = options.max_memory(bytes);
        }
        if let Some(directory) = &flags.checkpoint {
            options = options.checkpoint(directory);
        }
        options
    }

    /// The bytes of a file, or of standard input for `-`, and a name for messages.
    fn load(&self, path: &Path) -> Outcome<(String, Vec<u8>)> {
        let is_input = path == Path::new("-");
        if is_input && self.input_is_read.replace(true) {
            return Err(Failure::input("only one argument can be -"));
        }
        let origin = if is_input {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        let read = || {
            if is_input {
                self.read(io::stdin())
            } else {
                self.read(File::open(path)?)
            }
        };
        let bytes = self.reading(|| signals::within(self.time_left(), read));
        let bytes = bytes.map_err(|error| {
            let kind = if error.kind() == io::ErrorKind::OutOfMemory {
                ErrorKind::OutOfMemory
            } else {
                ErrorKind::Io
            };
            Failure::Error(kind, format!("cannot read {origin}: {error}"))
        })?;
        Ok((origin, bytes))
    }

    pub fn overrides(&self) -> Overrides {
        self.flags.overrides()
    }

    pub fn problem(&self, path: &Path) -> Outcome<Problem> {
        self.problem_with(path, &self.overrides())
    }

    /// The algebra of a file as it stands, where the flags are meant for one that is made from it.
    pub fn own_algebra(&self, path: &Path) -> Outcome<Algebra> {
        Ok(self
            .problem_with(path, &Overrides::default())?
            .algebra()
            .clone())
    }

    fn problem_with(&self, path: &Path, overrides: &Overrides) -> Outcome<Problem> {
        let (origin, bytes) = self.load(path)?;
        let problem = self.reading(|| Problem::parse_with(&bytes, overrides, &self.options()));
        let problem =
            problem.map_err(|error| Failure::in_source(error, &origin, &decode(&bytes)))?;
        self.warn(&origin, problem.warnings());
        self.latest.replace(Some(problem.ideal().clone()));
        Ok(problem)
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
        let limit = self.flags.max_memory.map_or(u64::MAX, |bytes| bytes as u64);
        let mut bytes = Vec::new();
        if source.take(limit).read_to_end(&mut bytes)? as u64 == limit {
            return Err(io::Error::new(
                io::ErrorKind::OutOfMemory,
                "it is larger than the memory limit",
            ));
        }
        Ok(bytes)
    }

    /// The arguments, with the lines of standard input in place of `-`.
    pub fn expressions(&self, arguments: &[String]) -> Outcome<Vec<String>> {
        self.warn("arguments", words::unquoted(arguments).as_slice());
        let mut texts = Vec::new();
        for argument in arguments {
            if argument == "-" {
                let (_, bytes) = self.load(Path::new("-"))?;
                let input = decode(&bytes);
                let lines: Vec<&str> = input
                    .lines()
                    .filter(|line| !line.trim().is_empty())
                    .collect();
                for (index, line) in lines.iter().enumerate() {
                    texts.push(line.to_string());
                    let next = lines.get(index + 1).unwrap_or(&"");
                    self.warn(&origin(texts.len()), &words::raised_exponents(line, next));
                }
            } else {
                texts.push(
                    argument
                        .strip_prefix(" -")
                        .map_or_else(|| argument.clone(), |rest| format!("-{rest}")),
                );
            }
        }
        Ok(texts)
    }

    /// The elements that the arguments stand for.
    pub fn elements(&self, algebra: &Algebra, arguments: &[String]) -> Outcome<Vec<Element>> {
        self.parse(algebra, &self.expressions(arguments)?)
    }

    pub fn parse(&self, algebra: &Algebra, texts: &[String]) -> Outcome<Vec<Element>> {
        let element =
            |(text, number): (&String, usize)| self.parse_one(algebra, &origin(number), text);
        texts.iter().zip(1..).map(element).collect()
    }

    /// The element for a text that came from `origin`.
    pub fn parse_one(&self, algebra: &Algebra, origin: &str, text: &str) -> Outcome<Element> {
        let element = self.reading(|| algebra.parse(text, &self.options()));
        let element = element.map_err(|error| Failure::in_source(error, origin, text))?;
        self.warn(origin, &self.reading(|| Algebra::warnings_in(text)));
        Ok(element)
    }

    /// Runs a job, and keeps its report.
    pub fn compute(&self, job: &Job) -> Outcome<Basis> {
        let basis = job.run(&self.options())?;
        self.record(basis.report());
        if self.flags.report || self.flags.report_json.is_some() {
            let factors =
                Element::to_strings(&basis.denominators(&self.options())?, &self.options())?;
            self.summary.borrow_mut().denominators = factors;
        }
        Ok(basis)
    }

    /// Keeps the report of a computation.
    pub fn record(&self, report: &Report) {
        self.summary.borrow_mut().add(report);
    }

    /// Takes the last computation as proved, because a later step has supplied what it lacked.
    pub fn complete_proof(&self) {
        self.summary.borrow_mut().complete_proof();
    }
}

/// How messages name the expression with this number, counted from 1.
fn origin(number: usize) -> String {
    format!("expression {number}")
}
