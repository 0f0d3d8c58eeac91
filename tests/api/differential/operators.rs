//! Systems of derivations, shifts and q-shifts with rational coefficients.

use pbw::{Algebra, Field, Ideal, Options};
use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::horn::{self, Action, COORDINATES};
use super::singular::Answers;
use super::suite::{Problem, assert_agrees_with_singular, pick};
use crate::support::{left, parse, times};

/// What a case computes besides the basis. Sums and products are those with the solution of [`EXPONENTIAL`].
#[derive(Clone, Copy)]
enum Operation {
    Connection,
    NormalForm,
    Sum,
    Product,
}

const EXPONENTIAL: [&str; 2] = ["Dx - 3", "Dy - 3"];
const PROBE: &str = "y*Dx^2*Dy + x*Dy + 1";

struct Case {
    characteristic: u64,
    order: &'static str,
    actions: [Action; 2],
    generators: Vec<String>,
    operation: Operation,
}

impl Case {
    /// The generators, rewritten to annihilate the product of a solution with that of [`EXPONENTIAL`].
    fn twisted(&self) -> Vec<String> {
        let mut generators = self.generators.clone();
        for (action, x) in self.actions.into_iter().zip(COORDINATES) {
            let image = if action == Action::Derivation {
                format!("(D{x} - 3)")
            } else {
                format!("(1/3*D{x})")
            };
            for generator in &mut generators {
                *generator = generator.replace(&format!("D{x}"), &image);
            }
        }
        generators
    }

    fn ideal(&self) -> Ideal {
        let mut relations = Vec::new();
        for (action, x) in self.actions.into_iter().zip(COORDINATES) {
            let (scale, tail) = action.relation(x);
            relations.push(format!("D{x}*{x} = {scale}*{x}*D{x} + {tail}"));
        }
        let field = Field::new(self.characteristic, &COORDINATES).unwrap();
        let algebra = Algebra::over(
            &field,
            &["Dx", "Dy"],
            self.order,
            &relations,
            &Options::new(),
        );
        let generators: Vec<&str> = self.generators.iter().map(String::as_str).collect();
        left(&algebra.unwrap(), &generators)
    }
}

fn check_connection(ideal: &Ideal, answers: &Answers, options: &Options) {
    let algebra = ideal.algebra();
    let connection = ideal.connection(None, options).unwrap();
    answers.assert_are("monomial", algebra, &connection.basis);
    for (variable, matrix) in algebra.variables().iter().zip(&connection.matrices) {
        for (index, monomial) in connection.basis.iter().enumerate() {
            let row = matrix[index].to_string();
            let entries = row.trim_matches(['[', ']']).split(',');
            let mut sum = parse(algebra, "0");
            for (entry, column) in entries.zip(&connection.basis) {
                sum = sum.add(&times(&parse(algebra, entry), column)).unwrap();
            }
            answers.assert_are(&format!("{variable}*{monomial}"), algebra, &[sum]);
        }
    }
}

impl Problem for Case {
    const CASES: u64 = 60;
    const TOO_HARD: &[u64] = &[29, 32, 34, 41];
    const FEATURES: &[&str] = &["connection", "normal form", "sum", "product"];
    const PREAMBLE: &str = include_str!("operators.sing");

    fn random(seed: u64) -> Self {
        use Action::{Derivation, Doubling, Shift};
        use Operation::{Connection, NormalForm, Product, Sum};
        let random = &mut SmallRng::seed_from_u64(seed);
        let actions = pick(
            random,
            &[
                [Derivation; 2],
                [Shift; 2],
                [Derivation, Shift],
                [Doubling; 2],
            ],
        );
        Self {
            characteristic: pick(random, &[0, 0, 0, 32003]),
            order: pick(random, &["dp", "dp", "lp"]),
            actions,
            generators: horn::system(random, actions),
            operation: pick(random, &[Connection, NormalForm, Sum, Product]),
        }
    }

    fn script(&self) -> String {
        let order = match self.order {
            "dp" => "a(0, 0, 1, 1), a(0, 0, 1, 0), dp",
            _ => "a(0, 0, 1, 0), a(0, 0, 0, 1), dp",
        };
        let ring = horn::ring_script(self.characteristic, order, self.actions);
        let last = match self.operation {
            Operation::Connection => "answerConnection(G);".into(),
            Operation::NormalForm => format!("print(\"@result \" + formOf({PROBE}, G));"),
            Operation::Sum => format!(
                "G = answerOperators(\"result\", intersect(G, ideal({})));",
                EXPONENTIAL.join(", ")
            ),
            Operation::Product => format!(
                "G = answerOperators(\"result\", ideal({}));",
                self.twisted().join(", ")
            ),
        };
        let generators = self.generators.join(", ");
        format!("{ring}ideal G = answerOperators(\"basis\", ideal({generators}));\n{last}")
    }

    fn compare(&self, answers: &Answers, options: &Options) -> Vec<&'static str> {
        let ideal = self.ideal();
        let algebra = ideal.algebra();
        let basis = ideal.groebner().run(options).unwrap();
        answers.assert_are("basis", algebra, basis.elements());
        let exponential = left(algebra, &EXPONENTIAL);
        let check = |job: pbw::Result<pbw::Job>| {
            let result = job.unwrap().run(options).unwrap();
            answers.assert_are("result", algebra, result.elements());
        };
        let feature = match self.operation {
            Operation::Connection => {
                check_connection(&ideal, answers, options);
                "connection"
            }
            Operation::NormalForm => {
                let forms = basis.normal_forms(&[parse(algebra, PROBE)], options);
                answers.assert_are("result", algebra, &forms.unwrap());
                "normal form"
            }
            Operation::Sum => {
                check(ideal.annihilator_of_sum(&exponential));
                "sum"
            }
            Operation::Product => {
                check(ideal.annihilator_of_product(&exponential));
                "product"
            }
        };
        let rank = basis.vector_space_dimension(options).unwrap();
        if rank > Some(1_u8.into()) {
            vec![feature]
        } else {
            Vec::new()
        }
    }
}

#[test]
fn random_operators_agree_with_singular() {
    assert_agrees_with_singular::<Case>();
}
