//! A quick test that two elements commute, because all their variables do.
//!
//! A set of variables is a word in which the variables from 128 on share the bits of earlier ones. So the test may
//! miss that two elements commute, but never claims it falsely.

use super::Ring;

/// For each variable, the set of those that it does not commute with.
pub(crate) struct Conflicts(Vec<u128>);

/// The variables that occur in an element, and those that fail to commute with one of them.
#[derive(Clone, Copy)]
pub(crate) struct Footprint {
    variables: u128,
    conflicts: u128,
}

fn bit(variable: usize) -> u128 {
    1 << (variable % 128)
}

impl Conflicts {
    pub(crate) fn new(ring: &Ring) -> Self {
        let mut conflicts = vec![0; ring.variables()];
        for relation in ring.relations() {
            conflicts[relation.earlier] |= bit(relation.later);
            conflicts[relation.later] |= bit(relation.earlier);
        }
        Self(conflicts)
    }

    /// That of an element in which these `variables` occur. It says nothing of a vector, nor of actions on coefficients.
    pub(crate) fn footprint(&self, variables: impl Iterator<Item = usize>) -> Footprint {
        let mut footprint = Footprint {
            variables: 0,
            conflicts: 0,
        };
        for variable in variables {
            footprint.variables |= bit(variable);
            footprint.conflicts |= self.0[variable];
        }
        footprint
    }
}

impl Footprint {
    pub(crate) fn commutes_with(self, other: Self) -> bool {
        self.variables & other.conflicts == 0
    }

    /// A stricter test, in which both count as having the first variable. It decides which pairs a claim has, so stored
    /// verdicts depend on it.
    pub(crate) fn strictly_commutes_with(self, other: Self) -> bool {
        let has_first_conflict = (self.conflicts | other.conflicts) & bit(0) != 0;
        !has_first_conflict && self.commutes_with(other) && other.commutes_with(self)
    }
}
