//! Sums of products of coefficients, stated and not worked out.

use std::ops::Range;

use crate::arithmetic::{Field, Scalar};
use crate::error::Result;
use crate::runtime::Context;

/// An element of the field, as the number of its gate. A gate has only earlier ones as its factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::proof) struct Node(u32);

impl Node {
    pub(super) const ONE: Self = Self(0);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) enum Gate<'a> {
    Leaf(&'a Scalar),
    /// Of at least one product.
    Sum(&'a [[Node; 2]]),
}

enum StoredGate {
    Leaf(Scalar),
    Sum(Range<usize>),
}

/// Whether some nodes are all zero.
#[derive(Default)]
pub(in crate::proof) struct Question {
    pub(in crate::proof) zeros: Vec<Node>,
}

/// What a question depends on.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub(super) products: u64,
    /// Its share in those of the leaves, which are evaluated once for all questions.
    pub(super) terms: u64,
    /// A guess at those that exact arithmetic would take for the products.
    pub(super) products_of_words: u64,
}

pub(in crate::proof) struct Circuit {
    field: Field,
    gates: Vec<StoredGate>,
    products: Vec<[Node; 2]>,
    /// By node, a guess at its words. A product has those of both factors, and a sum those of its longest product.
    words: Vec<u64>,
}

impl Circuit {
    pub(in crate::proof) fn new(field: &Field) -> Self {
        Self {
            field: field.clone(),
            gates: vec![StoredGate::Leaf(Scalar::ONE)],
            products: Vec::new(),
            words: vec![1],
        }
    }

    pub(super) fn field(&self) -> &Field {
        &self.field
    }

    /// The number of nodes.
    pub(super) fn len(&self) -> usize {
        self.gates.len()
    }

    pub(super) fn products(&self) -> usize {
        self.products.len()
    }

    pub(super) fn gate(&self, index: usize) -> Gate<'_> {
        match &self.gates[index] {
            StoredGate::Leaf(value) => Gate::Leaf(value),
            StoredGate::Sum(range) => Gate::Sum(&self.products[range.clone()]),
        }
    }

    pub(in crate::proof) fn leaf(&mut self, value: &Scalar) -> Node {
        if value.is_one() {
            return Node::ONE;
        }
        self.push(StoredGate::Leaf(value.clone()), value.bits().div_ceil(64))
    }

    pub(in crate::proof) fn sum(&mut self, products: &[[Node; 2]]) -> Node {
        match *products {
            [] => self.leaf(&Scalar::ZERO),
            [[Node::ONE, node] | [node, Node::ONE]] => node,
            _ => {
                let words = |[a, b]: &[Node; 2]| {
                    self.words[a.index()].saturating_add(self.words[b.index()])
                };
                let words = products.iter().map(words).max();
                let start = self.products.len();
                self.products.extend_from_slice(products);
                let gate = StoredGate::Sum(start..self.products.len());
                self.push(gate, words.unwrap_or(0))
            }
        }
    }

    fn push(&mut self, gate: StoredGate, words: u64) -> Node {
        let node = Node(u32::try_from(self.gates.len()).expect("the circuit is full"));
        self.gates.push(gate);
        self.words.push(words);
        node
    }

    /// The size of each of `questions`.
    pub(super) fn sizes(&self, context: &Context, questions: &[Question]) -> Result<Vec<Size>> {
        // By node, the last question that reached it, and how many did.
        let mut last_user = vec![usize::MAX; self.len()];
        let mut users = vec![0_u64; self.len()];
        let mut sizes = vec![Size::default(); questions.len()];
        let mut leaves = Vec::new();
        for (number, (question, size)) in questions.iter().zip(&mut sizes).enumerate() {
            context.check()?;
            let mut open = question.zeros.clone();
            while let Some(node) = open.pop() {
                if std::mem::replace(&mut last_user[node.index()], number) == number {
                    continue;
                }
                users[node.index()] += 1;
                match self.gate(node.index()) {
                    Gate::Leaf(Scalar::Function(fraction)) => {
                        leaves.push((number, node, fraction.numerator.len() as u64));
                    }
                    Gate::Leaf(_) => leaves.push((number, node, 1)),
                    Gate::Sum(products) => {
                        for [a, b] in products {
                            let words = self.words[a.index()].saturating_mul(self.words[b.index()]);
                            size.products_of_words = size.products_of_words.saturating_add(words);
                        }
                        size.products += products.len() as u64;
                        open.extend_from_slice(products.as_flattened());
                    }
                }
            }
        }
        for (number, leaf, terms) in leaves {
            sizes[number].terms += terms.div_ceil(users[leaf.index()]);
        }
        Ok(sizes)
    }
}
