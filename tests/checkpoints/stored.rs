//! What version 1 of the format stored must serve in every release. Never write these files again.

use std::fs;
use std::path::{Path, PathBuf};

use pbw::{Job, Lifter, Method, Worker};

use crate::{b_function_job, basis_job, empty_folder, options, skew_cyclic};

fn kept(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoints/version-1").join(name)
}

fn jobs() -> [(&'static str, Job); 3] {
    [
        ("basis", basis_job()),
        ("prime-field", skew_cyclic("GF(7)", "3")),
        ("b-function", b_function_job(Method::Automatic)),
    ]
}

#[test]
fn checkpoints_of_version_1_leave_nothing_to_compute() {
    for (name, job) in jobs() {
        let copy = empty_folder(&format!("version-1-{name}"));
        fs::create_dir_all(&copy).unwrap();
        for file in fs::read_dir(kept(name)).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), copy.join(file.file_name())).unwrap();
        }
        let resumed = Lifter::new(job.clone(), &options().checkpoint(&copy)).result().expect(name);
        assert_eq!(resumed.elements(), job.run(&options()).unwrap().elements());
        assert_eq!(resumed.report().warnings, [""; 0]);
    }
}

#[test]
fn tasks_of_version_1_are_carried_out() {
    let (mut lifter, mut worker) = (Lifter::new(basis_job(), &options()), Worker::new(&options()));
    for number in 0..fs::read_dir(kept("tasks")).unwrap().count() {
        let task = fs::read(kept("tasks").join(format!("{number}.pbw"))).unwrap();
        lifter.feed(&worker.run(&task).unwrap()).unwrap();
    }
    assert_eq!(lifter.result().unwrap().elements(), basis_job().run(&options()).unwrap().elements());
}
