//! A basis as some rows of the echelon form of the generators' multiples.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ascent::Ascent;
use super::containment::passes_final_tests;
use super::finite::least_rank;
use super::span::Span;
use crate::algebra::{Polynomial, Ring};
use crate::certify::linear::{self, is_combination};
use crate::certify::{begun, grounds};
use crate::driver::{Grounded, Session};
use crate::error::Result;
use crate::modular::Primes;
use crate::monomial::Monomial;
use crate::program::{LinearSystem, Program};
use crate::runtime::{Context, Verify};
use crate::tuning::operators::{BUDGET_FOR_A_WORD, LEAST_BUDGET};

/// What came of one half of the proof.
enum Half {
    Proved,
    Refuted,
    /// The level does not ask for it, or it took too much work.
    LeftOut,
}

impl Half {
    fn of(holds: bool) -> Self {
        if holds { Self::Proved } else { Self::Refuted }
    }
}

/// The linear system that gives the basis, if the point of `span` tells the truth.
struct Proposal {
    span: Span,
    /// The staircase, without the leads of the cancelled generators.
    leads: Vec<Monomial>,
    system: LinearSystem,
}

/// The reduced left basis for a degree order, in a ring whose variables are all operators.
pub(crate) fn basis_from_multiples(
    session: &mut Session,
    ring: &Ring,
    generators: &[Polynomial],
) -> Result<Grounded> {
    debug_assert!(ring.order().degree().is_some());
    let context = session.context();
    let mut ascent = Ascent::new(session, ring, least_rank(generators), generators)?;
    if let Some(primes) = primes_of_saved_system(session, ring, generators)? {
        ascent.primes = primes;
    }
    loop {
        let Proposal {
            span,
            leads,
            system,
        } = propose(&context, &mut ascent)?;
        let rows = linear::solve(session, system)?;
        if !ascent.has_standard_tails(&rows.value) {
            continue;
        }
        let are_rows_exact = rows.is_proved();
        let basis = Arc::new(with_inverses(&ascent, rows.value));

        let final_tests =
            |session: &mut Session| passes_final_tests(session, &ascent, basis.clone(), generators);
        // An infinite staircase has no other stopping rule than these tests.
        let contains_input = match ascent.standard {
            None => Half::of(final_tests(session)?),
            Some(_) => as_level_allows(session, &basis, final_tests)?,
        };
        let grounds = match contains_input {
            Half::Refuted => continue,
            Half::LeftOut => grounds::RANDOM_POINTS,
            Half::Proved if are_rows_exact => grounds::MULTIPLES,
            Half::Proved => {
                let falls = |session: &mut Session| prove_falls(session, &ascent, &span, &leads);
                match as_level_allows(session, &basis, falls)? {
                    Half::Refuted => continue,
                    Half::LeftOut => grounds::FINAL_TESTS,
                    Half::Proved => grounds::MULTIPLES,
                }
            }
        };
        return Ok(Grounded::new(Arc::unwrap_or_clone(basis), grounds));
    }
}

fn propose(context: &Context, ascent: &mut Ascent) -> Result<Proposal> {
    loop {
        let mut span = ascent.climb(context)?;
        let mut leads = ascent.staircase.clone();
        leads.retain(|lead| ascent.multiples.without_inverses(lead) == *lead);
        if let Some(subsystem) = ascent.subsystem(context, &mut span, &leads)? {
            return Ok(Proposal {
                span,
                leads,
                system: subsystem.system,
            });
        }
    }
}

/// The points that release 1.1 took, if the checkpoint has images of the system that they select.
///
/// Over Q nearly all points select the same multiples. GF(p) has so few that other points may well select others.
fn primes_of_saved_system(
    session: &mut Session,
    ring: &Ring,
    generators: &[Polynomial],
) -> Result<Option<Primes>> {
    if ring.field().prime().is_none() || !begun::anything(session) {
        return Ok(None);
    }
    let input = Program {
        ring: ring.clone(),
        inputs: generators.to_vec(),
        steps: Vec::new(),
    };
    let mut ascent = Ascent::new(session, ring, least_rank(generators), generators)?;
    ascent.primes = session.fixed_primes(&input)?;
    let proposal = propose(&session.context(), &mut ascent)?;
    if !begun::linear_system(session, proposal.system)? {
        return Ok(None);
    }
    session.fixed_primes(&input).map(Some)
}

/// `rows` and those of the cancelled generators that belong to the basis, by rising leading monomial.
fn with_inverses(ascent: &Ascent, mut rows: Vec<Polynomial>) -> Vec<Polynomial> {
    for generator in ascent.multiples.inverses() {
        if ascent.staircase.contains(&generator.terms()[0].monomial) {
            rows.push(generator.clone());
        }
    }
    let order = ascent.ring.order();
    rows.sort_by(|a, b| order.compare(&a.terms()[0].monomial, &b.terms()[0].monomial));
    rows
}

/// One half of the proof of `basis`, as far as the level goes.
fn as_level_allows(
    session: &mut Session,
    basis: &[Polynomial],
    prove: impl FnOnce(&mut Session) -> Result<bool>,
) -> Result<Half> {
    match session.context().options().verify {
        Verify::Modular => Ok(Half::LeftOut),
        Verify::Certified => prove(session).map(Half::of),
        Verify::Exact => {
            let terms = basis.iter().flat_map(Polynomial::terms);
            let words: u64 = terms.map(|term| term.coefficient.bits() / 64).sum();
            let holds = session.run_within(LEAST_BUDGET + BUDGET_FOR_A_WORD * words, prove)?;
            Ok(holds.map_or(Half::LeftOut, Half::of))
        }
    }
}

/// Whether each of `leads` is shown to be the only nonstandard monomial in some combination of the multiples.
///
/// The point has shown that, but it may be special. So the multiples are cut down to their nonstandard terms, and
/// must then have an echelon form in which each of `leads` stands alone. If all their monomials are pivots, that
/// is plain. Else the form is found and multiplied out.
fn prove_falls(
    session: &mut Session,
    ascent: &Ascent,
    span: &Span,
    leads: &[Monomial],
) -> Result<bool> {
    let context = session.context();
    let ring = ascent.ring;
    let is_nonstandard = |monomial: &Monomial| !ascent.is_standard(monomial);
    let multiple = |index| ascent.multiples.row(index);
    let (elements, mut pivots) = span.closed_system(&context, leads, multiple, is_nonstandard)?;
    let cut_down = |index| {
        let kept = |monomial: &Monomial| is_nonstandard(monomial).then(|| monomial.clone());
        ring.import(&multiple(index), kept)
    };
    let rows: Vec<Polynomial> = elements.into_iter().map(cut_down).collect();
    pivots.sort_by(|a, b| ring.order().compare(a, b));
    let places: FxHashMap<&Monomial, usize> = pivots.iter().zip(0..).collect();
    let is_pivot = |monomial| places.contains_key(monomial);
    if rows.iter().flat_map(Polynomial::monomials).all(is_pivot) {
        return Ok(true);
    }

    let system = LinearSystem::of_elements(ring, rows.clone(), pivots.clone());
    let form = linear::solve(session, system)?.value;
    let is_in_form = context.map(&rows, |row| {
        let mut summands = Vec::new();
        for term in row.terms() {
            if let Some(&place) = places.get(&term.monomial) {
                summands.push((&term.coefficient, &form[place]));
            }
        }
        is_combination(&context, ring.field(), row, summands.into_iter())
    })?;
    let stands_alone = |lead: &Monomial| form[places[lead]].monomials().eq([lead]);
    Ok(!is_in_form.contains(&false) && leads.iter().all(stands_alone))
}
