//! Lifters and workers, with a scheduler that reorders, loses, repeats and damages what it carries.

mod parameters;
mod rolling;
mod stored;

use std::path::PathBuf;
use std::time::Duration;

use pbw::{
    Algebra, Basis, Cancellation, ErrorKind, Job, Lifter, Method, Options, Problem, Verify, Worker,
    b_function,
};
use rand::{Rng, SeedableRng, rngs::SmallRng, seq::SliceRandom};

/// The problems here are tiny, but are about the modular loop.
fn options() -> Options {
    Options::new().always_modular().threads(1)
}

fn job(text: &str) -> Job {
    Problem::parse(text.as_bytes(), &options())
        .unwrap()
        .job()
        .unwrap()
}

/// Cyclic 5-roots in variables that commute up to a factor, which is large enough to need several rounds of replays.
fn skew_cyclic(field: &str, factor: &str) -> Job {
    let pairs = (0..5).flat_map(|j| (0..j).map(move |i| format!("x{j}*x{i} = {factor}*x{i}*x{j}")));
    let product = |first, length| {
        (first..first + length)
            .map(|i| format!("*x{}", i % 5))
            .collect::<String>()
    };
    let sums = (1..5).map(|length| {
        (0..5)
            .map(|first| format!("+1{}", product(first, length)))
            .collect()
    });
    let generators: Vec<String> = sums.chain([format!("1{} - h^5", product(0, 5))]).collect();
    let variables = ["x0", "x1", "x2", "x3", "x4", "h"];
    let relations: Vec<String> = pairs.collect();
    job(&format!(
        "field = {field:?}\nvariables = {variables:?}\nrelations = {relations:?}\ngenerators = {generators:?}"
    ))
}

fn basis_job() -> Job {
    skew_cyclic("QQ", "1001")
}

fn b_function_job(method: Method) -> Job {
    let curve = Algebra::commutative(0, &["x", "y"])
        .unwrap()
        .parse("x^3 - 7^200*y^4", &options())
        .unwrap();
    b_function(&curve, method, false).unwrap()
}

/// Carries out all tasks, and returns the results in turn.
fn finish(lifter: &mut Lifter) -> Vec<Vec<u8>> {
    let (mut worker, mut results) = (Worker::new(&options()), Vec::new());
    while let tasks @ [_, ..] = lifter.tasks(2).unwrap().as_slice() {
        for task in tasks {
            results.push(worker.run(task).unwrap());
            lifter.feed(results.last().unwrap()).unwrap();
        }
    }
    results
}

#[track_caller]
fn assert_result(lifter: &mut Lifter, job: &Job, options: &Options) {
    let (basis, expected) = (lifter.result().unwrap(), job.run(options).unwrap());
    assert_eq!(basis.elements(), expected.elements());
    assert_eq!(basis.report().guarantee, expected.report().guarantee);
}

/// Results come back shuffled, some of them rounds later, twice or never, and workers are replaced without notice.
fn run_unreliably(job: &Job, options: &Options, seed: u64) -> Basis {
    let (mut lifter, rng) = (
        Lifter::new(job.clone(), options),
        &mut SmallRng::seed_from_u64(seed),
    );
    let (mut workers, mut in_transit): ([_; 3], _) =
        (std::array::from_fn(|_| Worker::new(options)), Vec::new());
    loop {
        let count = rng.random_range(1..=5);
        let tasks = lifter.tasks(count).unwrap();
        assert!(tasks.len() <= count);
        for task in &tasks {
            let worker = &mut workers[rng.random_range(0..3)];
            match rng.random_range(0..4) {
                0 => *worker = Worker::new(options),
                fate => in_transit.extend(std::iter::repeat_n(
                    worker.run(task).unwrap(),
                    fate.max(2) - 1,
                )),
            }
        }
        in_transit.shuffle(rng);
        let delayed = if tasks.is_empty() {
            0
        } else {
            in_transit.len() / 2
        };
        for result in in_transit.split_off(delayed) {
            assert!(matches!(
                lifter.feed(&result).map_err(|error| error.kind()),
                Ok(()) | Err(ErrorKind::Duplicate)
            ));
        }
        if tasks.is_empty() {
            return lifter.result().unwrap();
        }
    }
}

#[test]
fn unreliable_scheduler_gets_the_result_of_the_ordinary_call() {
    let two_sided = "side = 'two-sided'\nvariables = ['e', 'f', 'h']\ngenerators = ['e^3', '3^99*f^3 - h^3 + 4*h']\n\
                     relations = ['f*e = e*f - h', 'h*e = e*h + 2*e', 'h*f = f*h - 2*f']";
    let jobs = [
        basis_job(),
        skew_cyclic("GF(32003)", "2"),
        job(two_sided),
        job("variables = ['x']\ngenerators = []"),
    ];
    let methods = [
        Method::Elimination,
        Method::Annihilator,
        Method::InitialIdeal,
    ];
    for (seed, job) in (0..).zip(jobs.into_iter().chain(methods.map(b_function_job))) {
        for verify in [Verify::Modular, Verify::Exact, Verify::Certified] {
            let options = options().verify(verify);
            let (basis, expected) = (
                run_unreliably(&job, &options, seed),
                job.run(&options).unwrap(),
            );
            assert_eq!(
                basis.elements(),
                expected.elements(),
                "seed {seed}, {verify:?}"
            );
            assert_eq!(
                basis.report().guarantee,
                expected.report().guarantee,
                "seed {seed}, {verify:?}"
            );
        }
    }
}

#[test]
fn split_b_function_has_the_roots_of_the_closed_formula() {
    let b = run_unreliably(&b_function_job(Method::Automatic), &options(), 0);
    let roots = b.elements()[0]
        .rational_roots(&options())
        .unwrap()
        .to_string();
    assert_eq!(
        roots,
        "(s + 7/12)*(s + 5/6)*(s + 11/12)*(s + 1)*(s + 13/12)*(s + 7/6)*(s + 17/12)"
    );
}

#[test]
fn new_lifter_takes_the_results_of_an_old_one_in_any_order() {
    let job = b_function_job(Method::Automatic);
    let mut results = finish(&mut Lifter::new(job.clone(), &options()));
    let mut lifter = Lifter::new(job.clone(), &options());
    results.reverse();
    while !results.is_empty() {
        let before = results.len();
        results.retain(|bytes| {
            lifter
                .feed(bytes)
                .is_err_and(|error| error.kind() == ErrorKind::WrongProblem)
        });
        assert!(results.len() < before);
    }
    assert_result(&mut lifter, &job, &options());
}

#[test]
fn bad_bytes_are_named_and_change_nothing() {
    let foreign = finish(&mut Lifter::new(skew_cyclic("QQ", "2"), &options()));
    let (mut lifter, mut worker) = (
        Lifter::new(basis_job(), &options()),
        Worker::new(&options()),
    );
    while let [task, ..] = lifter.tasks(1).unwrap().as_slice() {
        let result = worker.run(task).unwrap();
        let mut refuse = |bytes: &[u8], kind, word| {
            let error = lifter.feed(bytes).unwrap_err();
            assert!(
                error.kind() == kind && error.message().contains(word),
                "{error:?}"
            );
        };
        let changed = |position: usize| {
            let mut bytes = result.clone();
            bytes[position] ^= 64;
            bytes
        };
        for position in (0..result.len()).filter(|&position| position < 48 || position % 4999 == 0)
        {
            refuse(&result[..position], ErrorKind::Corrupt, "truncated");
            refuse(
                &result[..result.len() - position - 1],
                ErrorKind::Corrupt,
                "truncated",
            );
            match position {
                4..8 => refuse(&changed(position), ErrorKind::NewerVersion, "newer"),
                8..16 => refuse(&changed(position), ErrorKind::Corrupt, ""),
                _ => refuse(&changed(position), ErrorKind::Corrupt, "corrupt"),
            }
        }
        refuse(&result.repeat(2), ErrorKind::Corrupt, "corrupt");
        refuse(task, ErrorKind::InvalidArgument, "a task");
        foreign
            .iter()
            .for_each(|bytes| refuse(bytes, ErrorKind::WrongProblem, "another problem"));
        assert_eq!(
            worker.run(&result).unwrap_err().kind(),
            ErrorKind::InvalidArgument
        );
        assert_eq!(
            worker.run(&task[..task.len() - 1]).unwrap_err().kind(),
            ErrorKind::Corrupt
        );
        assert_eq!(lifter.result().unwrap_err().kind(), ErrorKind::Incomplete);
        lifter.feed(&result).unwrap();
        assert_eq!(
            lifter.feed(&result).unwrap_err().kind(),
            ErrorKind::Duplicate
        );
    }
    assert_result(&mut lifter, &basis_job(), &options());
}

fn feed_images_at(lifter: &mut Lifter, primes: &[u32]) {
    let task = lifter.image_task(primes).unwrap();
    lifter
        .feed(&Worker::new(&options()).run(&task).unwrap())
        .unwrap();
}

#[test]
fn images_at_chosen_primes_are_lifted() {
    let is_prime = |n: &u32| {
        (2..)
            .take_while(|d| d * d <= *n)
            .all(|d| !n.is_multiple_of(d))
    };
    let primes: Vec<u32> = (1 << 29..)
        .filter(is_prime)
        .take(20)
        .chain((2..50).filter(is_prime))
        .collect();
    let mut lifter = Lifter::new(basis_job(), &options());
    feed_images_at(&mut lifter, &primes);
    finish(&mut lifter);
    assert_result(&mut lifter, &basis_job(), &options());
    assert!(primes[..20].iter().all(|prime| {
        lifter
            .result()
            .unwrap()
            .report()
            .primes_used
            .contains(prime)
    }));
}

#[test]
fn chosen_primes_that_are_all_unlucky_do_not_decide_the_result() {
    let primes = [1_000_003, 1_000_033, 1_000_037, 1_000_039];
    let job =
        job("variables = ['x', 'y']\ngenerators = ['x', 'x + 1000003*1000033*1000037*1000039*y']");
    let options = options().verify(Verify::Modular);
    let mut lifter = Lifter::new(job.clone(), &options);
    primes
        .iter()
        .for_each(|&prime| feed_images_at(&mut lifter, &[prime]));
    finish(&mut lifter);
    assert_result(&mut lifter, &job, &options);
    assert_eq!(lifter.result().unwrap().report().primes_rejected, primes);
}

#[test]
fn senseless_requests_are_refused() {
    let mut lifter = Lifter::new(basis_job(), &options());
    for primes in [&[][..], &[1], &[15], &[7, 7], &[4_294_967_291]] {
        assert_eq!(
            lifter.image_task(primes).unwrap_err().kind(),
            ErrorKind::InvalidArgument,
            "{primes:?}"
        );
    }
    assert_eq!(
        lifter.tasks(0).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
    finish(&mut lifter);
    assert!(
        lifter
            .image_task(&[7])
            .unwrap_err()
            .message()
            .contains("no images")
    );
    assert!(
        Lifter::new(skew_cyclic("GF(7)", "2"), &options())
            .image_task(&[11])
            .unwrap_err()
            .message()
            .contains("GF")
    );
}

#[test]
fn cancelled_lifter_and_worker_go_on_once_the_flag_is_lowered() {
    let flag = Cancellation::new();
    let stoppable = options().cancellation(flag.clone());
    let (mut lifter, mut worker) = (
        Lifter::new(basis_job(), &stoppable),
        Worker::new(&stoppable),
    );
    while let [task, ..] = lifter.tasks(1).unwrap().as_slice() {
        assert_eq!(
            Worker::new(&options().timeout(Duration::ZERO))
                .run(task)
                .unwrap_err()
                .kind(),
            ErrorKind::Timeout
        );
        let result = worker.run(task).unwrap();
        flag.cancel();
        assert_eq!(worker.run(task).unwrap_err().kind(), ErrorKind::Cancelled);
        lifter.feed(&result).unwrap();
        assert_eq!(lifter.tasks(1).unwrap_err().kind(), ErrorKind::Cancelled);
        flag.reset();
    }
    assert_result(&mut lifter, &basis_job(), &options());
}

fn empty_folder(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = std::fs::remove_dir_all(&folder);
    folder
}

#[test]
fn lifter_and_ordinary_call_resume_from_each_other() {
    let (job, saving) = (
        basis_job(),
        options().checkpoint(empty_folder("from-lifter")),
    );
    let mut lifter = Lifter::new(job.clone(), &saving);
    finish(&mut lifter);
    let (first, second) = (lifter.result().unwrap(), job.run(&saving).unwrap());
    assert_eq!(second.elements(), first.elements());
    assert_eq!(
        (
            second.report().images_reused,
            second.report().warnings.len()
        ),
        (first.report().primes_used.len(), 0)
    );
    assert!(second.report().tests_reused > 0);

    let (job, saving) = (
        b_function_job(Method::Automatic),
        options().checkpoint(empty_folder("from-call")),
    );
    job.run(&saving).unwrap();
    assert_result(&mut Lifter::new(job.clone(), &saving), &job, &options());
}

#[test]
fn result_that_cannot_be_saved_can_be_fed_again() {
    let folder = empty_folder("vanishing");
    let mut lifter = Lifter::new(basis_job(), &options().checkpoint(&folder));
    let result = Worker::new(&options())
        .run(&lifter.tasks(1).unwrap()[0])
        .unwrap();
    std::fs::remove_dir(&folder).unwrap();
    assert_eq!(lifter.feed(&result).unwrap_err().kind(), ErrorKind::Io);
    std::fs::create_dir(&folder).unwrap();
    lifter.feed(&result).unwrap();
    finish(&mut lifter);
    assert_result(&mut lifter, &basis_job(), &options());
}

#[test]
fn first_run_reuses_nothing() {
    let report = basis_job()
        .run(&options().checkpoint(empty_folder("first-run")))
        .unwrap()
        .report()
        .clone();
    assert_eq!(
        (report.images_reused, report.tests_reused, report.warnings),
        (0, 0, Vec::new())
    );
}

#[test]
fn program_and_claim_with_one_key_keep_their_records_apart() {
    // The claim that 0 reduces to zero by `x` has the bytes of the program for the basis of `x`.
    let text = "variables = ['x', 'y']\nquotient = ['x']\ngenerators = ['y']";
    let ideal = Problem::parse(text.as_bytes(), &options())
        .unwrap()
        .ideal()
        .clone();
    let saving = options().checkpoint(empty_folder("one-key"));
    let first = ideal.resolution(1, &saving).unwrap();
    assert_eq!(first.report.warnings, [""; 0]);
    assert_eq!(
        (first.report.images_reused, first.report.tests_reused),
        (0, 0)
    );
    let second = ideal.resolution(1, &saving).unwrap();
    assert_eq!(second.report.warnings, [""; 0]);
    assert!(second.report.images_reused > 0);
    assert_eq!(second.maps, first.maps);
}
