//! A basis as some rows of the echelon form of the generators' multiples.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ascent::Ascent;
use super::linear::is_combination;
use super::span::Span;
use crate::algebra::{Polynomial, Ring};
use crate::driver::Session;
use crate::error::Result;
use crate::modular::{Program, Step};
use crate::monomial::Monomial;
use crate::runtime::{Guarantee, Verify};

/// The work that `exact` may spend on each half of a proof: about two minutes of a core, and as much again for each
/// million words of the basis. Exact products cost the square of their length, so a proof can outgrow its basis.
const LEAST_BUDGET: u64 = 1 << 32;
const BUDGET_FOR_A_WORD: u64 = 1 << 12;

impl Session<'_> {
    /// The reduced left basis for a degree order, in a ring whose variables are all operators.
    pub(super) fn basis_from_multiples(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
    ) -> Result<Vec<Polynomial>> {
        let components = generators
            .iter()
            .flat_map(Polynomial::monomials)
            .map(|own| usize::from(own.component()));
        let (context, rank) = (self.context(), components.max().unwrap_or(0) + 1);
        let mut ascent = Ascent::new(self, ring, rank, generators)?;
        loop {
            let mut span = ascent.climb(&context)?;
            let is_cancelled = |lead: &Monomial| ascent.multiples.without_inverses(lead) != *lead;
            let leads: Vec<Monomial> = ascent
                .staircase
                .iter()
                .filter(|lead| !is_cancelled(lead))
                .cloned()
                .collect();
            let Some(system) = ascent.system(&context, &mut span, &leads)? else {
                continue;
            };
            let (rows, is_exact) = self.solve_system(system.program)?;
            if !rows
                .iter()
                .flat_map(|row| row.monomials().skip(1))
                .all(|monomial| ascent.is_standard(monomial))
            {
                continue;
            }
            let inverses = ascent
                .multiples
                .inverses()
                .filter(|own| ascent.staircase.contains(&own.terms()[0].monomial));
            let mut basis: Vec<Polynomial> = rows.into_iter().chain(inverses.cloned()).collect();
            basis.sort_by(|a, b| {
                ring.order()
                    .compare(&a.terms()[0].monomial, &b.terms()[0].monomial)
            });
            let basis = Arc::new(basis);
            let contains = |session: &mut Session| {
                session.passes_final_tests(&ascent, basis.clone(), generators)
            };
            // An infinite staircase has no other stopping rule than these tests.
            let verdict = if ascent.standard.is_none() {
                Some(contains(self)?)
            } else {
                self.as_level_allows(&basis, contains)?
            };
            match verdict {
                Some(true) => {}
                Some(false) => continue,
                None => self.weaken(Guarantee::Probable),
            }
            if verdict.is_some() && !is_exact {
                match self.as_level_allows(&basis, |session| {
                    session.prove_falls(&ascent, &span, &leads)
                })? {
                    Some(true) => {}
                    Some(false) => continue,
                    None => self.weaken(Guarantee::Containing),
                }
            }
            return Ok(Arc::unwrap_or_clone(basis));
        }
    }

    /// The verdict of one half of the proof of `basis`, unless the level leaves it out.
    fn as_level_allows(
        &mut self,
        basis: &[Polynomial],
        prove: impl FnOnce(&mut Session) -> Result<bool>,
    ) -> Result<Option<bool>> {
        let words: u64 = basis
            .iter()
            .flat_map(Polynomial::terms)
            .map(|term| term.coefficient.bits() / 64)
            .sum();
        let budget = LEAST_BUDGET + BUDGET_FOR_A_WORD * words;
        match self.context().options().verify {
            Verify::Modular => Ok(None),
            Verify::Certified => prove(self).map(Some),
            Verify::Exact => self.bounded(budget, prove),
        }
    }

    /// Whether each of `leads` is shown to be the only nonstandard monomial in some combination of the multiples.
    ///
    /// The point has shown that, but it may be special. So the multiples are cut down to their nonstandard terms, and
    /// must then have an echelon form in which each of `leads` stands alone. If all their monomials are pivots, that
    /// is plain. Else the form is found and multiplied out.
    fn prove_falls(&mut self, ascent: &Ascent, span: &Span, leads: &[Monomial]) -> Result<bool> {
        let (context, ring) = (self.context(), ascent.ring.clone().with_actions(Vec::new()));
        let is_open = |monomial: &Monomial| !ascent.is_standard(monomial);
        let (elements, mut pivots) =
            span.closed_system(&context, leads, |row| ascent.multiples.row(row), is_open)?;
        let cut = |row: usize| {
            ring.import(&ascent.multiples.row(row), |own| {
                is_open(own).then(|| own.clone())
            })
        };
        let inputs: Vec<Polynomial> = elements.into_iter().map(cut).collect();
        pivots.sort_by(|a, b| ring.order().compare(a, b));
        let places: FxHashMap<&Monomial, usize> = pivots.iter().zip(0..).collect();
        if inputs
            .iter()
            .flat_map(Polynomial::monomials)
            .all(|monomial| places.contains_key(monomial))
        {
            return Ok(true);
        }
        let steps = vec![Step::Echelon {
            leads: pivots.clone(),
        }];
        let (form, _) = self.solve_system(Program {
            ring: ring.clone(),
            inputs: inputs.clone(),
            steps,
        })?;
        let in_form = context.map(&inputs, |input| {
            let summands = input
                .terms()
                .iter()
                .filter_map(|term| Some((&term.coefficient, &form[*places.get(&term.monomial)?])));
            is_combination(&context, ring.field(), input, summands)
        })?;
        Ok(!in_form.contains(&false)
            && leads
                .iter()
                .all(|lead| form[places[lead]].monomials().eq([lead])))
    }
}
