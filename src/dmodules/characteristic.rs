//! What the filtration by the order of operators shows: the characteristic ideal, the rank and the singular locus.

use num_bigint::BigUint;

use super::rings::commutative;
use super::weyl::Weyl;
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::{Error, ErrorKind, Result};
use crate::ideals::{Elimination, Staircase, Submodule};
use crate::monomial::{Block, Monomial, Order};
use crate::program::{Fate, Program, Step, Transfer};
use crate::roots::distinct_factors;

impl Weyl {
    /// 1 on the derivations, and 0 on the others.
    fn order_weights(&self) -> Vec<i64> {
        let mut weights = vec![0; self.ring.variables()];
        for &(_, derivation) in &self.pairs {
            weights[derivation] = 1;
        }
        weights
    }

    /// The algebra under an order that compares the order of operators first, and then as `dp`.
    fn filtered(&self) -> Result<Ring> {
        self.ordered_by(vec![Block::Weights(self.order_weights())])
    }

    /// The algebra under an order that compares by `blocks` first, and then as `dp`.
    fn ordered_by(&self, mut blocks: Vec<Block>) -> Result<Ring> {
        // Without variables, `dp` has no block.
        blocks.extend_from_slice(Order::degrevlex(self.ring.variables()).blocks());
        self.ring.with_order(Order::new(self.ring.names(), blocks)?)
    }

    /// The commutative algebra of the principal symbols.
    pub(crate) fn symbols(&self) -> Result<Ring> {
        commutative(&self.ring)
    }
}

impl Submodule<'_> {
    /// The reduced basis in `target`, a commutative algebra, of the module of the members' principal symbols.
    fn principal_symbols(
        &self,
        session: &mut Session,
        weyl: &Weyl,
        target: &Ring,
    ) -> Result<Vec<Polynomial>> {
        let ring = weyl.filtered()?;
        let inputs = self
            .preimage_generators(&[])
            .into_iter()
            .map(|generator| ring.sum(generator.into_terms()))
            .collect();
        let identity = Transfer::new(target, (0..ring.variables()).map(Fate::Becomes).collect());
        let symbols = Step::Transfer(Transfer {
            initial_form: Some(weyl.order_weights()),
            ..identity
        });
        let basis = || Step::Basis { two_sided: false };
        self.side.evaluate(
            session,
            Program {
                ring,
                inputs,
                steps: vec![basis(), symbols, basis()],
            },
        )
    }

    /// The reduced basis of the annihilator of the quotient's graded module, in the algebra of [`Weyl::symbols`].
    pub(crate) fn characteristic_ideal(
        &self,
        session: &mut Session,
        weyl: &Weyl,
    ) -> Result<Vec<Polynomial>> {
        let ring = weyl.symbols()?;
        let symbols = self.principal_symbols(session, weyl, &ring)?;
        if self.rank == 1 {
            return Ok(symbols);
        }
        let module = Submodule::left(&ring, self.rank, &symbols);
        let mut ideal = vec![ring.constant(Scalar::ONE)];
        for component in 0..self.rank {
            let colon = module
                .colon(session, &module.unit_vector(component))?
                .proper;
            ideal = Submodule::left(&ring, 1, &ideal)
                .intersection(session, &Submodule::left(&ring, 1, &colon))?
                .proper;
        }
        Ok(ideal)
    }

    /// The dimension of the quotient over the rational functions, if it is finite.
    ///
    /// For an order that compares the derivations before all else, a basis is one over the rational functions too.
    pub(crate) fn holonomic_rank(
        &self,
        session: &mut Session,
        weyl: &Weyl,
    ) -> Result<Option<BigUint>> {
        let count = weyl.pairs.len();
        let mut blocks = vec![Block::Weights(weyl.order_weights())];
        for &(_, derivation) in weyl.pairs.iter().rev() {
            blocks.push(Block::Weights(
                (0..=derivation)
                    .map(|variable| -i64::from(variable == derivation))
                    .collect(),
            ));
        }
        blocks.push(Block::Component { ascending: true });
        let leads = self.leading_terms(session, &weyl.ordered_by(blocks)?)?;

        let names = weyl
            .pairs
            .iter()
            .map(|&(_, d)| self.ring.names()[d].clone())
            .collect();
        let derivations = Ring::new(
            self.ring.field(),
            names,
            Order::degrevlex(count),
            Vec::new(),
        )?;
        let part = |lead: &Monomial| {
            Monomial::new(
                weyl.pairs.iter().map(|&(_, d)| lead.exponents()[d]),
                lead.component(),
            )
        };
        let leads = leads.iter().filter_map(Polynomial::leading_monomial);
        let leads: Vec<Polynomial> = leads
            .map(|lead| Polynomial::term(part(lead), Scalar::ONE))
            .collect();
        Staircase::new(&Submodule::left(&derivations, self.rank, &leads)).size(&session.context())
    }
}

impl Weyl {
    /// Coprime polynomials without square factors, as elements of the algebra, whose product vanishes on the singular
    /// locus of a system with this `characteristic` ideal.
    ///
    /// That locus is the projection of the points of the characteristic variety at which some derivation has the value
    /// 1.
    pub(super) fn singular_factors(
        &self,
        session: &mut Session,
        characteristic: Vec<Polynomial>,
    ) -> Result<Vec<Polynomial>> {
        let order = Order::degrevlex(self.ring.variables());
        let ring = self.symbols()?.with_order(order)?;
        let ideal: Vec<Polynomial> = characteristic
            .into_iter()
            .map(|symbol| ring.sum(symbol.into_terms()))
            .collect();
        let projection = Elimination::new(
            &ring,
            self.order_weights()
                .iter()
                .map(|&weight| weight > 0)
                .collect(),
        )?;
        let mut factors = Vec::new();
        for &(_, derivation) in &self.pairs {
            let chart = [
                &ideal[..],
                &[ring.sub(&ring.variable(derivation), &ring.constant(Scalar::ONE))],
            ]
            .concat();
            let (_, image) = projection.apply(session, &Submodule::left(&ring, 1, &chart))?;
            let infinite = || {
                Error::new(
                    ErrorKind::NoSolution,
                    "the system has infinite holonomic rank",
                )
            };
            factors.push(image.proper.into_iter().next().ok_or_else(infinite)?);
        }
        let context = session.context();
        let factors = distinct_factors(&context, projection.subalgebra(), &factors)?;
        let coordinates: Vec<Polynomial> = self
            .pairs
            .iter()
            .map(|&(x, _)| self.ring.variable(x))
            .collect();
        self.ring.images(&context, &factors, &coordinates)
    }
}
