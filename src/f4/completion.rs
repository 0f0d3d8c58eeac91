//! The F4 loop, under one strategy.

use super::groups::in_groups;
use super::matrix::Goal;
use super::pairs::{Pair, Pairs};
use super::reducers::Reducers;
use super::rows::{RowId, Rows};
use super::strategy::{Strategy, degree};
use super::workspace::Workspace;
use crate::error::Result;
use crate::monomial::{MonomialId, MonomialTable};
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
pub(super) struct Completion {
    strategy: Strategy,
    pub(super) pairs: Pairs,
    pub(super) reducers: Reducers,
    elements: Vec<RowId>,
    /// By element, what it adds to the degree of its pairs.
    delays: Vec<i64>,
    generators: Vec<Generator>,
    /// The variables by which the module must be closed from the right.
    right_factors: Vec<usize>,
    is_ideal: bool,
    /// See [`Workspace::has_fallen`].
    pub(super) has_fallen: bool,
}

/// Whether one of the `new` rows has a lower degree than one of the `halves` of pairs or of the `generators`, or
/// the order has no degree.
fn falls(rows: &Rows, halves: &[RowId], generators: &[RowId], new: &[RowId]) -> bool {
    let Some(weights) = rows.ring().order().degree() else {
        return true;
    };
    let Some(lowest) = new.last() else {
        return false;
    };
    let lowest = rows.products.table.degree(rows.lead(*lowest), &weights);
    // Degrees at the top cannot be told apart.
    let safe = lowest.min(MonomialTable::TOP_DEGREE - 1);
    // The order starts with the degree, but only a left multiple is sure to start with its leading monomial.
    let leads_above = |&half: &RowId| rows.products.table.degree(rows.lead(half), &weights) > safe;
    let reaches_above = |&row: &RowId| degree(rows, row, &weights) > Some(safe);
    halves.iter().any(leads_above) || generators.iter().any(reaches_above)
}

impl Completion {
    pub(super) fn new(rows: &Rows, inputs: &[RowId], two_sided: bool, strategy: Strategy) -> Self {
        let table = &rows.products.table;
        let central = rows.ring().central_variables();
        let generator = |&row: &RowId| {
            Some(Generator {
                row,
                right_factor: None,
                degree: degree(rows, row, strategy.weights())?,
            })
        };
        Self {
            pairs: Pairs::new(rows),
            reducers: Reducers::default(),
            elements: Vec::new(),
            delays: Vec::new(),
            generators: inputs.iter().filter_map(generator).collect(),
            right_factors: (0..central.len())
                .filter(|&variable| two_sided && !central[variable])
                .collect(),
            is_ideal: inputs
                .iter()
                .flat_map(|&row| rows.monomials(row))
                .all(|&m| table.component(m) == 0),
            has_fallen: false,
            strategy,
        }
    }

    pub(super) fn is_complete(&self) -> bool {
        self.pairs.waiting.is_empty() && self.generators.is_empty()
    }

    /// Reduces everything of the least degree. If that overruns a budget, the step can be taken again.
    pub(super) fn step(&mut self, context: &Context, workspace: &mut Workspace) -> Result<()> {
        let rows = &mut workspace.rows;
        let turns = self.pairs.waiting.iter().filter_map(|pair| pair.turn);
        let Some(least) = turns
            .chain(self.generators.iter().map(|generator| generator.degree))
            .min()
        else {
            return Ok(());
        };
        context.gauges().set_run(least, self.pairs.waiting.len());
        let selected: Vec<Pair> = self
            .pairs
            .waiting
            .iter()
            .copied()
            .filter(|pair| pair.turn == Some(least))
            .collect();
        let (mut targets, pivots) = self.pairs.rows(context, rows, &selected)?;
        let from_pairs = targets.len();
        for generator in self
            .generators
            .iter()
            .filter(|generator| generator.degree == least)
        {
            targets.push(match generator.right_factor {
                Some(variable) => rows.right_product(context, generator.row, variable)?,
                None => generator.row,
            });
        }
        // Left combinations of elements whose right products are queued need none of their own.
        let needs_closing = targets.len() > from_pairs;
        let new = workspace.reduce(
            context,
            &mut self.reducers,
            &targets,
            &pivots,
            Goal::Echelon,
        )?;
        let (halves, generators) = targets.split_at(from_pairs);
        self.has_fallen = self.has_fallen || falls(&workspace.rows, halves, generators, &new);
        self.pairs.waiting.retain(|pair| pair.turn != Some(least));
        self.generators
            .retain(|generator| generator.degree != least);
        self.insert(context, &mut workspace.rows, &new, least, needs_closing)
    }

    /// Follows a change of the weights. The pairs are left without a turn, as new ones are.
    fn rank_anew(&mut self, rows: &Rows, turn: i64) {
        for (delay, &row) in self.delays.iter_mut().zip(&self.elements) {
            *delay = self.strategy.rank(rows, row, turn).delay;
        }
        for pair in &mut self.pairs.waiting {
            pair.turn = None;
        }
        let weights = self.strategy.weights();
        for generator in &mut self.generators {
            let raised = generator
                .right_factor
                .map_or(0, |variable| weights[variable]);
            generator.degree = degree(rows, generator.row, weights).unwrap_or(0) + raised;
        }
    }

    /// `new` falls, so that an element whose leading monomial divides another's makes that one redundant.
    fn insert(
        &mut self,
        context: &Context,
        rows: &mut Rows,
        new: &[RowId],
        turn: i64,
        needs_closing: bool,
    ) -> Result<()> {
        if self.strategy.adapt(rows, new) {
            self.rank_anew(rows, turn);
        }
        self.elements.extend(new);
        let strategy = &self.strategy;
        let weights = self.strategy.weights();
        let terms = |&row: &RowId| rows.monomials(row).len();
        let ranks = in_groups(context, new, terms, |&row, ranks| {
            ranks.push(strategy.rank(rows, row, turn))
        })?;
        for (&row, rank) in new.iter().zip(&ranks) {
            self.delays.push(rank.delay);
            for &variable in self.right_factors.iter().filter(|_| needs_closing) {
                let degree = rows.products.table.degree(rows.lead(row), weights)
                    + rank.delay
                    + weights[variable];
                self.generators.push(Generator {
                    row,
                    right_factor: Some(variable),
                    degree,
                });
            }
        }
        for (&row, rank) in new.iter().zip(&ranks).rev() {
            context.check()?;
            self.reducers.push(rows, row, rank.cost);
        }
        self.pairs.extend(context, rows, new)?;
        for pair in self
            .pairs
            .waiting
            .iter_mut()
            .rev()
            .take_while(|pair| pair.turn.is_none())
        {
            let [a, b] = pair.elements.map(|element| self.delays[element]);
            pair.turn = Some(rows.products.table.degree(pair.lcm, weights) + a.max(b));
        }
        if self.is_ideal
            && new
                .last()
                .is_some_and(|&row| rows.lead(row) == MonomialId::ONE)
        {
            self.pairs.waiting.clear();
            self.generators.clear();
        }
        Ok(())
    }
}
