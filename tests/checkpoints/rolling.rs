//! A scheduler that gives each worker a task as soon as it is idle.

use pbw::{Basis, ErrorKind, Job, Lifter, Method, Verify, Worker};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use crate::{b_function_job, basis_job, job, options, skew_cyclic};

/// Workers finish in a random sequence, and lose a task with the chance `loss`. No result may be a duplicate.
fn run_rolling(mut lifter: Lifter, count: usize, loss: f64, seed: u64) -> Basis {
    let rng = &mut SmallRng::seed_from_u64(seed);
    let mut idle: Vec<Worker> = (0..count).map(|_| Worker::new(&options())).collect();
    let mut busy: Vec<(Worker, Vec<u8>)> = Vec::new();
    loop {
        match lifter.more_tasks(count, busy.len()) {
            Ok(tasks) if tasks.is_empty() => return lifter.result().unwrap(),
            Ok(tasks) => {
                for task in tasks {
                    busy.push((idle.pop().expect("a task has an idle worker"), task));
                }
            }
            Err(error) => assert!(error.kind() == ErrorKind::Incomplete && !busy.is_empty()),
        }
        let (mut worker, task) = busy.swap_remove(rng.random_range(0..busy.len()));
        if !rng.random_bool(loss) {
            lifter.feed(&worker.run(&task).unwrap()).unwrap();
        }
        idle.push(worker);
    }
}

#[test]
fn rolling_scheduler_gets_the_result_of_the_ordinary_call() {
    let jobs: [Job; 4] = [
        basis_job(),
        skew_cyclic("GF(32003)", "2"),
        b_function_job(Method::Automatic),
        job(
            "parameters = ['a']\nvariables = ['x', 'y']\ngenerators = ['x^2 - 3^40*a*y', 'x*y - a - 1']",
        ),
    ];
    for (seed, job) in (0..).zip(jobs) {
        let expected = job.run(&options()).unwrap();
        for (count, loss) in [(2, 0.0), (5, 0.2)] {
            let basis = run_rolling(Lifter::new(job.clone(), &options()), count, loss, seed);
            assert_eq!(basis.elements(), expected.elements(), "seed {seed}");
            assert_eq!(basis.report().guarantee, expected.report().guarantee);
        }
    }
}

#[test]
fn idle_workers_learn_beside_the_votes_and_replay_beside_each_other() {
    let mut lifter = Lifter::new(basis_job(), &options().verify(Verify::Modular));
    let mut worker = Worker::new(&options());
    assert_eq!(lifter.tasks(3).unwrap().len(), 2);
    let tasks = lifter.more_tasks(3, 0).unwrap();
    assert_eq!(tasks.len(), 3);

    lifter.feed(&worker.run(&tasks[0]).unwrap()).unwrap();
    let waiting = lifter.more_tasks(3, 2).unwrap_err();
    assert_eq!(waiting.kind(), ErrorKind::Incomplete);

    lifter.feed(&worker.run(&tasks[1]).unwrap()).unwrap();
    assert_eq!(lifter.more_tasks(3, 1).unwrap().len(), 2);
    let waiting = lifter.more_tasks(3, usize::MAX).unwrap_err();
    assert_eq!(waiting.kind(), ErrorKind::Incomplete);
}
