//! Standard monomials: those that no leading monomial of a basis divides.

use rustc_hash::FxHashMap;

use super::Ring;
use crate::error::Result;
use crate::monomial::{Exponent, Monomial};
use crate::runtime::Context;

/// So many monomials are sorted in a few milliseconds.
const SORTED_AT_ONCE: usize = 1 << 14;

impl Ring {
    /// Whether `leads` leave finitely many standard monomials in the free module of this `rank`.
    pub(crate) fn has_finite_staircase(&self, rank: usize, leads: &[Monomial]) -> bool {
        // For each component, the variables of which some power is a multiple of a lead.
        let mut bounded = vec![Vec::new(); rank];
        for lead in leads {
            let variables = &mut bounded[usize::from(lead.component())];
            let mut support = lead.support();
            match (support.next(), support.next()) {
                (None, _) => variables.extend(0..self.variables()),
                (Some(variable), None) => variables.push(variable),
                _ => {}
            }
        }
        for mut variables in bounded {
            variables.sort_unstable();
            variables.dedup();
            if variables.len() < self.variables() {
                return false;
            }
        }
        true
    }

    /// The standard monomials of the free module of this `rank`, rising, if they are finitely many.
    ///
    /// The stated limit on their number holds only for a list that a user asks for, and is not applied here.
    pub(crate) fn standard_monomials(
        &self,
        context: &Context,
        rank: usize,
        leads: &[Monomial],
    ) -> Result<Option<Vec<Monomial>>> {
        if !self.has_finite_staircase(rank, leads) {
            return Ok(None);
        }
        let components: Vec<u16> = (0..rank as u16).collect();
        let variables: Vec<usize> = (0..self.variables()).collect();
        let mut found =
            self.some_standard_monomials(context, leads, &components, &variables, usize::MAX)?;
        if let Some(monomials) = &mut found {
            self.sort_rising(context, monomials)?;
        }
        Ok(found)
    }

    /// Those in the distinct `components` and the rising `variables`, unless they are more than `most`.
    ///
    /// They come depth first, and a product with a later variable before one with an earlier. Stored verdicts on
    /// commutators depend on this sequence.
    pub(crate) fn some_standard_monomials(
        &self,
        context: &Context,
        leads: &[Monomial],
        components: &[u16],
        variables: &[usize],
        most: usize,
    ) -> Result<Option<Vec<Monomial>>> {
        debug_assert!(variables.is_sorted());
        // Each monomial is made once, by raising its first variable. A lead that divides it, and did not before,
        // begins with the very same power.
        let mut by_first_power: FxHashMap<_, Vec<&Monomial>> = FxHashMap::default();
        for lead in leads {
            let alike = by_first_power.entry(first_power(lead)).or_default();
            alike.push(lead);
        }
        let is_standard = |monomial: &Monomial| match by_first_power.get(&first_power(monomial)) {
            Some(leads) => !leads.iter().any(|lead| lead.divides(monomial)),
            None => true,
        };

        let one = Monomial::one(self.variables());
        let units = components.iter().map(|&index| one.with_component(index));
        let mut open: Vec<Monomial> = units.rev().filter(is_standard).collect();
        let mut found = Vec::new();
        while let Some(monomial) = open.pop() {
            context.check()?;
            if found.len() == most {
                return Ok(None);
            }
            let first = monomial.support().next().unwrap_or(self.variables());
            for &variable in variables.iter().take_while(|&&variable| variable <= first) {
                let product = monomial.times_variable(variable)?;
                if is_standard(&product) {
                    open.push(product);
                }
            }
            found.push(monomial);
        }
        Ok(Some(found))
    }

    /// Sorts in pieces, between which the call can be stopped.
    fn sort_rising(&self, context: &Context, monomials: &mut [Monomial]) -> Result<()> {
        let compare = |a: &Monomial, b: &Monomial| self.order().compare(a, b);
        let mut pieces = vec![monomials];
        while let Some(piece) = pieces.pop() {
            context.check()?;
            if piece.len() <= SORTED_AT_ONCE {
                piece.sort_unstable_by(compare);
            } else {
                let (below, _, above) = piece.select_nth_unstable_by(piece.len() / 2, compare);
                pieces.extend([below, above]);
            }
        }
        Ok(())
    }
}

/// The component of `monomial`, and its first variable with its exponent.
fn first_power(monomial: &Monomial) -> (u16, Option<(usize, Exponent)>) {
    let first = monomial.support().next();
    let power = first.map(|variable| (variable, monomial.exponents()[variable]));
    (monomial.component(), power)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::limits::MAX_STANDARD_MONOMIALS;
    use crate::samples::{SKEW, algebra};
    use crate::{Options, runtime};

    /// A search through all products, which has to remember what it has seen.
    fn visit(monomial: Monomial, leads: &[Monomial], found: &mut Vec<Monomial>) {
        if found.contains(&monomial) || leads.iter().any(|lead| lead.divides(&monomial)) {
            return;
        }
        found.push(monomial.clone());
        for variable in (0..3).rev() {
            visit(monomial.times_variable(variable).unwrap(), leads, found);
        }
    }

    #[test]
    fn sequence_is_that_of_a_plain_search() {
        let ring = algebra(SKEW).ring.clone();
        for seed in 0..50 {
            let mut rng = SmallRng::seed_from_u64(seed);
            let mut leads: Vec<Monomial> = (0..3).map(|at| Monomial::power(3, at, 4)).collect();
            for _ in 0..4 {
                leads.push(Monomial::new([(); 3].map(|()| rng.random_range(0..4)), 0));
            }
            let mut expected = Vec::new();
            visit(Monomial::one(3), &leads, &mut expected);
            let up_to = |most| {
                let task = |context: &Context| {
                    ring.some_standard_monomials(context, &leads, &[0], &[0, 1, 2], most)
                };
                runtime::run(&Options::new(), task).unwrap()
            };
            assert_eq!(up_to(expected.len()), Some(expected.clone()), "seed {seed}");
            if let Some(too_few) = expected.len().checked_sub(1) {
                assert_eq!(up_to(too_few), None, "seed {seed}");
            }
        }
    }

    /// A basis of operators lists them on its way, and release 1.1 found such bases.
    #[test]
    fn limit_for_users_does_not_hold_here() {
        let ring = algebra("variables = ['x']").ring.clone();
        let power = Monomial::power(1, 0, 65_000);
        let leads: Vec<Monomial> = (0..65).map(|index| power.with_component(index)).collect();
        let task = |context: &Context| ring.standard_monomials(context, leads.len(), &leads);
        let monomials = runtime::run(&Options::new(), task).unwrap().unwrap();
        assert_eq!(monomials.len(), leads.len() * 65_000);
        assert!(monomials.len() > MAX_STANDARD_MONOMIALS);
    }
}
