//! One random problem, and its statement for Singular.

use pbw::{Algebra, ErrorKind, Options, Side, Verify};
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use super::algebras::{FAMILIES, Family};
use super::orders::{Order, list};
use super::suite::pick;

/// What a case computes besides the basis and all that is read off it.
#[derive(Debug)]
pub enum Operation {
    Nothing,
    Eliminate(&'static str),
    Intersect(Vec<Vector>),
    /// With kernels, cofactors, division and a resolution.
    Syzygies,
}

/// The entries of a vector, each a sum of standard monomials. An element of the algebra has one entry.
pub type Vector = Vec<String>;

pub struct Case {
    pub family: &'static Family,
    pub characteristic: u64,
    pub order: Order,
    /// The G-algebra, before the quotient is taken.
    pub cover: Algebra,
    pub quotient: &'static [&'static str],
    pub side: Side,
    pub rank: Option<usize>,
    pub generators: Vec<Vector>,
    /// Elements whose normal forms are compared.
    pub probes: Vec<Vector>,
    pub operation: Operation,
    pub verify: Verify,
}

/// Few terms and rarely a constant one, since most other ideals are the whole algebra.
fn polynomial(random: &mut SmallRng, names: &[String], terms: usize, degree: usize) -> String {
    let homogeneous = random
        .random_ratio(1, 3)
        .then(|| random.random_range(1..=degree));
    let mut term = |_| {
        let least = usize::from(random.random_ratio(5, 6));
        let degree = homogeneous.unwrap_or_else(|| random.random_range(least..=degree));
        let mut factors: Vec<usize> = (0..degree)
            .map(|_| random.random_range(0..names.len()))
            .collect();
        factors.sort_unstable();
        let coefficient = pick(random, &["+1", "+1", "-1", "+2", "-3", "+1/5", "-13/11"]);
        factors
            .iter()
            .fold(coefficient.to_owned(), |term, &variable| {
                term + "*" + &names[variable]
            })
    };
    (0..terms)
        .map(&mut term)
        .fold("0".to_owned(), |sum, term| sum + &term)
}

fn vectors(
    random: &mut SmallRng,
    names: &[String],
    rank: usize,
    count: usize,
    degree: usize,
) -> Vec<Vector> {
    let lengths: &[usize] = if rank == 1 {
        &[1, 2, 2, 2, 3]
    } else {
        &[0, 0, 1, 1, 2]
    };
    let mut entry = |_| {
        let terms = pick(random, lengths);
        polynomial(random, names, terms, degree)
    };
    (0..count)
        .map(|_| (0..rank).map(&mut entry).collect())
        .collect()
}

impl Case {
    pub fn random(seed: u64) -> Self {
        let random = &mut SmallRng::seed_from_u64(seed);
        let family = &FAMILIES[seed as usize % FAMILIES.len()];
        let characteristic = pick(random, &[0, 0, 0, 0, 0, 2, 3, 7, 32003]);
        let names: Vec<String> = family.variables.chars().map(String::from).collect();
        let relations = family.relation_texts();
        let admissible = |_| {
            let order = Order::random(random, names.len());
            match Algebra::new(
                characteristic,
                &names,
                &order.text,
                &relations,
                &Options::new(),
            ) {
                Err(error) if error.kind() == ErrorKind::InvalidRelation => None,
                algebra => Some((order, algebra.unwrap())),
            }
        };
        let (order, cover) = (0..1000)
            .find_map(admissible)
            .expect("some order is admissible");
        let side = pick(
            random,
            &[
                Side::Left,
                Side::Left,
                Side::Right,
                Side::Right,
                Side::TwoSided,
            ],
        );
        let rank = pick(
            random,
            &[None, None, None, None, Some(1), Some(2), Some(2), Some(3)],
        );
        let entries = rank.unwrap_or(1);
        let count = pick(random, &[1, 2, 2, 2, 3]);
        let degree = if entries == 1 && count < 3 { 3 } else { 2 };
        let mut generators = vectors(random, &names, entries, count, degree);
        match random.random_range(0..20) {
            0 => generators.insert(0, vec!["0".into(); entries]),
            1 => generators.push(generators[0].clone()),
            _ => {}
        }
        let operation = match (random.random_range(0..4), family.eliminable.choose(random)) {
            (0, Some(variables)) => Operation::Eliminate(variables),
            (1, _) => Operation::Intersect(vectors(random, &names, entries, entries.min(2), 2)),
            (2, _) if side != Side::TwoSided => Operation::Syzygies,
            _ => Operation::Nothing,
        };
        let mut probes = vectors(random, &names, entries, 2, 4);
        probes.push(generators[0].clone());
        let quotient = pick(random, family.quotients);
        let verify = pick(random, &[Verify::Modular, Verify::Exact, Verify::Certified]);
        Self {
            family,
            characteristic,
            order,
            cover,
            quotient,
            side,
            rank,
            generators,
            probes,
            operation,
            verify,
        }
    }

    /// How many entries of the syzygies a truncated kernel keeps.
    pub fn kernel_rows(&self) -> usize {
        self.generators.len().div_ceil(2)
    }

    /// The body of a Singular procedure. All text is read in a commutative ring, where reversing a monomial is free.
    pub fn script(&self) -> String {
        let mut names: Vec<char> = self.family.variables.chars().collect();
        let mut weights = self.order.weights.clone();
        let mut order = &self.order.text;
        if self.side == Side::Right {
            names.reverse();
            weights.reverse();
            order = &self.order.reversed;
        }
        let n = names.len();
        let characteristic = self.characteristic;
        let mut lines = vec![
            format!("ring K = {characteristic}, ({}), ({order});", list(&names)),
            format!(
                "matrix scales[{n}][{n}] = {}; matrix tails[{n}][{n}];",
                list(vec![1; n * n])
            ),
        ];
        for &(later, earlier, scale, tail) in self.family.relations {
            let mut pair = [later, earlier]
                .map(|name| names.iter().position(|&other| other == name).unwrap() + 1);
            pair.sort_unstable();
            lines.push(format!(
                "scales[{0}] = {scale}; tails[{0}] = {tail};",
                list(pair)
            ));
        }
        let module =
            |vectors: &[Vector]| list(vectors.iter().map(|entries| format!("[{}]", list(entries))));
        let other = if let Operation::Intersect(other) = &self.operation {
            other
        } else {
            &self.generators
        };
        lines.push(format!(
            "module I = {}; module J = {};",
            module(&self.generators),
            module(other)
        ));
        lines.push(format!(
            "module F = {}; ideal Q = {};",
            module(&self.probes),
            list(self.quotient.iter().chain(&["0"]))
        ));
        lines.push("short = 0; def A = nc_algebra(scales, tails); setring A; short = 0;".into());
        lines
            .push("module I = fetch(K, I); module J = fetch(K, J); module F = fetch(K, F);".into());
        lines.push("ideal Q = std(twostd(fetch(K, Q)));".into());
        let rank = self.rank.unwrap_or(1);
        let two_sided = u8::from(self.side == Side::TwoSided);
        lines.push(format!(
            "answerBasis(K, I, Q, {rank}, {two_sided}, F, intvec({}));",
            list(weights)
        ));
        lines.extend(match &self.operation {
            Operation::Nothing => None,
            Operation::Eliminate(variables) => {
                let product =
                    list(names.iter().filter(|&&name| variables.contains(name))).replace(',', "*");
                Some(format!(
                    "answerElimination(I, Q, {rank}, {two_sided}, {product});"
                ))
            }
            Operation::Intersect(_) => {
                Some(format!("answerIntersection(I, J, Q, {rank}, {two_sided});"))
            }
            Operation::Syzygies => Some(format!(
                "answerSyzygies(I, Q, {rank}, {});",
                self.kernel_rows()
            )),
        });
        lines.join("\n")
    }
}
