//! A Singular process that answers one case after another.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use pbw::{Algebra, Element};

use crate::support::{parse, texts};

/// A time that no case comes near. It only turns a hang into a failure.
pub const HANG: Duration = Duration::from_secs(300);

pub struct Singular {
    preamble: &'static str,
    child: Child,
    lines: Receiver<String>,
}

/// The lines `@KEY VALUE` that one case printed.
pub struct Answers(Vec<String>);

impl Answers {
    pub fn all(&self, key: &str) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .filter_map(move |line| line.strip_prefix('@')?.strip_prefix(key)?.strip_prefix(' '))
    }

    /// Asserts that `found` are the elements of `algebra` under `key`, in any sequence.
    #[track_caller]
    pub fn assert_are(&self, key: &str, algebra: &Algebra, found: &[Element]) {
        let read = |text| parse(algebra, text).to_string();
        let mut expected: Vec<String> = self.all(key).map(read).collect();
        let mut found = texts(found);
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{key}");
    }

    pub fn numbers(&self, key: &str) -> Vec<i64> {
        self.all(key).map(|value| value.parse().unwrap()).collect()
    }
}

impl Singular {
    pub fn start(preamble: &'static str) -> Self {
        let mut command = Command::new("Singular");
        command.args(["--quiet", "--no-rc", "--no-tty", "--no-warn", "--no-stdlib"]);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("Singular is installed");
        let output = BufReader::new(child.stdout.take().unwrap());
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            output
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        let mut singular = Self {
            preamble,
            child,
            lines,
        };
        for text in [include_str!("reference.sing"), preamble] {
            singular.send(text, HANG).expect("Singular starts");
        }
        singular
    }

    /// Runs the body of a procedure. If that outlasts `patience`, there is no answer and a new process takes over.
    pub fn ask(&mut self, script: &str, patience: Duration) -> Option<Answers> {
        let answers = self.send(
            &format!("proc problem()\n{{\n{script}\n}}\nproblem();\nkill problem;"),
            patience,
        );
        if answers.is_none() {
            *self = Self::start(self.preamble);
        }
        answers
    }

    fn send(&mut self, text: &str, patience: Duration) -> Option<Answers> {
        writeln!(
            self.child.stdin.as_ref().unwrap(),
            "{text}\nprint(\"@done\");"
        )
        .unwrap();
        let deadline = Instant::now() + patience;
        let mut lines = Vec::new();
        loop {
            match self
                .lines
                .recv_timeout(deadline.saturating_duration_since(Instant::now()))
            {
                Ok(line) if line == "@done" => break,
                Ok(line) => lines.push(line),
                Err(RecvTimeoutError::Timeout) => return None,
                Err(RecvTimeoutError::Disconnected) => {
                    panic!("Singular died on\n{text}\n{}", lines.join("\n"))
                }
            }
        }
        let failed = lines.iter().any(|line| line.trim_start().starts_with('?'));
        assert!(!failed, "Singular refused\n{text}\n{}", lines.join("\n"));
        Some(Answers(lines))
    }
}

impl Drop for Singular {
    fn drop(&mut self) {
        // Both calls fail only if the process is gone already.
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
