//! Problems for the unit tests of several layers.

use crate::program::Program;
use crate::store::Message;
use crate::{Algebra, Job, Lifter, Options, Problem, Worker};

pub(crate) const PLANE: &str = r#"variables = ["y", "x"]"#;
pub(crate) const SKEW: &str =
    "variables = ['x', 'y', 'z']\nrelations = ['y*x = 2*x*y', 'z*x = -x*z', 'z*y = 1/3*y*z']";
pub(crate) const WEYL: &str =
    "variables = ['x', 'y', 'Dx', 'Dy']\nrelations = ['Dx*x = x*Dx + 1', 'Dy*y = y*Dy + 1']";
pub(crate) const SL2: &str = "variables = ['e', 'f', 'h']\nrelations = ['f*e = e*f - h', 'h*e = e*h + 2*e', 'h*f = f*h - 2*f']";

fn problem(algebra: &str, generators: &[&str]) -> Problem {
    let text = format!("{algebra}\ngenerators = {generators:?}");
    Problem::parse(text.as_bytes(), &Options::new()).unwrap()
}

pub(crate) fn algebra(algebra: &str) -> Algebra {
    problem(algebra, &[]).algebra().clone()
}

pub(crate) fn job(algebra: &str, generators: &[&str]) -> Job {
    problem(algebra, generators).job().unwrap()
}

/// The first program that `job` needs images of.
pub(crate) fn program(job: Job) -> Program {
    let pick = |task| {
        if let Message::ImageTask { program, .. } = task {
            Some(program)
        } else {
            None
        }
    };
    Program::clone(&first_task(job, pick))
}

/// The first task of `job` from which `pick` gets something.
pub(crate) fn first_task<T>(job: Job, pick: impl Fn(Message) -> Option<T>) -> T {
    let (mut lifter, mut worker) = (
        Lifter::new(job, &Options::new()),
        Worker::new(&Options::new()),
    );
    loop {
        let task = lifter.tasks(1).unwrap().remove(0);
        match pick(Message::decode(&task).unwrap().1) {
            Some(picked) => return picked,
            None => lifter.feed(&worker.run(&task).unwrap()).unwrap(),
        }
    }
}
