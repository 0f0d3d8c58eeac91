//! Rational functions modulo a prime, one parameter after the other, by Zippel's method.
//!
//! At the start of a *stage*, numerators and denominators are known as polynomials in the earlier parameters, while the
//! others have their values at a random *anchor*. Each denominator is scaled to be 1 there. Almost surely, no other
//! monomials in the earlier parameters occur anywhere else.

use super::probes::{Point, Prober};
use super::stage::{Functions, extend};
use super::survey::Survey;
use crate::arithmetic::{Domain, Prime};
use crate::error::Result;
use crate::runtime::Stage;

/// How often a stage is tried with other random values.
const TRIES: usize = 4;

/// All coefficients, unless luck was bad. They have passed a probe at a fresh point.
pub(super) fn interpolate(prober: &mut Prober, survey: &Survey) -> Result<Option<Functions>> {
    let prime = prober.prime;
    let anchor = prober.random_point();
    let fresh = prober.random_point();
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
            .map(|coefficient| domain.constant(probes.value(coefficient, 0).into()))
            .collect(),
        denominators: vec![domain.constant(1_u32.into()); survey.denominator_degrees[0].len()],
    };
    for parameter in (0..domain.width).filter(|&parameter| !survey.is_redundant(parameter)) {
        prober
            .context
            .progress(Stage::Replay, parameter, domain.width);
        let mut extended = None;
        for _ in 0..TRIES {
            extended = extend(prober, survey, &functions, &anchor, parameter)?;
            if extended.is_some() {
                break;
            }
        }
        let Some(extended) = extended else {
            return Ok(None);
        };
        functions = extended;
    }
    functions.restore_redundant(prime, survey, &anchor);
    let denominators: Vec<u32> = functions
        .denominators
        .iter()
        .map(|denominator| denominator.value(prime, &fresh))
        .collect();
    for (coefficient, numerator) in functions.numerators.iter().enumerate() {
        let denominator = denominators[survey.denominators[coefficient] as usize];
        let expected = prime.mul(probes.value(coefficient, 1), denominator);
        if denominator == 0 || numerator.value(prime, &fresh) != expected {
            return Ok(None);
        }
    }
    Ok(Some(functions))
}

impl Functions {
    /// Brings in the parameters that have kept their values at the anchor.
    fn restore_redundant(&mut self, prime: Prime, survey: &Survey, anchor: &Point) {
        for homogeneity in &survey.homogeneities {
            let value = anchor[homogeneity.parameter];
            let orders = &survey.orders[homogeneity.parameter];
            let mut is_restored = vec![false; self.denominators.len()];
            for (coefficient, numerator) in self.numerators.iter_mut().enumerate() {
                let orders = &orders[coefficient];
                *numerator = homogeneity.restore(prime, numerator, value, orders.numerator);
                let number = survey.denominators[coefficient] as usize;
                if !is_restored[number] {
                    is_restored[number] = true;
                    let denominator = &mut self.denominators[number];
                    *denominator =
                        homogeneity.restore(prime, denominator, value, orders.denominator);
                }
            }
        }
    }
}
