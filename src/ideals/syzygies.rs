//! Syzygies, cofactors and intersections: each is read off a basis of a submodule of `F ⊕ G`, for free modules `F`
//! and `G` and an order that puts all of `F` above all of `G`.
//!
//! Position over term would be such an order, but a slow one, and not the caller's. Instead every term in `F` carries
//! the first power of a new central variable, the marker, which the order compares first. Leading monomials in one
//! component agree in the marker, so no multiplier ever contains it, and both summands keep the caller's order.

use super::submodule::in_every_component;
use super::{Preimage, Side, Submodule};
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_RANK;
use crate::modular::{Fate, Program, Step, Transfer};
use crate::monomial::Monomial;

/// `F ⊕ G` over the algebra with the marker.
struct DirectSum {
    ring: Ring,
    /// Keeps the elements that lie in `G`, as elements of `G` over the original algebra.
    to_lower: Transfer,
}

impl DirectSum {
    fn new(ring: &Ring, upper_rank: usize, lower_rank: usize) -> Result<Self> {
        if upper_rank + lower_rank > MAX_RANK {
            let message =
                format!("the operation needs rank {}, above the limit of {MAX_RANK}", upper_rank + lower_rank);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let marked = ring.with_central_variable("marker")?;
        let weights: Vec<i64> = (0..=ring.variables()).map(|variable| (variable == ring.variables()).into()).collect();
        let fates = (0..ring.variables()).map(Fate::Becomes).chain([Fate::Eliminated]).collect();
        Ok(Self {
            ring: marked.with_order(marked.order().after_weights(&weights))?,
            to_lower: Transfer { first_component: upper_rank as u16, ..Transfer::new(ring, fates) },
        })
    }

    /// `(upper, lower)`
    fn pair(&self, upper: &Polynomial, lower: &Polynomial) -> Polynomial {
        let parts = [(upper, 1, 0), (lower, 0, self.to_lower.first_component)];
        let terms = parts.into_iter().flat_map(|(part, marker, first_component)| {
            part.terms().iter().map(move |Term { monomial, coefficient }| {
                let exponents = monomial.exponents().iter().copied().chain([marker]);
                Term {
                    monomial: Monomial::new(exponents, first_component + monomial.component()),
                    coefficient: coefficient.clone(),
                }
            })
        });
        Polynomial::from_falling(terms.collect())
    }

    fn upper(&self, element: &Polynomial) -> Polynomial {
        self.pair(element, &Polynomial::default())
    }

    /// The program for a basis of the module of `inputs`, and then `last`.
    fn program(&self, side: Side, inputs: Vec<Polynomial>, last: Step) -> Program {
        Program { ring: self.ring.clone(), inputs, steps: vec![side.basis_step(&self.ring), last] }
    }

    /// The program for the reduced basis of what the module of `inputs` has in common with `G`.
    fn lower_basis(&self, side: Side, inputs: Vec<Polynomial>) -> Program {
        self.program(side, inputs, Step::Transfer(self.to_lower.clone()))
    }

    /// The element as one of `G`, unless it has a part in `F`.
    fn lower(&self, element: &Polynomial) -> Option<Polynomial> {
        if element.is_zero() { Some(element.clone()) } else { self.to_lower.apply(std::slice::from_ref(element)).pop() }
    }
}

impl Submodule<'_> {
    /// The basis of the intersection with `other`, a submodule of the same side in the same free module.
    pub(crate) fn intersection(&self, session: &mut Session, other: &Self) -> Result<Preimage> {
        let (sum, quotient) = (DirectSum::new(self.ring, self.rank, self.rank)?, self.quotient_basis(session)?);
        // With f in one module and g in the other, (f + g, f) lies in G exactly when f = -g.
        let mut inputs: Vec<Polynomial> = self.preimage_generators(&quotient).iter().map(|f| sum.pair(f, f)).collect();
        inputs.extend(other.preimage_generators(&quotient).iter().map(|g| sum.upper(g)));
        Ok(Preimage::new(self.side.evaluate(session, sum.lower_basis(self.side, inputs))?, &quotient))
    }

    /// The basis of the module of relations between the generators. The side must be left or right.
    pub(crate) fn syzygies(&self, session: &mut Session) -> Result<Preimage> {
        let (sum, quotient) =
            (DirectSum::new(self.ring, self.rank, self.generators.len())?, self.quotient_basis(session)?);
        let (program, zero) = (sum.lower_basis(self.side, self.graph(&sum, &quotient)), Polynomial::default());
        let basis = self.side.evaluate_confirmed(session, program, |session, syzygies| {
            self.multiplies_out(session, &quotient, syzygies.iter().map(|syzygy| (&zero, syzygy.clone())))
        })?;
        Ok(Preimage::new(basis, &quotient))
    }

    /// For each of `members` its cofactors, in normal form modulo the syzygies. The side must be left or right.
    pub(crate) fn cofactors(&self, session: &mut Session, members: &[&Polynomial]) -> Result<Vec<Polynomial>> {
        let (sum, quotient) =
            (DirectSum::new(self.ring, self.rank, self.generators.len())?, self.quotient_basis(session)?);
        // Subtracting the combination (-f, -a) of the graph from (-f, 0) leaves (0, a).
        let minus_one = self.ring.field().integer(-1);
        let negated = members.iter().map(|member| sum.upper(&self.ring.scale(&minus_one, member))).collect();
        let program = sum.program(self.side, self.graph(&sum, &quotient), Step::NormalForms(negated));
        // What lies outside too large a graph lies outside the true one, so only the cofactors need confirming.
        let remainders = self.side.evaluate_confirmed(session, program, |session, remainders| {
            let claims = members.iter().zip(remainders).filter_map(|(&member, rest)| Some((member, sum.lower(rest)?)));
            self.multiplies_out(session, &quotient, claims)
        })?;
        let stranger =
            |index| Error::new(ErrorKind::NoSolution, format!("the element at index {index} is not a member"));
        remainders.iter().enumerate().map(|(index, rest)| sum.lower(rest).ok_or_else(|| stranger(index))).collect()
    }

    fn unit_vector(&self, index: usize) -> Polynomial {
        Polynomial::term(Monomial::one(self.ring.variables()).with_component(index as u16), Scalar::ONE)
    }

    /// Generators of the module of all (combination of the generators, its cofactors), modulo `Q`.
    fn graph(&self, sum: &DirectSum, quotient: &[Polynomial]) -> Vec<Polynomial> {
        let pairs = self.generators.iter().enumerate().map(|(index, g)| sum.pair(g, &self.unit_vector(index)));
        pairs.chain(in_every_component(quotient, self.rank).map(|element| sum.upper(&element))).collect()
    }

    /// Whether for each (element, cofactors) these cofactors combine the generators to that element, modulo `Q`.
    ///
    /// With the summands exchanged, the generators of the graph lead in different components, so they are a Gröbner
    /// basis as they stand.
    fn multiplies_out<'a>(
        &self,
        session: &mut Session,
        quotient: &[Polynomial],
        claims: impl Iterator<Item = (&'a Polynomial, Polynomial)>,
    ) -> Result<bool> {
        let sum = DirectSum::new(self.ring, self.generators.len(), self.rank)?;
        let pairs = self.generators.iter().enumerate().map(|(index, g)| sum.pair(&self.unit_vector(index), g));
        let zeros = in_every_component(quotient, self.rank).map(|element| sum.pair(&Polynomial::default(), &element));
        let graph: Vec<Polynomial> = pairs.chain(zeros).collect();
        let claims: Vec<Polynomial> = claims.map(|(element, cofactors)| sum.pair(&cofactors, element)).collect();
        self.side.contains(session, &sum.ring, &graph, &claims)
    }
}
