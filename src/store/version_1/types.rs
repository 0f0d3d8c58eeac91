//! The grammar of a body in version 1. The engine's types of the same names say what the fields mean.

use serde::{Deserialize, Serialize};

use super::lists::{Monomials, Polynomial, Residues, Scalar};

#[derive(Serialize, Deserialize)]
pub(in crate::store) enum Body<'a> {
    Results(Vec<Record<'a>>),
    ImageTask {
        program: Program<'a>,
        request: Request,
    },
    TestTask {
        claim: Claim<'a>,
        shares: Vec<usize>,
    },
}

#[derive(Serialize, Deserialize)]
pub(in crate::store) enum Record<'a> {
    Image(Image<'a>),
    Unfit(Vec<u32>),
    Verdict {
        plan: u128,
        share: usize,
        passed: bool,
    },
}

#[derive(Serialize, Deserialize)]
pub(in crate::store) struct Image<'a> {
    pub(super) shape: Vec<Monomials<'a>>,
    pub(super) primes: Vec<u32>,
    pub(super) residues: Residues<'a>,
    pub(super) independent: bool,
}

#[derive(Serialize, Deserialize)]
pub(in crate::store) struct Request {
    pub(super) primes: Vec<u32>,
    pub(super) kind: Kind,
    pub(super) round: u32,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Kind {
    Full,
    Only { thorough: bool },
    Replay { leads: Option<u128> },
}

#[derive(Serialize, Deserialize)]
pub(in crate::store) struct Claim<'a> {
    pub(super) ring: Ring<'a>,
    pub(super) basis: Vec<Polynomial<'a>>,
    pub(super) members: Vec<Polynomial<'a>>,
    pub(super) pairs: bool,
    pub(super) right_products: bool,
}

#[derive(Serialize, Deserialize)]
pub(in crate::store) struct Program<'a> {
    pub(super) ring: Ring<'a>,
    pub(super) inputs: Vec<Polynomial<'a>>,
    pub(super) steps: Vec<Step<'a>>,
}

#[derive(Serialize, Deserialize)]
pub(in crate::store) enum Step<'a> {
    Basis {
        two_sided: bool,
    },
    Transfer {
        target: Ring<'a>,
        variables: Vec<Fate>,
        first_component: u16,
        initial_form: Option<Vec<i64>>,
    },
    Append(Vec<Polynomial<'a>>),
    NormalForms(Vec<Polynomial<'a>>),
    MinimalPolynomial {
        element: Polynomial<'a>,
        target: Ring<'a>,
        max_degree: u16,
    },
}

#[derive(Serialize, Deserialize)]
pub(in crate::store) enum Fate {
    Becomes(usize),
    One,
    Eliminated,
}

#[derive(Serialize, Deserialize)]
pub(in crate::store) struct Ring<'a> {
    pub(super) characteristic: u32,
    pub(super) names: Vec<String>,
    pub(super) order: Order,
    pub(super) relations: Vec<Relation<'a>>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Relation<'a> {
    pub(super) later: usize,
    pub(super) earlier: usize,
    pub(super) scale: Scalar<'a>,
    pub(super) tail: Polynomial<'a>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub(super) variables: usize,
    pub(super) blocks: Vec<Block>,
    pub(super) rows: Vec<Vec<(usize, i64)>>,
    pub(super) position: usize,
    pub(super) ascending: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Block {
    Lex(usize),
    DegRevLex(usize),
    DegLex(usize),
    WeightedRevLex(Vec<i64>),
    WeightedLex(Vec<i64>),
    Matrix(Vec<i64>),
    Weights(Vec<i64>),
    Component { ascending: bool },
}
