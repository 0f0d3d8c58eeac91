//! Annihilators and b-functions of plane curves, and the operations on holonomic systems.

use pbw::{Algebra, Element, Ideal, Job, Method, Options, Result};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::horn::{self, Action, COORDINATES};
use super::orders::list;
use super::singular::Answers;
use super::suite::{Problem, assert_agrees_with_singular, pick};
use crate::support::{left, parse};

#[derive(Clone, Copy)]
enum Operation {
    Annihilator,
    BFunction(Method),
    /// Of the curve and a line.
    BernsteinSato,
    AnnihilatorOfPower(&'static str),
    InitialIdeal,
    WeightBFunction,
    CharacteristicIdeal,
    Restriction,
    Integration,
    WeylClosure,
}

/// A case uses either the curve or the system.
struct Case {
    curve: String,
    system: Vec<String>,
    weights: [i64; 2],
    operation: Operation,
}

const LINE: &str = "x + y";

/// A curve through the origin, where it is mostly singular.
fn curve(random: &mut SmallRng) -> String {
    let first = pick(random, &["x^2", "x^3", "x^2*y", "x*y"]);
    let second = pick(random, &["y^2", "y^3", "y^4", "x*y^2"]);
    let scale = pick(random, &["+ ", "- ", "+ 2*", "- 1/3*"]);
    let third = pick(random, &["", "", " + x*y^2", " - x^2*y^2", " + x^3"]);
    format!("{first} {scale}{second}{third}")
}

impl Case {
    fn polynomial(text: &str) -> Element {
        parse(&Algebra::commutative(0, &COORDINATES).unwrap(), text)
    }

    fn ideal(&self) -> Ideal {
        let algebra = Algebra::weyl(0, &COORDINATES, &["Dx", "Dy"]).unwrap();
        let generators: Vec<&str> = self.system.iter().map(String::as_str).collect();
        left(&algebra, &generators)
    }

    /// The operation's name and its job.
    fn job(&self) -> (&'static str, Result<Job>) {
        let f = Self::polynomial(&self.curve);
        let ideal = self.ideal();
        match self.operation {
            Operation::Annihilator => ("annihilator", pbw::annihilator(&[f])),
            Operation::BFunction(method) => ("b-function", pbw::b_function(&f, method, false)),
            Operation::BernsteinSato => (
                "Bernstein-Sato ideal",
                pbw::bernstein_sato(&[f, Self::polynomial(LINE)]),
            ),
            Operation::AnnihilatorOfPower(exponent) => (
                "power",
                pbw::annihilator_of_power(&f, exponent.parse().unwrap(), None),
            ),
            Operation::InitialIdeal => ("initial ideal", ideal.initial_ideal(&self.weights)),
            Operation::WeightBFunction => ("weight b-function", ideal.b_function(&self.weights)),
            Operation::CharacteristicIdeal => {
                ("characteristic ideal", ideal.characteristic_ideal())
            }
            Operation::Restriction => ("restriction", ideal.restriction(&["x"])),
            Operation::Integration => ("integration", ideal.integration(&["x"])),
            Operation::WeylClosure => ("Weyl closure", ideal.weyl_closure()),
        }
    }
}

/// Singular's lines that print the ideal `name` of the ring which `call` returns, in the algebra on `variables`.
fn carried_over(call: &str, name: &str, variables: &str, pairs: usize) -> String {
    format!(
        "def R = {call}; def T = weylAlgebra(\"{variables}\", {pairs}); setring T; answerIdeal(imap(R, {name}));"
    )
}

impl Problem for Case {
    const CASES: u64 = 80;
    const TOO_HARD: &[u64] = &[2, 9, 19, 39, 49, 59];
    const FEATURES: &[&str] = &[
        "annihilator",
        "b-function",
        "Bernstein-Sato ideal",
        "power",
        "initial ideal",
        "weight b-function",
        "characteristic ideal",
        "restriction",
        "integration",
        "Weyl closure",
    ];
    const PREAMBLE: &str = include_str!("dmodules.sing");

    fn random(seed: u64) -> Self {
        let random = &mut SmallRng::seed_from_u64(seed);
        let methods = [Method::Automatic, Method::Elimination, Method::InitialIdeal];
        let operations = [
            Operation::Annihilator,
            Operation::BFunction(pick(random, &methods)),
            Operation::BernsteinSato,
            Operation::AnnihilatorOfPower(pick(
                random,
                &["-2", "-1", "0", "1", "1/2", "-5/6", "1/6"],
            )),
            Operation::InitialIdeal,
            Operation::WeightBFunction,
            Operation::CharacteristicIdeal,
            Operation::Restriction,
            Operation::Integration,
            Operation::WeylClosure,
        ];
        Self {
            curve: curve(random),
            system: horn::system(random, [Action::Derivation; 2]),
            weights: [random.random_range(1..=3), random.random_range(0..=2)],
            operation: operations[seed as usize % operations.len()],
        }
    }

    fn script(&self) -> String {
        let curve = format!("ring K = 0, (x, y), dp; poly f = {};\n", self.curve);
        let system = format!(
            "def A = weylAlgebra(\"x, y, Dx, Dy\", 2); setring A;\n\
             ideal I = {}; intvec w = {};\nprint(\"@rank \" + string(holonomicRank(I)));\n",
            list(&self.system),
            list(self.weights)
        );
        match self.operation {
            Operation::Annihilator => {
                curve + &carried_over("Sannfs(f)", "LD", "x, y, Dx, Dy, s", 2)
            }
            Operation::BFunction(_) => curve + "answerRoots(bfct(f));",
            Operation::BernsteinSato => format!("{curve}answerBernsteinSato(ideal(f, {LINE}));"),
            Operation::AnnihilatorOfPower(exponent) => {
                let call = format!("annfspecial(f, {exponent})");
                curve + &carried_over(&call, "annfalpha", "x, y, Dx, Dy", 2)
            }
            Operation::InitialIdeal => system + "answerIdeal(initialIdealW(I, -w, w));",
            Operation::WeightBFunction => system + "answerRoots(bfctIdeal(I, w));",
            Operation::CharacteristicIdeal => {
                system + &carried_over("charVariety(I)", "charVar", "x, y, Dx, Dy", 0)
            }
            Operation::Restriction => system + "answerRestriction(I);",
            Operation::Integration => system + "answerRestriction(fourier(I, intvec(1)));",
            Operation::WeylClosure => system + "answerIdeal(WeylClosure(I));",
        }
    }

    fn compare(&self, answers: &Answers, options: &Options) -> Vec<&'static str> {
        if let [expected] = answers.numbers("rank")[..] {
            let (rank, _) = self.ideal().holonomic_rank(options).unwrap();
            assert_eq!(rank, expected.try_into().ok(), "holonomic rank");
        }
        let (name, job) = self.job();
        let result = job.unwrap().run(options).unwrap();
        answers.assert_are("result", result.algebra(), result.elements());
        if result.elements() == [parse(result.algebra(), "1")] {
            Vec::new()
        } else {
            vec![name]
        }
    }
}

#[test]
fn random_dmodules_agree_with_singular() {
    assert_agrees_with_singular::<Case>();
}
