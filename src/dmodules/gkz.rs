//! The hypergeometric systems of Gelfand, Kapranov and Zelevinsky.

use super::weyl::Weyl;
use crate::algebra::{Polynomial, Ring};
use crate::arithmetic::Scalar;
use crate::driver::Session;
use crate::error::Result;
use crate::ideals::{Elimination, Submodule};
use crate::limits::exponent_overflow;
use crate::monomial::{Exponent, Monomial, Order};

impl Weyl {
    /// The reduced basis for `dp` of the toric ideal of `matrix` in the derivations, and then an Euler operator for
    /// each row, less its entry of `beta`. The rows have been checked as [`weights`](Self::weights).
    pub(crate) fn gkz(
        &self,
        session: &mut Session,
        matrix: &[Vec<i64>],
        beta: &[Polynomial],
    ) -> Result<Vec<Polynomial>> {
        let derivations: Vec<Polynomial> = self
            .pairs
            .iter()
            .map(|&(_, d)| self.ring.variable(d))
            .collect();
        let toric = self.toric_ideal(session, matrix)?;
        let mut generators = self.ring.images(&session.context(), &toric, &derivations)?;
        for (row, value) in matrix.iter().zip(beta) {
            generators.push(
                self.ring
                    .sub(&self.euler_operator(&self.weights(row)?), value),
            );
        }
        Ok(generators)
    }

    /// The relations between the Laurent monomials `t^column`. A last `t` is the inverse of the product of those that
    /// have a negative exponent somewhere.
    fn toric_ideal(&self, session: &mut Session, matrix: &[Vec<i64>]) -> Result<Vec<Polynomial>> {
        let columns = self.pairs.len();
        let field = self.ring.field().prime_field();
        let variables = columns + matrix.len() + 1;
        let names = (0..variables).map(|index| format!("t{index}")).collect();
        let ring = Ring::new(&field, names, Order::degrevlex(variables), Vec::new())?;
        let is_inverted: Vec<bool> = matrix
            .iter()
            .map(|row| row.iter().any(|&entry| entry < 0))
            .collect();
        // The monomial with these exponents, after the last `t` has been multiplied out `inverses` times.
        let monomial = |column: Option<usize>, inverses: i64| {
            let entry = |row: &Vec<i64>| column.map_or(0, |column| row[column]);
            let middle = matrix
                .iter()
                .zip(&is_inverted)
                .map(|(row, &is)| entry(row) + i64::from(is) * inverses);
            let exponents = vec![0; columns]
                .into_iter()
                .chain(middle)
                .chain([inverses])
                .map(Exponent::try_from);
            let exponents = exponents
                .collect::<std::result::Result<Vec<Exponent>, _>>()
                .map_err(|_| exponent_overflow())?;
            Ok(Polynomial::term(Monomial::new(exponents, 0), Scalar::ONE))
        };
        let mut generators = Vec::new();
        for column in 0..columns {
            let inverses = matrix.iter().map(|row| -row[column]).fold(0, i64::max);
            generators.push(ring.sub(&ring.variable(column), &monomial(Some(column), inverses)?));
        }
        if is_inverted.contains(&true) {
            generators.push(ring.sub(&monomial(None, 1)?, &ring.constant(Scalar::ONE)));
        }
        let elimination = Elimination::new(
            &ring,
            (0..variables).map(|variable| variable >= columns).collect(),
        )?;
        let (_, toric) = elimination.apply(session, &Submodule::left(&ring, 1, &generators))?;
        Ok(toric.proper)
    }
}
