//! A G-algebra with its order, which must be admissible.

use std::sync::Arc;

use super::{Action, Polynomial, Term};
use crate::arithmetic::{Field, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_VARIABLES;
use crate::monomial::{Exponent, Monomial, Order};

/// `later * earlier = scale * earlier * later + tail`, for variables `earlier < later`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Relation {
    pub(crate) later: usize,
    pub(crate) earlier: usize,
    pub(crate) scale: Scalar,
    pub(crate) tail: Polynomial,
}

/// A G-algebra with an admissible order. Clones share their data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ring(Arc<Presentation>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Presentation {
    field: Field,
    names: Vec<String>,
    order: Order,
    /// The pairs that do not commute, sorted by (later, earlier).
    relations: Vec<Relation>,
    /// Sorted by (variable, parameter).
    actions: Vec<Action>,
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidRelation, message)
}

impl Ring {
    /// The algebra with these relations, at most one for each pair; the other pairs commute.
    ///
    /// This checks admissibility, and sorts the tails for `order`. Relations that are not derived from those of
    /// another algebra also need [`check_associativity`](Self::check_associativity).
    pub(crate) fn new(
        field: &Field,
        names: Vec<String>,
        order: Order,
        mut relations: Vec<Relation>,
    ) -> Result<Self> {
        if names.len() > MAX_VARIABLES {
            let message = format!(
                "{} variables exceed the limit of {MAX_VARIABLES}",
                names.len()
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        for relation in &mut relations {
            debug_assert!(relation.earlier < relation.later);
            relation.tail = Polynomial::new(
                field,
                &order,
                std::mem::take(&mut relation.tail).into_terms(),
            );
        }
        relations.retain(|relation| !(relation.scale.is_one() && relation.tail.is_zero()));
        relations.sort_by_key(|relation| (relation.later, relation.earlier));
        let ring = Self(Arc::new(Presentation {
            field: field.clone(),
            names,
            order,
            relations,
            actions: Vec::new(),
        }));
        for relation in ring.relations() {
            ring.check_admissible(relation)?;
        }
        Ok(ring)
    }

    /// The same algebra under another order, if that is admissible.
    pub(crate) fn with_order(&self, order: Order) -> Result<Self> {
        let ring = Self::new(
            self.field(),
            self.names().to_vec(),
            order,
            self.relations().to_vec(),
        )?;
        Ok(ring.with_actions(self.actions().to_vec()))
    }

    /// The algebra with these actions in place of its own, at most one for each variable and parameter. Those that are
    /// not derived from another algebra's need [`check_actions`](Self::check_actions).
    pub(crate) fn with_actions(mut self, mut actions: Vec<Action>) -> Self {
        actions.retain(|action| !(action.tail.is_zero() && action.is_derivation(self.field())));
        actions.sort_by_key(|action| (action.variable, action.parameter));
        if actions != self.0.actions {
            Arc::make_mut(&mut self.0).actions = actions;
        }
        self
    }

    pub(crate) fn field(&self) -> &Field {
        &self.0.field
    }

    pub(crate) fn actions(&self) -> &[Action] {
        &self.0.actions
    }

    pub(crate) fn has_operators(&self) -> bool {
        !self.actions().is_empty()
    }

    pub(crate) fn is_commutative(&self) -> bool {
        self.relations().is_empty() && !self.has_operators()
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.0.names
    }

    pub(crate) fn variables(&self) -> usize {
        self.0.names.len()
    }

    pub(crate) fn order(&self) -> &Order {
        &self.0.order
    }

    /// The relations of the pairs that do not commute.
    pub(crate) fn relations(&self) -> &[Relation] {
        &self.0.relations
    }

    /// The relations of `later` with the earlier variables.
    pub(crate) fn relations_of(&self, later: usize) -> &[Relation] {
        let before = |bound: usize| {
            self.relations()
                .partition_point(|relation| relation.later < bound)
        };
        &self.relations()[before(later)..before(later + 1)]
    }

    /// The relation between two variables in either sequence, or `None` if they commute.
    pub(crate) fn relation(&self, a: usize, b: usize) -> Option<&Relation> {
        let found = self
            .relations()
            .binary_search_by_key(&(a.max(b), a.min(b)), |relation| {
                (relation.later, relation.earlier)
            });
        found.ok().map(|index| &self.relations()[index])
    }

    /// For each variable, whether it commutes with all others, and with the coefficients.
    pub(crate) fn central_variables(&self) -> Vec<bool> {
        let mut central = vec![true; self.variables()];
        for relation in self.relations() {
            central[relation.earlier] = false;
            central[relation.later] = false;
        }
        for action in self.actions() {
            central[action.variable] = false;
        }
        central
    }

    /// The standard monomial `earlier * later` of a relation.
    pub(crate) fn pair_monomial(&self, relation: &Relation) -> Monomial {
        Monomial::new(
            (0..self.variables())
                .map(|v| Exponent::from(v == relation.earlier || v == relation.later)),
            0,
        )
    }

    /// A monomial as text, without its component.
    pub(crate) fn monomial_text(&self, monomial: &Monomial) -> String {
        let factor = |variable: usize| match monomial.exponents()[variable] {
            1 => self.names()[variable].clone(),
            exponent => format!("{}^{exponent}", self.names()[variable]),
        };
        let factors: Vec<String> = monomial.support().map(factor).collect();
        if factors.is_empty() {
            "1".into()
        } else {
            factors.join("*")
        }
    }

    pub(crate) fn check_admissible(&self, relation: &Relation) -> Result<()> {
        let earlier = &self.names()[relation.earlier];
        let later = &self.names()[relation.later];
        if relation.scale.is_zero() {
            return Err(invalid(format!(
                "in the relation for {later}*{earlier}, {earlier}*{later} has coefficient zero"
            )));
        }
        let Some(lead) = relation.tail.leading_monomial() else {
            return Ok(());
        };
        let pair = self.pair_monomial(relation);
        if self.order().compare(lead, &pair).is_lt() {
            return Ok(());
        }
        Err(invalid(format!(
            "the order is not admissible: in the relation for {later}*{earlier}, {} is not below {earlier}*{later}",
            self.monomial_text(lead)
        )))
    }

    /// The standard form of `later * earlier`.
    pub(crate) fn rewritten(&self, later: usize, earlier: usize) -> Polynomial {
        let commuting = Relation {
            later,
            earlier,
            scale: Scalar::ONE,
            tail: Polynomial::default(),
        };
        let relation = self.relation(later, earlier).unwrap_or(&commuting);
        let lead = Term {
            monomial: self.pair_monomial(relation),
            coefficient: relation.scale.clone(),
        };
        self.sum(relation.tail.terms().iter().cloned().chain([lead]))
    }
}
