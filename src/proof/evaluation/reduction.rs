//! The circuits that reduce the subjects of a claim.
//!
//! The coefficient that a subject has at a monomial, once all higher ones are cleared, is a sum of products. Either a
//! multiple of the basis clears it, or the question is that it is zero. Its value at one *pilot* point decides which.
//! A misleading pilot only leads to a question that is not proved.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Gate, Node, Question};
use crate::algebra::{ConstantId, Polynomial};
use crate::arithmetic::{Prime, Scalar};
use crate::error::Result;
use crate::f4::{ColumnMap, Diagonal, Matrix, Multiple, Recipe, Reducers, RowId, Rows};
use crate::proof::claim::Claim;
use crate::proof::exact::Subject;
use crate::runtime::Context;

/// Once a circuit has so many products, the next subject begins another.
const PRODUCTS_IN_A_CIRCUIT: usize = 1 << 18;
/// The [work](Context::spend) of stating a product, and of bounding it.
const WORK_OF_A_PRODUCT: u64 = 8;

/// A subject as a row.
#[derive(Clone, Copy)]
struct Target {
    row: RowId,
    /// For a pair, its other half. That clears the leading monomial.
    partner: Option<RowId>,
}

/// Some subjects of a claim, and all multiples of the basis that they may need.
pub(in crate::proof) struct Reduction {
    rows: Rows,
    map: ColumnMap,
    blocks: Vec<Matrix>,
    block_of: FxHashMap<RowId, usize>,
    /// By subject, unless that is zero as it stands.
    targets: Vec<Option<Target>>,
}

impl Reduction {
    /// The algebra must have no operators.
    pub(in crate::proof) fn new(
        context: &Context,
        claim: &Claim,
        subjects: &[&Subject],
    ) -> Result<Self> {
        let ring = &claim.ring;
        debug_assert!(!ring.has_operators());
        let mut rows = Rows::new(ring);
        // By place in the claim.
        let mut elements = Vec::with_capacity(claim.basis.len());
        let mut by_length = Vec::new();
        for element in claim.basis.iter() {
            context.check()?;
            let Some(lead) = element.terms().first() else {
                elements.push(None);
                continue;
            };
            let monic = ring.scale(&ring.field().inverse(&lead.coefficient), element);
            let bits = bits(&monic);
            let row = rows.exact(monic);
            elements.push(Some(row));
            by_length.push((bits, row));
        }
        let targets = targets(context, claim, &mut rows, &elements, subjects)?;

        // The first that divides is taken, and short ones keep the bounds low.
        by_length.sort_unstable();
        let by_length: Vec<RowId> = by_length.into_iter().map(|(_, row)| row).collect();
        let mut reducers = Reducers::of(&rows, &by_length);
        let mut all = Vec::new();
        for target in targets.iter().flatten() {
            all.push(target.row);
            all.extend(target.partner);
        }
        let mut map = ColumnMap::default();
        let blocks = Matrix::blocks(context, &mut rows, &mut reducers, &mut map, &all, &[])?;
        let mut block_of = FxHashMap::default();
        for (number, block) in blocks.iter().enumerate() {
            block_of.extend(block.rows.iter().map(|&row| (row, number)));
        }
        Ok(Self {
            rows,
            map,
            blocks,
            block_of,
            targets,
        })
    }

    /// For each of the `subjects`, by their places, whether it is proved to reduce to zero.
    pub(in crate::proof) fn prove(
        &self,
        context: &Context,
        mut subjects: Range<usize>,
    ) -> Result<Vec<bool>> {
        let first = subjects.start;
        let mut is_proved: Vec<bool> = self.targets[subjects.clone()]
            .iter()
            .map(Option::is_none)
            .collect();
        while !subjects.is_empty() {
            let Statement {
                circuit,
                questions,
                places,
            } = self.state(context, &mut subjects)?;
            let answers = super::prove(context, &circuit, &questions)?;
            for (place, answer) in places.into_iter().zip(answers) {
                is_proved[place - first] = answer;
            }
        }
        Ok(is_proved)
    }

    /// A guess at the [work](Context::spend) of reducing all subjects.
    pub(in crate::proof) fn estimate(&self, context: &Context) -> Result<u64> {
        let mut subjects = 0..self.targets.len();
        let mut work = 0_u64;
        while !subjects.is_empty() {
            let Statement {
                circuit, questions, ..
            } = self.state(context, &mut subjects)?;
            work = work
                .saturating_add(WORK_OF_A_PRODUCT * circuit.products() as u64)
                .saturating_add(super::estimate(context, &circuit, &questions)?);
        }
        Ok(work)
    }

    /// Takes as many of `subjects` as one circuit has room for.
    fn state(&self, context: &Context, subjects: &mut Range<usize>) -> Result<Statement> {
        let mut builder = Builder::new(self);
        let mut questions = Vec::new();
        let mut places = Vec::new();
        while builder.circuit.products() < PRODUCTS_IN_A_CIRCUIT
            && let Some(place) = subjects.next()
        {
            let before = builder.circuit.products();
            if let Some(target) = self.targets[place]
                && let Some(question) = builder.question(context, target)?
            {
                questions.push(question);
                places.push(place);
            }
            context.spend(WORK_OF_A_PRODUCT * (builder.circuit.products() - before) as u64)?;
        }
        Ok(Statement {
            circuit: builder.circuit,
            questions,
            places,
        })
    }
}

/// The reductions of some subjects.
struct Statement {
    circuit: Circuit,
    questions: Vec<Question>,
    /// By question, the place of its subject.
    places: Vec<usize>,
}

fn bits(element: &Polynomial) -> u64 {
    let terms = element.terms().iter();
    terms.map(|term| 64 + term.coefficient.bits()).sum()
}

/// The row of each of `subjects`, given those of the `elements` of the basis.
fn targets(
    context: &Context,
    claim: &Claim,
    rows: &mut Rows,
    elements: &[Option<RowId>],
    subjects: &[&Subject],
) -> Result<Vec<Option<Target>>> {
    let nonzero: Vec<RowId> = elements.iter().flatten().copied().collect();
    let alone = |row| Target { row, partner: None };
    let mut targets = Vec::with_capacity(subjects.len());
    for subject in subjects {
        context.check()?;
        targets.push(match **subject {
            Subject::Member(member) if claim.members[member].is_zero() => None,
            Subject::Member(member) => Some(alone(rows.exact(claim.members[member].clone()))),
            Subject::RightProduct { element, variable } => match elements[element] {
                Some(row) => Some(alone(rows.right_product(context, row, variable)?)),
                None => None,
            },
            Subject::Pair(pair) => {
                let pair = pair.map(|place| nonzero[place]);
                let [first, second] = pair.map(|element| rows.lead(element));
                let lead = rows.products.table.lcm(first, second);
                let halves = pair.map(|element| Multiple { element, lead });
                let halves = rows.multiples(context, halves.into_iter())?;
                Some(Target {
                    row: halves[0],
                    partner: Some(halves[1]),
                })
            }
            Subject::Commutator(_) => unreachable!("only operators have commutators"),
        });
    }
    Ok(targets)
}

/// The coefficients of a row.
struct Vector {
    coefficients: Vec<Node>,
    /// Minus the inverse of the first, if the row is a left multiple of the basis.
    canceller: Node,
}

/// A circuit in the making.
struct Builder<'a> {
    reduction: &'a Reduction,
    circuit: Circuit,
    prime: Prime,
    pilot: Vec<u32>,
    /// By node, its value at the pilot, as far as they were needed.
    values: Vec<u32>,
    minus_one: Node,
    constants: FxHashMap<ConstantId, Node>,
    /// By their numbers.
    vectors: FxHashMap<usize, Rc<Vector>>,
}

impl<'a> Builder<'a> {
    fn new(reduction: &'a Reduction) -> Self {
        let field = reduction.rows.ring().field();
        let mut circuit = Circuit::new(field);
        Self {
            reduction,
            minus_one: circuit.leaf(&field.integer(-1)),
            circuit,
            prime: field.domain().image_prime(),
            pilot: field.domain().image_point(0),
            values: Vec::new(),
            constants: FxHashMap::default(),
            vectors: FxHashMap::default(),
        }
    }

    /// What must be zero for `target` to reduce to zero, unless it leaves a remainder at the pilot.
    fn question(&mut self, context: &Context, target: Target) -> Result<Option<Question>> {
        let Reduction {
            rows,
            map,
            blocks,
            block_of,
            ..
        } = self.reduction;
        let pivots = &blocks[block_of[&target.row]].pivots;
        let columns = |row| map.columns(rows.monomials(row));

        // By column, the products that add up to its coefficient.
        let mut sums: BTreeMap<usize, Vec<[Node; 2]>> = BTreeMap::new();
        let vector = self.vector(context, target.row)?;
        for (column, &coefficient) in columns(target.row).zip(&vector.coefficients) {
            sums.entry(column)
                .or_default()
                .push([Node::ONE, coefficient]);
        }
        let mut partner = target.partner;
        let mut question = Question::default();
        while let Some((column, products)) = sums.pop_first() {
            context.check()?;
            let sum = self.circuit.sum(&products);
            if partner.is_none() && self.value(sum) == 0 {
                question.zeros.push(sum);
                continue;
            }
            let Some(pivot) = partner.take().or(pivots[column]) else {
                return Ok(None);
            };
            debug_assert_eq!(columns(pivot).next(), Some(column));
            let vector = self.vector(context, pivot)?;
            let multiplier = self.circuit.sum(&[[sum, vector.canceller]]);
            for (lower, &coefficient) in columns(pivot).zip(&vector.coefficients).skip(1) {
                debug_assert!(lower > column);
                sums.entry(lower)
                    .or_default()
                    .push([multiplier, coefficient]);
            }
        }
        Ok(Some(question))
    }

    /// The value at the pilot. Any value may stand in at a pole.
    fn value(&mut self, node: Node) -> u32 {
        let prime = self.prime;
        while self.values.len() <= node.index() {
            let value = match self.circuit.gate(self.values.len()) {
                Gate::Leaf(leaf) => leaf.value(prime, &self.pilot).unwrap_or(1),
                Gate::Sum(products) => products.iter().fold(0, |sum, [a, b]| {
                    prime.add(
                        sum,
                        prime.mul(self.values[a.index()], self.values[b.index()]),
                    )
                }),
            };
            self.values.push(value);
        }
        self.values[node.index()]
    }

    fn constant(&mut self, id: ConstantId) -> Node {
        let constants = &self.reduction.rows.products.constants;
        *self
            .constants
            .entry(id)
            .or_insert_with(|| self.circuit.leaf(constants.value(id)))
    }

    fn vector(&mut self, context: &Context, row: RowId) -> Result<Rc<Vector>> {
        let store = &self.reduction.rows.store;
        // The way up to a vector that is at hand, and then down again.
        let mut maps = Vec::new();
        let mut id = store[row].vector;
        let mut vector = loop {
            if let Some(known) = self.vectors.get(&id.index()) {
                break known.clone();
            }
            match &store.recipes[id.index()] {
                Recipe::Linear(map) => {
                    maps.push((id, map));
                    id = map.source;
                }
                Recipe::Exact(values) => {
                    let root = self.root(values);
                    self.vectors.insert(id.index(), root.into());
                }
                Recipe::Reduced => unreachable!("a proof keeps no reduced rows"),
            }
        };
        for (id, map) in maps.into_iter().rev() {
            context.check()?;
            let source = &vector.coefficients;
            let mut sums = vec![Vec::new(); map.len];
            for (position, &coefficient) in source.iter().enumerate() {
                match &map.diagonal {
                    Diagonal::Zero => {}
                    Diagonal::Identity => sums[position].push([Node::ONE, coefficient]),
                    Diagonal::Scaled(scales) => {
                        sums[position].push([self.constant(scales[position]), coefficient]);
                    }
                }
            }
            for entry in &map.entries {
                let product = [self.constant(entry.factor), source[entry.source as usize]];
                sums[entry.target as usize].push(product);
            }
            let inverse_scale = self.constant(map.inverse_scale);
            vector = Rc::new(Vector {
                coefficients: sums.iter().map(|sum| self.circuit.sum(sum)).collect(),
                canceller: self.circuit.sum(&[[inverse_scale, vector.canceller]]),
            });
            self.vectors.insert(id.index(), vector.clone());
        }
        Ok(vector)
    }

    /// The vector of a member, or of an element of the basis. Those are monic.
    fn root(&mut self, values: &[Scalar]) -> Vector {
        Vector {
            coefficients: values
                .iter()
                .map(|value| self.circuit.leaf(value))
                .collect(),
            canceller: self.minus_one,
        }
    }
}
