//! A Singular process that answers one case after another.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

pub struct Singular {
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

    pub fn numbers(&self, key: &str) -> Vec<i64> {
        self.all(key).map(|value| value.parse().unwrap()).collect()
    }
}

impl Singular {
    pub fn start() -> Self {
        let mut command = Command::new("Singular");
        command.args(["--quiet", "--no-rc", "--no-tty", "--no-warn", "--no-stdlib"]);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("Singular is installed");
        let (output, (sender, lines)) = (BufReader::new(child.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            output
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        let mut singular = Self { child, lines };
        singular
            .send(include_str!("reference.sing"), Duration::from_secs(120))
            .expect("Singular starts");
        singular
    }

    /// Runs the body of a procedure. If that outlasts `patience`, there is no answer and a new process takes over.
    pub fn ask(&mut self, script: &str, patience: Duration) -> Option<Answers> {
        let answers = self.send(
            &format!("proc problem()\n{{\n{script}\n}}\nproblem();\nkill problem;"),
            patience,
        );
        if answers.is_none() {
            *self = Self::start();
        }
        answers
    }

    fn send(&mut self, text: &str, patience: Duration) -> Option<Answers> {
        writeln!(
            self.child.stdin.as_ref().unwrap(),
            "{text}\nprint(\"@done\");"
        )
        .unwrap();
        let (deadline, mut lines) = (Instant::now() + patience, Vec::new());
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
