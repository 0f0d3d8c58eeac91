//! Algebras that between them have every kind of relation.

use num_rational::BigRational;
use pbw::{Algebra, Options};
use rand::Rng;
use rand::rngs::SmallRng;

use super::{Terms, add_term};

#[derive(Clone, Copy, Debug)]
pub enum Order {
    Lex,
    DegLex,
    DegRevLex,
    Weighted(&'static [i64]),
    /// `dp` on this many variables, then `dp` on the others.
    Blocks(usize),
}

impl Order {
    fn text(self) -> String {
        match self {
            Self::Lex => "lp".into(),
            Self::DegLex => "Dp".into(),
            Self::DegRevLex => "dp".into(),
            Self::Weighted(weights) => format!("wp{weights:?}").replace('[', "(").replace(']', ")"),
            Self::Blocks(first) => format!("dp({first}), dp"),
        }
    }

    /// A key that sorts monomials as the order does.
    pub fn key(self, exponents: &[u32]) -> Vec<i64> {
        let plain = || exponents.iter().map(|&exponent| i64::from(exponent));
        let reversed = |degree: i64| {
            [degree]
                .into_iter()
                .chain(plain().rev().map(|exponent| -exponent))
                .collect()
        };
        match self {
            Self::Lex => plain().collect(),
            Self::DegLex => [plain().sum()].into_iter().chain(plain()).collect(),
            Self::DegRevLex => reversed(plain().sum()),
            Self::Weighted(weights) => reversed(
                plain()
                    .zip(weights)
                    .map(|(exponent, weight)| exponent * weight)
                    .sum(),
            ),
            Self::Blocks(first) => [&exponents[..first], &exponents[first..]]
                .map(|block| Self::DegRevLex.key(block))
                .concat(),
        }
    }
}

pub struct Sample {
    pub name: &'static str,
    pub variables: &'static [&'static str],
    pub relations: &'static [&'static str],
    /// Admissible orders.
    pub orders: &'static [Order],
    /// The monomials in which a variable from this one on occurs span a proper left ideal.
    pub proper_from: usize,
}

impl Sample {
    pub fn algebra(&self, characteristic: u64, order: Order) -> Algebra {
        Algebra::new(
            characteristic,
            self.variables,
            &order.text(),
            self.relations,
            &Options::new(),
        )
        .unwrap()
    }

    /// At most `count` terms of at most this degree, which all lie in one proper left ideal if `proper`.
    pub fn random(&self, random: &mut SmallRng, count: usize, degree: u32, proper: bool) -> Terms {
        let mut terms = Terms::new();
        let variables = self.variables.len();
        for _ in 0..count {
            let mut exponents = vec![0; variables];
            for factor in 0..random.random_range(u32::from(proper)..=degree) {
                exponents[random.random_range(
                    if proper && factor == 0 {
                        self.proper_from
                    } else {
                        0
                    }..variables,
                )] += 1;
            }
            // Denominators are units in every field that the tests use.
            let denominator = [1, 1, 11, 13][random.random_range(0..4)];
            add_term(
                &mut terms,
                exponents,
                BigRational::new(random.random_range(-9..=9).into(), denominator.into()),
            );
        }
        terms
    }
}

const fn sample(
    name: &'static str,
    variables: &'static [&'static str],
    relations: &'static [&'static str],
    orders: &'static [Order],
    proper_from: usize,
) -> Sample {
    Sample {
        name,
        variables,
        relations,
        orders,
        proper_from,
    }
}

const ANY: &[Order] = &[
    Order::DegRevLex,
    Order::DegLex,
    Order::Lex,
    Order::Blocks(1),
];
const GRADED: &[Order] = &[Order::DegRevLex, Order::DegLex];

pub const SAMPLES: &[Sample] = &[
    sample("commutative", &["x", "y", "z"], &[], ANY, 0),
    sample(
        "Weyl",
        &["x", "y", "Dx", "Dy"],
        &["Dx*x = x*Dx + 1", "Dy*y = y*Dy + 1"],
        ANY,
        2,
    ),
    sample(
        "Weyl, derivation first",
        &["D", "x", "s"],
        &["x*D = D*x - 1"],
        ANY,
        1,
    ),
    sample(
        "Weyl with constants",
        &["x", "D", "y", "E"],
        &["D*x = x*D + 5/11", "E*y = y*E - 6"],
        ANY,
        3,
    ),
    sample(
        "homogenized Weyl",
        &["x", "y", "Dx", "Dy", "h"],
        &["Dx*x = x*Dx + h^2", "Dy*y = y*Dy + h^2"],
        GRADED,
        2,
    ),
    sample(
        "weighted homogenized Weyl",
        &["x", "D", "h"],
        &["D*x = x*D + h^5"],
        &[Order::Weighted(&[2, 3, 1])],
        1,
    ),
    sample(
        "shift, operator last",
        &["s", "t", "u"],
        &["t*s = s*t - t"],
        ANY,
        0,
    ),
    sample(
        "shift, operator first",
        &["t", "s", "u"],
        &["s*t = t*s + 2*t"],
        ANY,
        0,
    ),
    sample(
        "homogenized shift",
        &["s", "t", "h"],
        &["t*s = s*t + t*h"],
        GRADED,
        0,
    ),
    sample(
        "Weyl and shift",
        &["x", "s", "D", "t"],
        &["D*x = x*D + 1", "t*s = s*t - t"],
        ANY,
        2,
    ),
    sample(
        "quasi-commutative",
        &["x", "y", "z"],
        &["y*x = -x*y", "z*x = 5*x*z", "z*y = 11/13*y*z"],
        ANY,
        0,
    ),
    sample(
        "quantum Weyl",
        &["x", "D", "z"],
        &["D*x = 5*x*D + 1"],
        ANY,
        1,
    ),
    sample("Heisenberg", &["x", "y", "z"], &["y*x = x*y + z"], ANY, 0),
    sample(
        "U(sl2)",
        &["e", "f", "h"],
        &["f*e = e*f - h", "h*e = e*h + 2*e", "h*f = f*h - 2*f"],
        ANY,
        0,
    ),
    sample(
        "U(so3)",
        &["x", "y", "z"],
        &["y*x = x*y - z", "z*x = x*z + y", "z*y = y*z - x"],
        GRADED,
        0,
    ),
    sample(
        "quantum matrices",
        &["a", "b", "c", "d"],
        &[
            "b*a = 5*a*b",
            "c*a = 5*a*c",
            "d*b = 5*b*d",
            "d*c = 5*c*d",
            "d*a = a*d + 24/5*b*c",
        ],
        &[Order::DegLex, Order::Lex],
        0,
    ),
    sample("Jordan plane", &["x", "y"], &["y*x = x*y + y^2"], ANY, 0),
    sample(
        "cubic tail",
        &["x", "y"],
        &["y*x = x*y + x^3 - 2*x + 1"],
        &[Order::Weighted(&[1, 3])],
        1,
    ),
    sample(
        "Smith algebra",
        &["e", "f", "h"],
        &["f*e = e*f + h^3 - 1/11*h", "h*e = e*h + e", "h*f = f*h - f"],
        &[Order::Lex, Order::Weighted(&[2, 2, 1])],
        0,
    ),
];
