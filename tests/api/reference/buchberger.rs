//! Buchberger's algorithm for left ideals over Q, with no criterion and no prime.

use num_rational::BigRational;
use num_traits::One;

use super::rewriter::Rewriter;
use super::samples::Order;
use super::{Terms, add_term};

/// Cases that need more work than this are given up.
const BUDGET: u64 = 20_000;

/// So are those that reach such a monomial, since rewriting its words takes too long.
fn is_too_long(exponents: &[u32]) -> bool {
    exponents.iter().sum::<u32>() > if exponents.len() == 2 { 12 } else { 8 }
}

struct Buchberger<'a> {
    rewriter: &'a mut Rewriter,
    order: Order,
    budget: u64,
}

/// The reduced basis by rising leading monomial, or `None` if it is too much work.
pub fn reduced_basis(
    rewriter: &mut Rewriter,
    order: Order,
    generators: &[Terms],
) -> Option<Vec<Terms>> {
    let mut state = Buchberger {
        rewriter,
        order,
        budget: BUDGET,
    };
    let mut basis = state.complete(generators)?;
    basis.sort_by_key(|element| order.key(state.lead(element)));
    let mut reduced = Vec::new();
    for element in basis {
        // Only a smaller leading monomial can divide a term of this element.
        if !reduced
            .iter()
            .any(|kept| divides(state.lead(kept), state.lead(&element)))
        {
            reduced.push(state.normal_form(element, &reduced)?);
        }
    }
    Some(reduced)
}

fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

impl Buchberger<'_> {
    fn lead<'t>(&self, element: &'t Terms) -> &'t Vec<u32> {
        element
            .keys()
            .max_by_key(|exponents| self.order.key(exponents))
            .unwrap()
    }

    fn complete(&mut self, generators: &[Terms]) -> Option<Vec<Terms>> {
        let mut basis = Vec::<Terms>::new();
        let mut pending = generators.to_vec();
        let mut pairs: Vec<(Vec<u32>, [usize; 2])> = Vec::new();
        loop {
            while let Some(candidate) = pending.pop() {
                let rest = self.normal_form(candidate, &basis)?;
                if !rest.is_empty() {
                    let lead = self.lead(&rest);
                    let lcm = |old| {
                        self.lead(old)
                            .iter()
                            .zip(lead)
                            .map(|(a, b)| *a.max(b))
                            .collect()
                    };
                    pairs.extend(
                        basis
                            .iter()
                            .enumerate()
                            .map(|(index, old)| (lcm(old), [index, basis.len()])),
                    );
                    basis.push(self.multiple(&rest, lead, &BigRational::one())?);
                }
            }
            pairs.sort_by_cached_key(|pair| std::cmp::Reverse(self.order.key(&pair.0)));
            let Some((lcm, [first, second])) = pairs.pop() else {
                return Some(basis);
            };
            let mut difference = self.multiple(&basis[first], &lcm, &BigRational::one())?;
            self.cancel(&mut difference, &lcm, &basis[second])?;
            pending.push(difference);
        }
    }

    /// The left multiple of `element` that has this leading term.
    fn multiple(
        &mut self,
        element: &Terms,
        lead: &[u32],
        coefficient: &BigRational,
    ) -> Option<Terms> {
        if element
            .keys()
            .map(Vec::as_slice)
            .chain([lead])
            .any(is_too_long)
        {
            return None;
        }
        let quotient = lead
            .iter()
            .zip(self.lead(element))
            .map(|(a, b)| a - b)
            .collect();
        let mut product = self
            .rewriter
            .multiply(&Terms::from([(quotient, BigRational::one())]), element);
        let scale = coefficient / &product[lead];
        product.values_mut().for_each(|value| *value *= &scale);
        self.budget = self.budget.checked_sub(
            product
                .values()
                .map(|value| 1 + value.numer().bits() / 16)
                .sum(),
        )?;
        Some(product)
    }

    fn cancel(&mut self, element: &mut Terms, monomial: &[u32], reducer: &Terms) -> Option<()> {
        for (exponents, coefficient) in self.multiple(reducer, monomial, &-&element[monomial])? {
            add_term(element, exponents, coefficient);
        }
        Some(())
    }

    fn normal_form(&mut self, mut element: Terms, basis: &[Terms]) -> Option<Terms> {
        let leads: Vec<_> = basis.iter().map(|reducer| self.lead(reducer)).collect();
        let mut rest = Terms::new();
        while !element.is_empty() {
            let lead = self.lead(&element).clone();
            match leads.iter().position(|divisor| divides(divisor, &lead)) {
                Some(index) => self.cancel(&mut element, &lead, &basis[index])?,
                None => rest.extend(element.remove_entry(&lead)),
            }
        }
        Some(rest)
    }
}
