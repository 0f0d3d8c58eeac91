//! Workers and checkpoints with parameters, in version 2 of the format. Never write the kept files again.

use std::path::Path;

use pbw::{Guarantee, Job, Lifter, Verify};

use crate::stored::copy_folder;
use crate::{empty_folder, job, options, run_unreliably};

fn jobs() -> [(&'static str, Job); 4] {
    let plane = "variables = ['x', 'y']\nrelations = ['y*x = q*x*y']\n\
                 generators = ['(q + 3^30)*x^2 - 5*y^2 + x', 'x*y^2 - q*y^3']";
    let operators = "parameters = ['a', 'x', 'y']\nvariables = ['Dx', 'Dy']\n\
                     relations = ['Dx*x = x*Dx + 1', 'Dy*y = y*Dy + 1']\n\
                     generators = ['x*Dx^2 + a*Dx - y', 'y*Dy - x*Dx']";
    [
        ("functions", job(&format!("parameters = ['q']\n{plane}"))),
        (
            "prime-field",
            job(&format!("field = 'GF(32003)'\nparameters = ['q']\n{plane}")),
        ),
        (
            "number-field",
            job(&format!(
                "parameters = ['q']\nmodulus = 'q^2 + q + 1'\n{plane}"
            )),
        ),
        ("operators", job(operators)),
    ]
}

#[test]
fn unreliable_scheduler_gets_the_result_with_parameters() {
    for (seed, (name, job)) in (0..).zip(jobs()) {
        for verify in [Verify::Modular, Verify::Exact, Verify::Certified] {
            let options = options().verify(verify);
            let (basis, expected) = (
                run_unreliably(&job, &options, seed),
                job.run(&options).unwrap(),
            );
            assert_eq!(basis.elements(), expected.elements(), "{name}, {verify:?}");
            assert_eq!(
                basis.report().guarantee,
                expected.report().guarantee,
                "{name}, {verify:?}"
            );
        }
    }
}

#[test]
fn checkpoints_of_version_2_leave_nothing_to_compute() {
    for (name, job) in jobs() {
        let name = format!("version-2/{name}");
        let kept = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/checkpoints")
            .join(&name);
        let resuming = options()
            .verify(Verify::Certified)
            .checkpoint(copy_folder(&kept, &name));
        let resumed = Lifter::new(job.clone(), &resuming).result().expect(&name);
        assert_eq!(resumed.elements(), job.run(&options()).unwrap().elements());
        assert!(
            resumed.report().images_reused > 0 && resumed.report().tests_reused > 0,
            "{name}"
        );
        assert_eq!(resumed.report().warnings, [""; 0]);
    }
}

#[test]
fn the_default_level_saves_its_proof() {
    for (name, job) in jobs() {
        let saving = options().checkpoint(empty_folder(&format!("default-{name}")));
        let [first, second] = [(); 2].map(|()| job.run(&saving).unwrap());
        assert_eq!(
            (second.elements(), second.report().guarantee),
            (first.elements(), Guarantee::Proved),
            "{name}"
        );
        assert!(second.report().tests_reused > 0, "{name}");
    }
}
