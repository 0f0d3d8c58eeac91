//! Exact reduction in an algebra whose variables are all operators.
//!
//! A *form* is what remains of a monomial when no term can be reduced. Each is worked out once, from that of a divisor,
//! and kept in lowest terms. Whole multiples of the basis would instead carry high derivatives or shifts of its
//! coefficients, with denominators that cancel only at the end.
//!
//! Every step subtracts multiples of the basis that lead with at most the monomial at hand. So whatever ends in zero
//! has a standard representation, even if the basis is no Gröbner basis.

use rustc_hash::FxHashMap;

use super::claim::Claim;
use super::commutators::Commutator;
use super::evaluation::{self, Circuit, Node, Question};
use crate::algebra::{Passed, Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::direct::Pair;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::runtime::Context;

/// The products of words that count as one unit of [work](Context::spend).
const PRODUCTS_IN_A_UNIT: u64 = 4;
/// Passing an operator costs about as much as multiplying by so many words, beside those of the denominator.
const WORDS_OF_A_PASS: u64 = 100;

/// A leading monomial, and the lower terms that it equals.
struct Rewrite {
    lead: Monomial,
    rest: Polynomial,
}

pub(super) struct Forms {
    ring: Ring,
    /// One for each element of the basis that is not zero.
    rules: Vec<Rewrite>,
    /// Rising in the order.
    variables: Vec<usize>,
    known: FxHashMap<Monomial, Polynomial>,
}

impl Forms {
    /// For the basis of `claim`, if all its variables are operators.
    pub(super) fn of(Claim { ring, basis, .. }: &Claim) -> Option<Self> {
        let mut variables: Vec<usize> = (0..ring.variables()).collect();
        if !ring.has_operators() || !variables.iter().all(|&variable| ring.is_operator(variable)) {
            return None;
        }
        let power = |variable| Monomial::power(ring.variables(), variable, 1);
        variables.sort_by(|&a, &b| ring.order().compare(&power(a), &power(b)));
        let rule = |(lead, tail): (&Term, &[Term])| {
            let factor = ring.field().neg(&ring.field().inverse(&lead.coefficient));
            Rewrite {
                lead: lead.monomial.clone(),
                rest: ring.scale(&factor, &Polynomial::from_falling(tail.to_vec())),
            }
        };
        let rules = basis
            .iter()
            .filter_map(|element| element.terms().split_first())
            .map(rule)
            .collect();
        Some(Self {
            ring: ring.clone(),
            rules,
            variables,
            known: FxHashMap::default(),
        })
    }

    pub(super) fn reduces_to_zero(
        &mut self,
        context: &Context,
        element: &Polynomial,
    ) -> Result<bool> {
        self.vanishes(context, element.terms())
    }

    /// Whether `terms` reduce to zero. No operator passes this last sum, so its values can stand in for it.
    fn vanishes(&mut self, context: &Context, terms: &[Term]) -> Result<bool> {
        let monomials = terms.iter().map(|term| term.monomial.clone()).collect();
        self.work_out_all(context, monomials)?;
        if evaluation::has_grids(self.ring.field())
            && self.vanishes_by_evaluation(context, terms)?
        {
            return Ok(true);
        }
        Ok(self.combination(context, terms)?.is_zero())
    }

    /// Whether evaluation proves that the [`combination`](Self::combination) of `terms` is zero.
    fn vanishes_by_evaluation(&self, context: &Context, terms: &[Term]) -> Result<bool> {
        let mut circuit = Circuit::new(self.ring.field());
        let mut forms: FxHashMap<&Monomial, Vec<Node>> = FxHashMap::default();
        let mut sums: FxHashMap<&Monomial, Vec<[Node; 2]>> = FxHashMap::default();
        for outer in terms {
            context.check()?;
            let form = self.known[&outer.monomial].terms();
            let factor = circuit.leaf(&outer.coefficient);
            let leaves = forms.entry(&outer.monomial).or_insert_with(|| {
                let leaf = |inner: &Term| circuit.leaf(&inner.coefficient);
                form.iter().map(leaf).collect()
            });
            for (inner, &leaf) in form.iter().zip(leaves.iter()) {
                sums.entry(&inner.monomial)
                    .or_default()
                    .push([factor, leaf]);
            }
        }
        let zeros = sums
            .values()
            .map(|products| circuit.sum(products))
            .collect();
        Ok(evaluation::prove(context, &circuit, &[Question { zeros }])?[0])
    }

    fn is_standard(&self, monomial: &Monomial) -> bool {
        !self.rules.iter().any(|rule| rule.lead.divides(monomial))
    }

    /// Whether no lead divides another, so that each rule gives the form of its lead.
    pub(super) fn has_minimal_leads(&self, context: &Context) -> Result<bool> {
        for rule in &self.rules {
            context.check()?;
            let divisors = self
                .rules
                .iter()
                .filter(|other| other.lead.divides(&rule.lead));
            if divisors.count() > 1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn form(&mut self, context: &Context, monomial: &Monomial) -> Result<&Polynomial> {
        self.work_out_all(context, vec![monomial.clone()])?;
        Ok(&self.known[monomial])
    }

    pub(super) fn commutes(&mut self, context: &Context, commutator: &Commutator) -> Result<bool> {
        let terms = self.terms_of(context, commutator)?;
        self.vanishes(context, &terms)
    }

    /// Terms that reduce to the value of `commutator`.
    pub(super) fn terms_of(
        &mut self,
        context: &Context,
        commutator: &Commutator,
    ) -> Result<Vec<Term>> {
        let Commutator {
            variables: [a, b],
            monomial,
        } = commutator;
        let mut product = |outer: usize, inner: usize| {
            let form = self
                .form(context, &monomial.times_variable(inner)?)?
                .clone();
            self.product(context, outer, &form)
        };
        let sides = [product(*a, *b)?, product(*b, *a)?];
        Ok(self.difference(sides))
    }

    /// Whether each of its two products is what the form of their monomial is defined as.
    pub(super) fn vanishes_by_definition(&self, commutator: &Commutator) -> Result<bool> {
        let Commutator {
            variables: [a, b],
            monomial,
        } = commutator;
        let inner = [monomial.times_variable(*a)?, monomial.times_variable(*b)?];
        let defining = self
            .reducible_divisor(&inner[0].times_variable(*b)?)
            .map(|(_, divisor)| divisor);
        let is_by_definition =
            |product: &Monomial| self.is_standard(product) || defining.as_ref() == Some(product);
        Ok(inner.iter().all(is_by_definition))
    }

    /// Whether the two rules lead to the same form for the least common multiple of their leads.
    pub(super) fn settles(&mut self, context: &Context, [first, second]: Pair) -> Result<bool> {
        let sides = [
            self.multiple(context, first, second)?,
            self.multiple(context, second, first)?,
        ];
        self.vanishes(context, &self.difference(sides))
    }

    fn difference(&self, [first, second]: [Vec<Term>; 2]) -> Vec<Term> {
        let negated = |term: Term| Term {
            coefficient: self.ring.field().neg(&term.coefficient),
            ..term
        };
        first
            .into_iter()
            .chain(second.into_iter().map(negated))
            .collect()
    }

    /// The rest of a rule, multiplied up to its pair with the `other`, and reduced before each variable.
    fn multiple(&mut self, context: &Context, rule: usize, other: usize) -> Result<Vec<Term>> {
        let lead = self.rules[rule].lead.clone();
        let other_lead = self.rules[other].lead.clone();
        debug_assert_eq!(lead.component(), other_lead.component());
        let mut terms = self.rules[rule].rest.terms().to_vec();
        for variable in self.variables.clone().into_iter().rev() {
            for _ in lead.exponents()[variable]..other_lead.exponents()[variable] {
                context.check()?;
                let form = self.reduced(context, &terms)?;
                terms = self.product(context, variable, &form)?;
            }
        }
        Ok(terms)
    }

    /// The terms of `variable * element`, of which several may have the same monomial.
    fn product(
        &self,
        context: &Context,
        variable: usize,
        element: &Polynomial,
    ) -> Result<Vec<Term>> {
        let parts = context.map(element.terms(), |term| {
            if let Scalar::Function(fraction) = &term.coefficient {
                let numerator_words = fraction.numerator.words();
                let other_words = fraction.words() - numerator_words + WORDS_OF_A_PASS;
                charge(context, numerator_words.saturating_mul(other_words))?;
            }
            let Passed { image, tail } = self.ring.pass(context, variable, &term.coefficient)?;
            let high = Term {
                monomial: term.monomial.times_variable(variable)?,
                coefficient: image,
            };
            let low = Term {
                monomial: term.monomial.clone(),
                coefficient: tail,
            };
            Ok([high, low])
        })?;
        Ok(parts
            .into_iter()
            .flatten()
            .filter(|term| !term.coefficient.is_zero())
            .collect())
    }

    pub(super) fn reduced(&mut self, context: &Context, terms: &[Term]) -> Result<Polynomial> {
        let monomials = terms.iter().map(|term| term.monomial.clone()).collect();
        self.work_out_all(context, monomials)?;
        self.combination(context, terms)
    }

    fn work_out_all(&mut self, context: &Context, mut open: Vec<Monomial>) -> Result<()> {
        while let Some(monomial) = open.last().cloned() {
            context.check()?;
            if self.known.contains_key(&monomial) {
                open.pop();
            } else if let Some(lower) = self.work_out(context, monomial)? {
                open.push(lower);
            } else {
                open.pop();
            }
        }
        Ok(())
    }

    /// Finds the form of `monomial`, or else returns a lower one whose form that needs.
    fn work_out(&mut self, context: &Context, monomial: Monomial) -> Result<Option<Monomial>> {
        let is_missing = |lower: &Monomial| !self.known.contains_key(lower);
        let form = if let Some((variable, divisor)) = self.reducible_divisor(&monomial) {
            let Some(form) = self.known.get(&divisor) else {
                return Ok(Some(divisor));
            };
            for standard in form.monomials() {
                let needed = [standard.times_variable(variable)?, standard.clone()];
                if let Some(lower) = needed.into_iter().find(is_missing) {
                    return Ok(Some(lower));
                }
            }
            self.combination(context, &self.product(context, variable, form)?)?
        } else if let Some(Rewrite { rest, .. }) =
            self.rules.iter().find(|rule| rule.lead == monomial)
        {
            if let Some(lower) = rest.monomials().find(|lower| is_missing(lower)) {
                return Ok(Some(lower.clone()));
            }
            self.combination(context, rest.terms())?
        } else {
            Polynomial::term(monomial.clone(), Scalar::ONE)
        };
        debug_assert!(form.monomials().all(|lower| self.is_standard(lower)));
        debug_assert!(
            form.monomials()
                .all(|lower| self.ring.order().compare(lower, &monomial).is_le())
        );
        self.known.insert(monomial, form);
        Ok(None)
    }

    /// The lowest variable without which `monomial` is still reducible, and what is then left. Low variables tend to
    /// have short forms.
    fn reducible_divisor(&self, monomial: &Monomial) -> Option<(usize, Monomial)> {
        for &variable in &self.variables {
            if monomial.exponents()[variable] == 0 {
                continue;
            }
            let mut divisor = monomial.clone();
            divisor.exponents_mut()[variable] -= 1;
            if !self.is_standard(&divisor) {
                return Some((variable, divisor));
            }
        }
        None
    }

    /// The sum of `terms`, with their known forms in place of their monomials.
    fn combination(&self, context: &Context, terms: &[Term]) -> Result<Polynomial> {
        let field = self.ring.field();
        let mut products: FxHashMap<&Monomial, Vec<[&Scalar; 2]>> = FxHashMap::default();
        for outer in terms {
            for inner in self.known[&outer.monomial].terms() {
                products
                    .entry(&inner.monomial)
                    .or_default()
                    .push([&outer.coefficient, &inner.coefficient]);
            }
        }
        let sums = context.map(products, |(monomial, products)| {
            let coefficient = match products[..] {
                [[Scalar::Small(1), value] | [value, Scalar::Small(1)]] => value.clone(),
                _ => field.metered_dot(products, &mut |products| charge(context, products))?,
            };
            Ok(Term {
                monomial: monomial.clone(),
                coefficient,
            })
        })?;
        Ok(self.ring.sum(sums))
    }
}

fn charge(context: &Context, products: u64) -> Result<()> {
    context.check()?;
    context.spend(products / PRODUCTS_IN_A_UNIT)
}
