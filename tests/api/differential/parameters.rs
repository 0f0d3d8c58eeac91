//! Bases over fields with one to three parameters, and over number fields.

use pbw::{Algebra, Field, Ideal, Options, Side};
use rand::{Rng, SeedableRng, rngs::SmallRng, seq::IndexedRandom};

use super::singular::Answers;
use super::suite::{Problem, assert_agrees_with_singular};
use crate::support::parse;

const MODULI: [&str; 6] = [
    "a^2+1",
    "a^2+a+1",
    "a^2-2",
    "a^3-2",
    "a^4+a^3+a^2+a+1",
    "3*a^3-a+1",
];
const VARIABLES: [&str; 3] = ["x", "y", "z"];
const PAIRS: [(usize, usize); 3] = [(0, 1), (0, 2), (1, 2)];

/// For each of the pairs, the constant and the tail of its relation. `Q` and `R` stand for coefficients.
const ALGEBRAS: [[(&str, &str); 3]; 6] = [
    [("1", "0"), ("1", "0"), ("1", "0")],
    [("Q", "0"), ("R", "0"), ("-1", "0")],
    [("1", "Q"), ("1", "0"), ("1", "0")],
    [("Q", "R"), ("1", "0"), ("1", "0")],
    [("1", "Q*y"), ("1", "R*z"), ("1", "0")],
    [("1", "-Q*z"), ("1", "2*x"), ("1", "-2*y")],
];

struct Case {
    characteristic: u64,
    parameters: &'static [&'static str],
    modulus: Option<&'static str>,
    order: &'static str,
    relations: [(String, String); 3],
    side: Side,
    generators: Vec<String>,
}

impl Problem for Case {
    const CASES: u64 = 200;
    const TOO_HARD: &[u64] = &[190];
    const FEATURES: &[&str] = &["longer basis"];

    fn random(seed: u64) -> Self {
        let rng = &mut SmallRng::seed_from_u64(seed);
        let modulus = rng.random_bool(0.3).then(|| *MODULI.choose(rng).unwrap());
        let parameters = &["a", "b", "c"][..if modulus.is_some() {
            1
        } else {
            rng.random_range(1..=3)
        }];
        let coefficient = |rng: &mut SmallRng| {
            let name = parameters.choose(rng).unwrap();
            let number = rng.random_range(1..5);
            match rng.random_range(0..6) {
                0 | 1 => format!("({name})"),
                2 => format!("({name}-{number})"),
                3 => format!("({number}/({name}+1))"),
                _ => format!("({number})"),
            }
        };
        let q = coefficient(rng);
        let r = coefficient(rng);
        let filled = |text: &str| text.replace('Q', &q).replace('R', &r);
        let term = |rng: &mut SmallRng| {
            let factors: String = (0..rng.random_range(0..3))
                .map(|_| format!("*{}", VARIABLES.choose(rng).unwrap()))
                .collect();
            coefficient(rng) + &factors
        };
        let generator = |rng: &mut SmallRng| {
            let lead = format!(
                "{}*{}",
                VARIABLES.choose(rng).unwrap(),
                VARIABLES.choose(rng).unwrap()
            );
            (0..rng.random_range(1..3)).fold(lead, |sum, _| format!("{sum}+{}", term(rng)))
        };
        Self {
            characteristic: if modulus.is_some() {
                0
            } else {
                *[0, 0, 0, 7, 32003].choose(rng).unwrap()
            },
            parameters,
            modulus,
            order: ["dp", "Dp", "dp", "lp"].choose(rng).unwrap(),
            relations: ALGEBRAS
                .choose(rng)
                .unwrap()
                .map(|(constant, tail)| (filled(constant), filled(tail))),
            side: *[Side::Left, Side::Left, Side::TwoSided]
                .choose(rng)
                .unwrap(),
            generators: (0..2).map(|_| generator(rng)).collect(),
        }
    }

    fn script(&self) -> String {
        let Self {
            characteristic,
            order,
            ..
        } = self;
        let mut script = format!(
            "ring r = ({characteristic},{}),(x,y,z),{order}; short = 0;",
            self.parameters.join(",")
        );
        script.extend(self.modulus.map(|modulus| format!("minpoly = {modulus};")));
        script += "matrix C[3][3]; matrix D[3][3];";
        for ((i, j), (constant, tail)) in PAIRS.into_iter().zip(&self.relations) {
            script += &format!(
                "C[{0},{1}] = {constant}; D[{0},{1}] = {tail};",
                i + 1,
                j + 1
            );
        }
        let basis = if self.side == Side::TwoSided {
            "std(twostd(I))"
        } else {
            "std(I)"
        };
        format!(
            "{script} def A = nc_algebra(C, D); setring A; short = 0; ideal I = {}; ideal G = simplify({basis}, 3);\n\
             for (int i = 1; i <= size(G); i++) {{ print(\"@basis \" + string(G[i])); }}",
            self.generators.join(",")
        )
    }

    fn compare(&self, answers: &Answers, options: &Options) -> Vec<&'static str> {
        let basis = self.ideal().groebner().run(options).unwrap();
        answers.assert_are("basis", basis.algebra(), basis.elements());
        if basis.elements().len() > 2 {
            vec!["longer basis"]
        } else {
            Vec::new()
        }
    }
}

impl Case {
    fn ideal(&self) -> Ideal {
        let options = Options::new();
        let field = Field::new(self.characteristic, self.parameters).unwrap();
        let field = self.modulus.map_or(field.clone(), |modulus| {
            field.with_modulus(modulus, &options).unwrap()
        });
        let relation = |((i, j), (constant, tail)): ((usize, usize), &(String, String))| {
            format!(
                "{1}*{0} = {constant}*{0}*{1} + ({tail})",
                VARIABLES[i], VARIABLES[j]
            )
        };
        let relations: Vec<String> = PAIRS
            .into_iter()
            .zip(&self.relations)
            .map(relation)
            .collect();
        let algebra = Algebra::over(&field, &VARIABLES, self.order, &relations, &options).unwrap();
        Ideal::new(
            &algebra,
            self.side,
            None,
            self.generators.iter().map(|text| parse(&algebra, text)),
        )
        .unwrap()
    }
}

#[test]
fn random_problems_with_parameters_agree_with_singular() {
    assert_agrees_with_singular::<Case>();
}
