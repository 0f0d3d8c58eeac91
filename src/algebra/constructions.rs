//! Algebras made from others: opposites, tensor products and subalgebras.

use super::{Action, Polynomial, Relation, Ring, Term};
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::{Monomial, Order};

impl Ring {
    /// The algebra with the product reversed. Its variables are listed from last to first, which makes the reverse of
    /// a standard monomial standard again: elements cross over by [`reverse`](Self::reverse), with no product.
    pub(crate) fn opposite(&self) -> Result<Self> {
        self.check_no_operators("the right side and the opposite algebra")?;
        let mirror = |variable: usize| self.variables() - 1 - variable;
        let order = self.order().reversed();
        let relations = self.relations().iter().map(|relation| Relation {
            later: mirror(relation.earlier),
            earlier: mirror(relation.later),
            scale: relation.scale.clone(),
            tail: relation.tail.map_monomials(Self::reverse_monomial),
        });
        Self::new(
            self.field(),
            self.names().iter().rev().cloned().collect(),
            order,
            relations.collect(),
        )
    }

    pub(crate) fn check_no_operators(&self, subjects: &str) -> Result<()> {
        let Some(action) = self.actions().first() else {
            return Ok(());
        };
        let variable = &self.names()[action.variable];
        let parameter = &self.field().parameters()[action.parameter];
        let message = format!(
            "{subjects} are not supported here, since {variable} acts on the parameter {parameter}"
        );
        Err(Error::new(ErrorKind::Unsupported, message))
    }

    /// An element as one of the opposite algebra, in either direction.
    pub(crate) fn reverse(polynomial: &Polynomial) -> Polynomial {
        polynomial.map_monomials(Self::reverse_monomial)
    }

    /// The same for a monomial.
    pub(crate) fn reverse_monomial(monomial: &Monomial) -> Monomial {
        Monomial::new(
            monomial.exponents().iter().rev().copied(),
            monomial.component(),
        )
    }

    /// The tensor product over the common field, with the block order. The variables of `other` come last.
    ///
    /// If one factor has operators and the other involves parameters, it needs [`check_actions`](Self::check_actions).
    pub(crate) fn tensor(&self, other: &Self) -> Result<Self> {
        debug_assert_eq!(self.field(), other.field());
        let variables = self.variables() + other.variables();
        let mut relations = Vec::new();
        let mut actions = Vec::new();
        for (factor, first) in [(self, 0), (other, self.variables())] {
            for relation in factor.relations() {
                relations.push(Relation {
                    later: first + relation.later,
                    earlier: first + relation.earlier,
                    scale: relation.scale.clone(),
                    tail: relation.tail.embedded(first, variables),
                });
            }
            for action in factor.actions() {
                actions.push(Action {
                    variable: first + action.variable,
                    ..action.clone()
                });
            }
        }
        let names = [self.names(), other.names()].concat();
        let order = self.order().then(other.order());
        Ok(Self::new(self.field(), names, order, relations)?.with_actions(actions))
    }

    /// The tensor product with the opposite algebra, whose variables are named with the suffix `_op`.
    pub(crate) fn enveloping(&self) -> Result<Self> {
        let opposite = self.opposite()?;
        let mut names = self.names().to_vec();
        for name in opposite.names() {
            names.push(fresh_name(&names, name, "_op"));
        }
        let names = names.split_off(self.variables());
        let renamed = Self::new(
            self.field(),
            names,
            opposite.order().clone(),
            opposite.relations().to_vec(),
        )?;
        self.tensor(&renamed)
    }

    /// The algebra with one more variable, central and last, whose name is `stem` unless that is taken.
    pub(crate) fn with_central_variable(&self, stem: &str) -> Result<Self> {
        let taken = [self.names(), self.field().parameters()].concat();
        let names = vec![fresh_name(&taken, stem, "")];
        let line = Self::new(self.field(), names, Order::degrevlex(1), Vec::new())?;
        self.tensor(&line)
    }

    /// The subalgebra that the `kept` variables span, with the order restricted to them.
    pub(crate) fn subalgebra(&self, kept: &[bool]) -> Result<Self> {
        let variables: Vec<usize> = (0..self.variables())
            .filter(|&variable| kept[variable])
            .collect();
        let place = |variable: usize| variables.partition_point(|&other| other < variable);
        let restrict = |monomial: &Monomial| {
            Monomial::new(variables.iter().map(|&v| monomial.exponents()[v]), 0)
        };
        let mut relations = Vec::new();
        for Relation {
            later,
            earlier,
            scale,
            tail,
        } in self.relations()
        {
            if !kept[*earlier] || !kept[*later] {
                continue;
            }
            let mut mentioned = tail.monomials().flat_map(Monomial::support);
            if let Some(stray) = mentioned.find(|&variable| !kept[variable]) {
                let [later, earlier, stray] =
                    [*later, *earlier, stray].map(|variable| &self.names()[variable]);
                let message = format!(
                    "the remaining variables span no subalgebra: {later}*{earlier} involves {stray}"
                );
                return Err(Error::new(ErrorKind::NoSolution, message));
            }
            relations.push(Relation {
                later: place(*later),
                earlier: place(*earlier),
                scale: scale.clone(),
                tail: tail.map_monomials(restrict),
            });
        }
        let names: Vec<String> = variables
            .iter()
            .map(|&variable| self.names()[variable].clone())
            .collect();
        let order = Order::new(&names, self.order().restricted_blocks(kept))?;
        let actions = self.actions().iter().filter(|action| kept[action.variable]);
        let actions = actions
            .map(|action| Action {
                variable: place(action.variable),
                ..action.clone()
            })
            .collect();
        Ok(Self::new(self.field(), names, order, relations)?.with_actions(actions))
    }
}

impl Polynomial {
    /// The image under a map on monomials that keeps them apart and in their sequence.
    pub(crate) fn map_monomials(&self, image: impl Fn(&Monomial) -> Monomial) -> Self {
        let term = |term: &Term| Term {
            monomial: image(&term.monomial),
            coefficient: term.coefficient.clone(),
        };
        Self::from_falling(self.terms().iter().map(term).collect())
    }

    /// The image in a tensor product with this many `variables`, of which its own start at `first`.
    pub(crate) fn embedded(&self, first: usize, variables: usize) -> Self {
        self.map_monomials(|monomial| {
            let mut image = Monomial::one(variables).with_component(monomial.component());
            image.exponents_mut()[first..][..monomial.exponents().len()]
                .copy_from_slice(monomial.exponents());
            image
        })
    }
}

/// `name` with `suffix` before any indices, and with as many underscores as set it apart from the `taken` names.
pub(crate) fn fresh_name(taken: &[String], name: &str, suffix: &str) -> String {
    let (stem, indices) = name.split_at(name.find('(').unwrap_or(name.len()));
    let mut name = [stem, suffix, indices].concat();
    while taken.contains(&name) {
        name.insert(name.len() - indices.len(), '_');
    }
    name
}
