//! Orders that arise from others. They are total well-orderings by construction, so nothing is checked again.

use super::{Block, Order, Row};

impl Order {
    /// The order whose [`blocks`](Self::blocks), [`rows`](Self::rows) and [`component_rule`](Self::component_rule)
    /// were taken from another.
    pub(crate) fn from_parts(
        variables: usize,
        blocks: Vec<Block>,
        rows: Vec<Row>,
        rule: (usize, bool),
    ) -> Self {
        let (position, ascending) = rule;
        Self {
            variables,
            blocks,
            rows,
            position,
            ascending,
        }
    }

    /// The positive weights that the order compares before all else, if it is such a degree order.
    pub(crate) fn degree(&self) -> Option<Vec<i64>> {
        Some(self.first_weights())
            .filter(|weights| self.position > 0 && weights.iter().all(|&weight| weight > 0))
    }

    /// Whether every term that holds one of the `eliminated` variables is above every term that holds none.
    pub(crate) fn eliminates(&self, eliminated: &[bool]) -> bool {
        let mut is_open = eliminated.to_vec();
        let weighs_only_those = |row: &&Row| {
            row.iter()
                .all(|&(variable, weight)| eliminated[variable] && weight > 0)
        };
        for &(variable, _) in self.rows[..self.position]
            .iter()
            .take_while(weighs_only_those)
            .flatten()
        {
            is_open[variable] = false;
        }
        !is_open.contains(&true)
    }

    /// The order that compares by `weights`, none of them negative, before it consults this one.
    pub(crate) fn after_weights(&self, weights: &[i64]) -> Self {
        debug_assert!(weights.len() == self.variables && weights.iter().all(|&weight| weight >= 0));
        let mut order = self.clone();
        if weights.iter().any(|&weight| weight != 0) {
            let block = Block::Weights(weights.to_vec());
            order.rows.splice(0..0, block.rows(0));
            order.blocks.insert(0, block);
            order.position += 1;
        }
        order
    }

    /// The block order on the variables of both. Components are compared as in `self`; if that is last, they stay last.
    pub(crate) fn then(&self, other: &Self) -> Self {
        let is_monomial_block = |block: &&Block| !matches!(block, Block::Component { .. });
        let mut order = self.clone();
        let last = order
            .blocks
            .pop_if(|block| matches!(block, Block::Component { .. }));
        order.blocks.extend(
            other
                .blocks
                .iter()
                .filter(is_monomial_block)
                .cloned()
                .chain(last),
        );
        order.rows.extend(
            other
                .rows
                .iter()
                .map(|row| row.iter().map(|&(v, w)| (self.variables + v, w)).collect()),
        );
        order.variables += other.variables;
        if self.position == self.rows.len() {
            order.position = order.rows.len();
        }
        order
    }

    /// The same order, for the variables listed from last to first.
    pub(crate) fn reversed(&self) -> Self {
        let variables = self.variables;
        let reverse = |row: &Row| {
            row.iter()
                .rev()
                .map(|&(v, weight)| (variables - 1 - v, weight))
                .collect()
        };
        let rows: Vec<Row> = self.rows.iter().map(reverse).collect();
        let dense = |row: &Row| {
            let mut weights = vec![0; variables];
            for &(variable, weight) in row.iter() {
                weights[variable] = weight;
            }
            weights
        };
        // Blocks serve only to write the order down. Where a matrix cannot, `lp` uses up the variables after the rows.
        let component = Block::Component {
            ascending: self.ascending,
        };
        let blocks = if variables == 0 {
            vec![component]
        } else if rows.len() == variables && [0, variables].contains(&self.position) {
            let matrix = Block::Matrix(rows.iter().flat_map(dense).collect());
            if self.position == 0 {
                vec![component, matrix]
            } else {
                vec![matrix, component]
            }
        } else {
            let mut blocks: Vec<Block> = rows.iter().map(dense).map(Block::Weights).collect();
            blocks.push(Block::Lex(variables));
            blocks.insert(
                if self.position == rows.len() {
                    blocks.len()
                } else {
                    self.position
                },
                component,
            );
            blocks
        };
        Self {
            blocks,
            rows,
            ..*self
        }
    }

    /// The blocks of this order on the monomials in the `kept` variables.
    pub(crate) fn restricted_blocks(&self, kept: &[bool]) -> Vec<Block> {
        let mut blocks = Vec::new();
        let mut first = 0;
        for block in &self.blocks {
            let kept = &kept[first..];
            first += block.width();
            let width = kept[..block.width()].iter().filter(|&&kept| kept).count();
            let select = |row: &[i64]| {
                row.iter()
                    .zip(kept)
                    .filter(|entry| *entry.1)
                    .map(|entry| *entry.0)
                    .collect()
            };
            match block {
                Block::Component { .. } => blocks.push(block.clone()),
                Block::Weights(weights) => blocks.push(Block::Weights(select(weights))),
                _ if width == 0 => {}
                _ if width == block.width() => blocks.push(block.clone()),
                Block::Lex(_) => blocks.push(Block::Lex(width)),
                Block::DegRevLex(_) => blocks.push(Block::DegRevLex(width)),
                Block::DegLex(_) => blocks.push(Block::DegLex(width)),
                Block::WeightedRevLex(weights) => {
                    blocks.push(Block::WeightedRevLex(select(weights)))
                }
                Block::WeightedLex(weights) => blocks.push(Block::WeightedLex(select(weights))),
                Block::Matrix(entries) => {
                    blocks.extend(
                        entries
                            .chunks(block.width())
                            .map(|row| Block::Weights(select(row))),
                    );
                    blocks.push(Block::Lex(width));
                }
            }
        }
        blocks.retain(|block| !matches!(block, Block::Weights(weights) if weights.iter().all(|&weight| weight == 0)));
        blocks
    }
}
