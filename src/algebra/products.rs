//! The product of a variable and a standard monomial, from which all other products are built.

use rustc_hash::FxHashMap;

use super::{ConstantId, Constants, Passed, Relation, Ring};
use crate::arithmetic::Scalar;
use crate::error::Result;
use crate::limits::check_coefficient_product;
use crate::monomial::{Exponent, Monomial, MonomialId, MonomialTable, Ratio};
use crate::runtime::Context;

/// Past this exponent a [`Derivation`] lists no factors, and each product is worked out on its own.
const MOST_FACTORS: Exponent = 1 << 16;

/// A sum of terms in no particular sequence, each monomial at most once.
pub(crate) type Combination = Vec<(MonomialId, Scalar)>;

/// How a variable `x` moves past the earlier variables.
#[derive(Clone)]
enum Commutation {
    /// It commutes with all of them.
    Commutes,
    /// `x*y = q*y*x`: the earlier variables, grouped by their `q`.
    Skew(Vec<(ConstantId, Vec<usize>)>),
    /// `x*y = y*x + d`, with `d` in `y` and central variables, as for a Weyl pair: `x*y^a = y^a*x + a*y^(a-1)*d`.
    Derivation,
    /// `x*y = (y + d)*x` for a single `y` and a central term `d`: `x*y^a = (y + d)^a*x`.
    Shift,
    /// Anything else, by rewriting one variable at a time.
    General,
}

/// A variable `x` that fails to commute with just one earlier `y`, and by a single term: `x*y^a = y^a*x + a*c*y^a*tail`.
#[derive(Clone)]
pub(crate) struct Derivation {
    pub(crate) raise: Ratio,
    /// The `y`.
    pub(crate) partner: usize,
    pub(crate) tail: Ratio,
    /// The `c`.
    constant: Scalar,
    /// `a*c` by `a`, as far as it was [provided](Products::provide_derivation) for.
    pub(crate) factors: Vec<ConstantId>,
}

/// A variable times a monomial: `scale * lead`, plus smaller terms.
#[derive(Clone, Copy)]
pub(crate) struct Product {
    pub(crate) lead: MonomialId,
    pub(crate) scale: ConstantId,
    tail_start: u32,
    tail_end: u32,
}

const UNKNOWN: Product = Product {
    lead: MonomialId::NONE,
    scale: ConstantId::ONE,
    tail_start: 0,
    tail_end: 0,
};

/// The cached products of one ring, with the monomials and constants that they mention.
#[derive(Clone)]
pub(crate) struct Products {
    pub(crate) ring: Ring,
    pub(crate) table: MonomialTable,
    pub(crate) constants: Constants,
    rules: Vec<Commutation>,
    /// By variable, once it was [provided](Self::provide_derivation) for.
    pub(crate) derivations: FxHashMap<usize, Derivation>,
    /// By variable, then by monomial.
    known: Vec<Vec<Product>>,
    tails: Vec<(MonomialId, ConstantId)>,
    /// `monomial * variable`
    pub(super) right_products: FxHashMap<(MonomialId, usize), Combination>,
}

impl Products {
    pub(crate) fn new(ring: &Ring) -> Self {
        Self::with_table(
            ring,
            MonomialTable::new(ring.variables()),
            Constants::new(ring.field()),
        )
    }

    /// An empty cache for the long rows of matrices, which goes on numbering `constants`.
    pub(crate) fn for_matrices(ring: &Ring, constants: Constants) -> Self {
        Self::with_table(ring, MonomialTable::for_order(ring.order()), constants)
    }

    fn with_table(ring: &Ring, table: MonomialTable, mut constants: Constants) -> Self {
        let central = ring.central_variables();
        let rules = (0..ring.variables())
            .map(|variable| classify(ring.relations_of(variable), &central, &mut constants))
            .collect();
        Self {
            ring: ring.clone(),
            table,
            constants,
            rules,
            derivations: FxHashMap::default(),
            known: vec![Vec::new(); ring.variables()],
            tails: Vec::new(),
            right_products: FxHashMap::default(),
        }
    }

    /// Whether multiplying by `variable` from the left only raises its exponent.
    pub(crate) fn acts_commutatively(&self, variable: usize) -> bool {
        matches!(self.rules[variable], Commutation::Commutes) && !self.ring.is_operator(variable)
    }

    /// If `variable` is a [`Derivation`], makes that ready for all monomials so far.
    pub(crate) fn provide_derivation(&mut self, variable: usize) {
        let field = self.ring.field();
        let table = &mut self.table;
        if !matches!(self.rules[variable], Commutation::Derivation) {
            return;
        }
        let [relation] = self.ring.relations_of(variable) else {
            return;
        };
        let [term] = relation.tail.terms() else {
            return;
        };
        // In characteristic p some factors are zero, and such terms must not appear.
        let largest = table.largest(relation.earlier);
        let has_zero_factor = field.prime().is_some_and(|prime| largest >= prime.0);
        if has_zero_factor || largest > MOST_FACTORS {
            self.derivations.remove(&variable);
            return;
        }
        let Derivation {
            constant, factors, ..
        } = self.derivations.entry(variable).or_insert_with(|| {
            let raise = table.variable(variable);
            let below = table.variable(relation.earlier);
            let above = table.insert(&term.monomial);
            Derivation {
                raise: raise.into(),
                partner: relation.earlier,
                tail: Ratio { above, below },
                constant: term.coefficient.clone(),
                factors: vec![ConstantId::ONE],
            }
        });
        for exponent in factors.len() as i64..=table.largest(relation.earlier).into() {
            factors.push(
                self.constants
                    .insert(field.mul(&field.integer(exponent), constant)),
            );
        }
    }

    /// `variable * monomial`
    #[inline]
    pub(crate) fn product(
        &mut self,
        context: &Context,
        variable: usize,
        monomial: MonomialId,
    ) -> Result<Product> {
        match self.cached(variable, monomial) {
            Some(product) => Ok(product),
            None => self.work_out(context, variable, monomial),
        }
    }

    /// The terms of `product` below its lead.
    #[inline]
    pub(crate) fn tail(&self, product: Product) -> &[(MonomialId, ConstantId)] {
        &self.tails[product.tail_start as usize..product.tail_end as usize]
    }

    /// `variable * terms`
    pub(crate) fn apply(
        &mut self,
        context: &Context,
        variable: usize,
        terms: &Combination,
    ) -> Result<Combination> {
        let mut sum = FxHashMap::default();
        for (index, (monomial, coefficient)) in terms.iter().enumerate() {
            if index % 16 == 0 {
                context.check()?;
            }
            let product = self.product(context, variable, *monomial)?;
            if !self.ring.field().has_parameters() {
                self.add_multiple(&mut sum, coefficient, product);
                continue;
            }
            check_coefficient_product(coefficient, self.constants.value(product.scale))?;
            let Passed { image, tail } = self.ring.pass(context, variable, coefficient)?;
            self.add_multiple(&mut sum, &image, product);
            if !tail.is_zero() {
                self.add_term(&mut sum, *monomial, tail);
            }
        }
        Ok(collect(sum))
    }

    /// `variable * monomial`, if that has been worked out.
    #[inline]
    pub(crate) fn cached(&self, variable: usize, monomial: MonomialId) -> Option<Product> {
        self.known[variable]
            .get(monomial.index())
            .copied()
            .filter(|product| product.lead != MonomialId::NONE)
    }

    /// Rewriting needs products of smaller monomials first. They wait on a list, not on the call stack, which
    /// exponents in the thousands would overflow.
    fn work_out(
        &mut self,
        context: &Context,
        variable: usize,
        monomial: MonomialId,
    ) -> Result<Product> {
        let mut wanted = Vec::new();
        let mut current = (variable, monomial);
        loop {
            let (variable, monomial) = current;
            let waiting = wanted.len();
            match self.cached(variable, monomial) {
                Some(product) => match wanted.pop() {
                    Some(next) => current = next,
                    None => return Ok(product),
                },
                None => match self.try_product(context, variable, monomial, &mut wanted)? {
                    Some(product) => {
                        let known = &mut self.known[variable];
                        known.resize(known.len().max(monomial.index() + 1), UNKNOWN);
                        known[monomial.index()] = product;
                    }
                    None => current = std::mem::replace(&mut wanted[waiting], current),
                },
            }
        }
    }

    /// The product, or else `None` and at least one more entry in `wanted`.
    fn try_product(
        &mut self,
        context: &Context,
        variable: usize,
        monomial: MonomialId,
        wanted: &mut Vec<(usize, MonomialId)>,
    ) -> Result<Option<Product>> {
        let lead = self.table.successor(monomial, variable)?;
        let mut scale = ConstantId::ONE;
        let mut tail = Combination::new();
        match &self.rules[variable] {
            Commutation::Commutes => {}
            Commutation::Skew(groups) => {
                for (base, variables) in groups {
                    let passed = variables
                        .iter()
                        .map(|&v| u64::from(self.table.exponents(monomial)[v]))
                        .sum();
                    let power = self.constants.power(context, *base, passed)?;
                    scale = self.constants.product(scale, power);
                }
            }
            Commutation::Derivation => tail = self.derivative(variable, monomial)?,
            Commutation::Shift => tail = self.shifted(context, variable, monomial)?,
            Commutation::General => {
                context.check()?;
                let Some(terms) = self.rewrite(variable, monomial, wanted)? else {
                    return Ok(None);
                };
                tail = terms;
                if let Some(position) = tail.iter().position(|(monomial, _)| *monomial == lead) {
                    let (_, value) = tail.swap_remove(position);
                    scale = self.constants.insert(value);
                }
            }
        }
        let tail_start = self.tails.len() as u32;
        for (monomial, value) in tail {
            if !value.is_zero() {
                self.tails.push((monomial, self.constants.insert(value)));
            }
        }
        let tail_end = u32::try_from(self.tails.len()).expect("the table of products is full");
        Ok(Some(Product {
            lead,
            scale,
            tail_start,
            tail_end,
        }))
    }

    fn derivative(&mut self, variable: usize, monomial: MonomialId) -> Result<Combination> {
        let field = self.ring.field();
        let mut tail = Combination::new();
        for relation in self.ring.relations_of(variable) {
            let exponent = self.table.exponents(monomial)[relation.earlier];
            if exponent == 0 {
                continue;
            }
            let lowered = self
                .table
                .edited(monomial, |exponents| exponents[relation.earlier] -= 1);
            for term in relation.tail.terms() {
                let factor = self.table.insert(&term.monomial);
                let target = self.table.product(lowered, factor)?;
                let value = field.mul(&field.integer(exponent.into()), &term.coefficient);
                match tail.iter_mut().find(|(known, _)| *known == target) {
                    Some((_, total)) => *total = field.add(total, &value),
                    None => tail.push((target, value)),
                }
            }
        }
        Ok(tail)
    }

    /// The binomials are taken over the integers, so that none is a quotient in characteristic p.
    fn shifted(
        &mut self,
        context: &Context,
        variable: usize,
        monomial: MonomialId,
    ) -> Result<Combination> {
        let field = self.ring.field();
        let relation = &self.ring.relations_of(variable)[0];
        let term = &relation.tail.terms()[0];
        let exponent = self.table.exponents(monomial)[relation.earlier];
        let with_variable = self.table.insert(&term.monomial);
        let step = self
            .table
            .edited(with_variable, |exponents| exponents[variable] = 0);
        let mut target = self.table.successor(monomial, variable)?;
        let mut binomial = num_bigint::BigInt::from(1);
        let mut power = Scalar::ONE;
        let mut tail = Combination::new();
        for taken in 0..exponent {
            if taken % 64 == 63 {
                context.check()?;
            }
            binomial = binomial * (exponent - taken) / (taken + 1);
            power = field.mul(&power, &term.coefficient);
            let lowered = self
                .table
                .edited(target, |exponents| exponents[relation.earlier] -= 1);
            target = self.table.product(lowered, step)?;
            tail.push((
                target,
                field.mul(&field.element(binomial.clone().into())?, &power),
            ));
        }
        Ok(tail)
    }

    /// For `monomial = y*rest` with `y` its first variable: `x*y*rest = c*y*(x*rest) + d*rest`.
    fn rewrite(
        &mut self,
        variable: usize,
        monomial: MonomialId,
        wanted: &mut Vec<(usize, MonomialId)>,
    ) -> Result<Option<Combination>> {
        let ring = self.ring.clone();
        let exponents = self.table.exponents(monomial);
        let in_the_way = ring
            .relations_of(variable)
            .iter()
            .any(|relation| exponents[relation.earlier] > 0);
        if !in_the_way {
            return Ok(Some(Combination::new()));
        }
        let first = exponents
            .iter()
            .take_while(|&&exponent| exponent == 0)
            .count();
        let rest = self
            .table
            .edited(monomial, |exponents| exponents[first] -= 1);
        let mut sum = FxHashMap::default();
        let mut complete = true;
        for term in ring.rewritten(variable, first).into_terms() {
            let mut partial = Some(vec![(rest, term.coefficient)]);
            for factor in term.monomial.support().rev() {
                for _ in 0..term.monomial.exponents()[factor] {
                    let Some(terms) = &partial else { break };
                    partial = self.apply_cached(factor, terms, wanted);
                }
            }
            // The other terms go on even so, to put their own needs on the list.
            let Some(terms) = partial else {
                complete = false;
                continue;
            };
            for (monomial, value) in terms {
                self.add_term(&mut sum, monomial, value);
            }
        }
        if !complete {
            return Ok(None);
        }
        Ok(Some(collect(sum)))
    }

    fn apply_cached(
        &self,
        variable: usize,
        terms: &Combination,
        wanted: &mut Vec<(usize, MonomialId)>,
    ) -> Option<Combination> {
        let waiting = wanted.len();
        for &(monomial, _) in terms {
            if self.cached(variable, monomial).is_none() {
                wanted.push((variable, monomial));
            }
        }
        if wanted.len() > waiting {
            return None;
        }
        let mut sum = FxHashMap::default();
        for (monomial, coefficient) in terms {
            self.add_multiple(&mut sum, coefficient, self.cached(variable, *monomial)?);
        }
        Some(collect(sum))
    }

    fn add_multiple(
        &self,
        sum: &mut FxHashMap<MonomialId, Scalar>,
        factor: &Scalar,
        product: Product,
    ) {
        let lead = (product.lead, product.scale);
        for &(monomial, constant) in std::iter::once(&lead).chain(self.tail(product)) {
            let value = self
                .ring
                .field()
                .mul(factor, self.constants.value(constant));
            self.add_term(sum, monomial, value);
        }
    }

    pub(super) fn add_term(
        &self,
        sum: &mut FxHashMap<MonomialId, Scalar>,
        monomial: MonomialId,
        value: Scalar,
    ) {
        let total = sum.entry(monomial).or_insert(Scalar::ZERO);
        *total = if total.is_zero() {
            value
        } else {
            self.ring.field().add(total, &value)
        };
    }
}

pub(super) fn collect(sum: FxHashMap<MonomialId, Scalar>) -> Combination {
    sum.into_iter()
        .filter(|(_, value)| !value.is_zero())
        .collect()
}

fn classify(relations: &[Relation], central: &[bool], constants: &mut Constants) -> Commutation {
    let central_but = |monomial: &Monomial, other: usize| {
        monomial
            .support()
            .all(|variable| variable == other || central[variable])
    };
    let derives = |relation: &Relation| {
        let mut tail = relation.tail.monomials();
        relation.scale.is_one() && tail.all(|monomial| central_but(monomial, relation.earlier))
    };
    if relations.is_empty() {
        return Commutation::Commutes;
    }
    if let [relation] = relations
        && let [term] = relation.tail.terms()
        && relation.scale.is_one()
        && term.monomial.exponents()[relation.later] == 1
        && central_but(&term.monomial, relation.later)
    {
        return Commutation::Shift;
    }
    if relations.iter().all(derives) {
        return Commutation::Derivation;
    }
    if relations.iter().any(|relation| !relation.tail.is_zero()) {
        return Commutation::General;
    }
    let mut groups: FxHashMap<ConstantId, Vec<usize>> = FxHashMap::default();
    for relation in relations {
        let scale = constants.insert(relation.scale.clone());
        groups.entry(scale).or_default().push(relation.earlier);
    }
    Commutation::Skew(groups.into_iter().collect())
}
