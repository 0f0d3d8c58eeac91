//! The F4 loop.

use super::echelon::Goal;
use super::pairs::{Pair, Pairs};
use super::reducers::Reducers;
use super::rows::{RowId, Rows};
use super::strategy::{Strategy, degree, ecart};
use super::workspace::Workspace;
use crate::error::Result;
use crate::monomial::MonomialId;
use crate::runtime::Context;

/// A row that must reduce to zero, beside the pairs.
#[derive(Clone, Copy)]
struct Generator {
    row: RowId,
    /// The variable by which the row is multiplied from the right, if any.
    right_factor: Option<usize>,
    degree: i64,
}

/// A basis in the making.
struct Completion {
    strategy: Strategy,
    pairs: Pairs,
    reducers: Reducers,
    /// By element.
    ecarts: Vec<i64>,
    generators: Vec<Generator>,
    /// The variables by which the module must be closed from the right.
    right_factors: Vec<usize>,
    is_ideal: bool,
}

impl Workspace {
    /// The reduced basis of the left or two-sided module that `inputs` generate, by rising leading monomial.
    pub(crate) fn basis(&mut self, context: &Context, inputs: &[RowId], two_sided: bool) -> Result<Vec<RowId>> {
        let mut completion = Completion::new(&self.rows, inputs, two_sided, Strategy::new(&self.rows, inputs));
        while !self.is_unfit() && completion.step(context, self)? {
            self.tidy(&mut completion.reducers);
        }
        let mut minimal: Vec<RowId> = completion.pairs.minimal().collect();
        let rows = &self.rows;
        minimal.sort_by(|&a, &b| rows.products.table.compare(rows.ring().order(), rows.lead(a), rows.lead(b)));
        self.reduce(context, &mut completion.reducers, &minimal, &minimal, Goal::Remainders { skip: 1 })
    }
}

/// Whether one of the `new` rows has a lower degree than one of the `targets`, or the order has no degree.
fn falls(rows: &Rows, targets: &[RowId], new: &[RowId]) -> bool {
    let Some(weights) = rows.ring().order().degree() else { return true };
    let Some(lowest) = new.last() else { return false };
    let lowest = rows.products.table.degree(rows.lead(*lowest), &weights);
    targets.iter().any(|&target| degree(rows, target, &weights) > Some(lowest))
}

impl Completion {
    fn new(rows: &Rows, inputs: &[RowId], two_sided: bool, strategy: Strategy) -> Self {
        let (table, central) = (&rows.products.table, rows.ring().central_variables());
        let generator =
            |&row: &RowId| Some(Generator { row, right_factor: None, degree: degree(rows, row, strategy.weights())? });
        Self {
            pairs: Pairs::new(rows),
            reducers: Reducers::default(),
            ecarts: Vec::new(),
            generators: inputs.iter().filter_map(generator).collect(),
            right_factors: (0..central.len()).filter(|&variable| two_sided && !central[variable]).collect(),
            is_ideal: inputs.iter().flat_map(|&row| rows.monomials(row)).all(|&m| table.component(m) == 0),
            strategy,
        }
    }

    fn pair_degree(&self, rows: &Rows, pair: &Pair) -> i64 {
        let [a, b] = pair.elements.map(|element| self.ecarts[element]);
        rows.products.table.degree(pair.lcm, self.strategy.weights()) + a.max(b)
    }

    /// Reduces everything of the least degree, and tells whether there was anything.
    fn step(&mut self, context: &Context, workspace: &mut Workspace) -> Result<bool> {
        let rows = &mut workspace.rows;
        let degrees: Vec<i64> = self.pairs.waiting.iter().map(|pair| self.pair_degree(rows, pair)).collect();
        let Some(&least) = degrees.iter().chain(self.generators.iter().map(|generator| &generator.degree)).min() else {
            return Ok(false);
        };
        let (mut selected, mut later) = (Vec::new(), Vec::new());
        for (pair, &degree) in self.pairs.waiting.iter().zip(&degrees) {
            if degree == least { &mut selected } else { &mut later }.push(*pair);
        }
        let (mut targets, pivots) = self.pairs.rows(context, rows, &selected)?;
        let from_pairs = targets.len();
        for generator in self.generators.iter().filter(|generator| generator.degree == least) {
            let product = generator.right_factor.map(|variable| rows.right_product(context, generator.row, variable));
            targets.push(product.unwrap_or(Ok(generator.row))?);
        }
        // Left combinations of elements whose right products are queued need none of their own.
        let needs_closing = targets.len() > from_pairs;
        let new = workspace.reduce(context, &mut self.reducers, &targets, &pivots, Goal::Echelon)?;
        workspace.has_fallen = workspace.has_fallen || falls(&workspace.rows, &targets, &new);
        self.pairs.waiting = later;
        self.generators.retain(|generator| generator.degree != least);
        self.insert(context, &mut workspace.rows, &new, needs_closing)?;
        Ok(true)
    }

    /// `new` falls, so that an element whose leading monomial divides another's makes that one redundant.
    fn insert(&mut self, context: &Context, rows: &mut Rows, new: &[RowId], needs_closing: bool) -> Result<()> {
        let weights = self.strategy.weights();
        for &row in new {
            context.check()?;
            let ecart = ecart(rows, row, weights);
            self.ecarts.push(ecart);
            self.pairs.insert(rows, row);
            for &variable in self.right_factors.iter().filter(|_| needs_closing) {
                let degree = rows.products.table.degree(rows.lead(row), weights) + ecart + weights[variable];
                self.generators.push(Generator { row, right_factor: Some(variable), degree });
            }
        }
        new.iter().rev().for_each(|&row| self.reducers.push(rows, row, self.strategy.cost(rows, row)));
        if self.is_ideal && new.last().is_some_and(|&row| rows.lead(row) == MonomialId::ONE) {
            self.pairs.waiting.clear();
            self.generators.clear();
        }
        Ok(())
    }
}
