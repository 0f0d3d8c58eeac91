//! The Weyl closure `Q(x)·I ∩ D` of a system of finite rank, after Tsai.
//!
//! Away from its singular locus a system has no torsion. So if `f` vanishes on that locus, the closure is the kernel of
//! the map to the localization at `f`. For a solution `u`, the localization is the integral over a new variable `v` of
//! the system for `u·δ(v - 1/f)`.
//!
//! That integral grows exponentially with the number of factors of `f`. So a holonomic system loses its torsion along
//! one factor after the other. Any other system may have no b-function until the whole locus is taken out.

use super::powers::derivative;
use super::restriction::{Direction, Restriction};
use super::rings::weyl_relations;
use super::weyl::Weyl;
use crate::algebra::{Polynomial, Ring, fresh_name};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::Result;
use crate::ideals::{Staircase, Submodule};
use crate::monomial::Order;

impl Submodule<'_> {
    /// The reduced basis of the Weyl closure of a left ideal or module.
    pub(crate) fn weyl_closure(
        &self,
        session: &mut Session,
        weyl: &Weyl,
    ) -> Result<Vec<Polynomial>> {
        let context = session.context();
        let characteristic = self.characteristic_ideal(session, weyl)?;
        let symbols = weyl.symbols()?;
        let dimension =
            Staircase::new(&Submodule::left(&symbols, 1, &characteristic)).dimension(&context)?;
        let is_holonomic = dimension.is_none_or(|dimension| dimension <= weyl.pairs.len());
        let mut factors = weyl.singular_factors(session, characteristic)?.into_iter();
        let Some(mut f) = factors.next() else {
            return Ok(self.basis(session)?.proper);
        };
        if !is_holonomic {
            for factor in factors.by_ref() {
                f = self.ring.multiply(&context, &f, &factor)?;
            }
        }
        let mut closure = self.saturation(session, weyl, &f)?;
        for factor in factors {
            closure = Submodule::left(self.ring, self.rank, &closure)
                .saturation(session, weyl, &factor)?;
        }
        Ok(closure)
    }

    /// The reduced basis of all that a power of the polynomial `f` multiplies into this module.
    fn saturation(
        &self,
        session: &mut Session,
        weyl: &Weyl,
        f: &Polynomial,
    ) -> Result<Vec<Polynomial>> {
        let context = session.context();
        let v = self.ring.variables();
        let names = ["v", "Dv"]
            .map(|name| fresh_name(self.ring.names(), name, ""))
            .to_vec();
        let ring = self.ring.tensor(&Ring::new(
            self.ring.field(),
            names,
            Order::degrevlex(2),
            weyl_relations(1, 2),
        )?)?;
        let f = f.embedded(0, v + 2);
        let times = |left: &Polynomial, right: &Polynomial| ring.multiply(&context, left, right);

        // On the product with δ, the operator `D - (∂f/∂x)*Dv*v^2` differentiates `u` alone.
        let flow = times(
            &ring.variable(v + 1),
            &times(&ring.variable(v), &ring.variable(v))?,
        )?;
        let mut images: Vec<Polynomial> = (0..v).map(|variable| ring.variable(variable)).collect();
        for &(x, d) in &weyl.pairs {
            images[d] = ring.sub(&images[d], &times(&derivative(&ring, &f, x), &flow)?);
        }
        let mut generators = ring.images(&context, self.generators.iter().copied(), &images)?;
        let support = ring.sub(&ring.constant(Scalar::ONE), &times(&f, &ring.variable(v))?);
        for component in 0..self.rank as u16 {
            generators.push(support.map_monomials(|monomial| monomial.with_component(component)));
        }

        let integration = Restriction::new(&Weyl::recognise(&ring)?, &[v], Direction::Integration)?;
        integration.ideal(session, &Submodule::left(&ring, self.rank, &generators))
    }
}
