//! Rational functions modulo a prime, one parameter after the other, by Zippel's method.
//!
//! At the start of a *stage*, numerators and denominators are known as polynomials in the earlier parameters, while the
//! others have their values at a random *anchor*. Each denominator is scaled to be 1 there. Almost surely, no other
//! monomials in the earlier parameters occur anywhere else.

use super::probes::{Point, Prober};
use super::stage::extend;
use super::survey::Survey;
use crate::arithmetic::{Domain, Multivariate, Prime};
use crate::error::Result;
use crate::runtime::Stage;

/// How often a stage is tried with other random values.
const TRIES: usize = 4;

pub(super) struct Functions {
    /// By coefficient.
    pub(super) numerators: Vec<Multivariate>,
    /// As the survey numbers them.
    pub(super) denominators: Vec<Multivariate>,
}

/// All coefficients, unless luck was bad. They have passed a probe at a fresh point.
pub(super) fn interpolate(prober: &mut Prober, survey: &Survey) -> Result<Option<Functions>> {
    let (prime, anchor, fresh) = (prober.prime, prober.random_point(), prober.random_point());
    let probes = prober.probe(&[anchor.clone(), fresh.clone()])?;
    if !probes.is_valid(0) || !probes.is_valid(1) {
        return Ok(None);
    }
    let domain = Domain {
        prime: Some(prime),
        width: prober.parameters(),
    };
    let mut functions = Functions {
        numerators: (0..prober.coefficients())
            .map(|own| domain.constant(probes.value(own, 0).into()))
            .collect(),
        denominators: vec![domain.constant(1_u32.into()); survey.denominator_degrees[0].len()],
    };
    for parameter in (0..domain.width).filter(|&parameter| !survey.is_redundant(parameter)) {
        prober
            .context
            .progress(Stage::Replay, parameter, domain.width);
        let mut tries = (0..TRIES).map(|_| extend(prober, survey, &functions, &anchor, parameter));
        let Some(extended) = tries.find_map(Result::transpose).transpose()? else {
            return Ok(None);
        };
        functions = extended;
    }
    functions.restore_redundant(prime, survey, &anchor);
    let denominators: Vec<u32> = functions
        .denominators
        .iter()
        .map(|own| own.value(prime, &fresh))
        .collect();
    let agrees = |(coefficient, numerator): (usize, &Multivariate)| {
        let denominator = denominators[survey.denominators[coefficient] as usize];
        denominator != 0
            && numerator.value(prime, &fresh)
                == prime.mul(probes.value(coefficient, 1), denominator)
    };
    Ok(functions
        .numerators
        .iter()
        .enumerate()
        .all(agrees)
        .then_some(functions))
}

impl Functions {
    /// Brings in the parameters that have kept their values at the anchor.
    fn restore_redundant(&mut self, prime: Prime, survey: &Survey, anchor: &Point) {
        for homogeneity in &survey.homogeneities {
            let (value, orders) = (
                anchor[homogeneity.parameter],
                &survey.orders[homogeneity.parameter],
            );
            let mut is_restored = vec![false; self.denominators.len()];
            for ((numerator, &number), &[above, below]) in self
                .numerators
                .iter_mut()
                .zip(&survey.denominators)
                .zip(orders)
            {
                *numerator = homogeneity.restore(prime, numerator, value, above);
                if !std::mem::replace(&mut is_restored[number as usize], true) {
                    let denominator = &mut self.denominators[number as usize];
                    *denominator = homogeneity.restore(prime, denominator, value, below);
                }
            }
        }
    }
}
