//! The pairs that Buchberger's algorithm has yet to reduce, pruned by the criteria of Gebauer and Möller.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::budget::{Attempt, Budget};
use super::reducers::{ElementId, Reducers};
use crate::algebra::{Conflicts, Footprint, Ring};
use crate::monomial::{Digest, Exponent, MonomialId};

/// The work of weighing one element as the partner of another.
const CANDIDATE: u64 = 10;

/// When something is due: by rising degree, and then by rising monomial.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub(super) degree: i64,
    pub(super) monomial: MonomialId,
}

impl Turn {
    pub(super) fn compare(self, other: Self, reducers: &Reducers) -> Ordering {
        let by_monomial = || {
            reducers
                .table()
                .compare(reducers.rows.ring().order(), self.monomial, other.monomial)
        };
        self.degree.cmp(&other.degree).then_with(by_monomial)
    }
}

pub(super) struct Pair {
    pub(super) elements: [ElementId; 2],
    /// Its monomial is the least common multiple of the two leads.
    pub(super) turn: Turn,
    digest: Digest,
}

/// What the criteria need to know of an element.
struct Profile {
    lead: MonomialId,
    digest: Digest,
    /// The variables of the leading monomial, with their exponents.
    powers: SmallVec<[(u16, Exponent); 4]>,
    ecart: i64,
    is_term: bool,
    /// A vector has none, since two cannot be multiplied. Nor has an operator, which fails to commute with coefficients.
    footprint: Option<Footprint>,
}

/// A possible partner of a new element. In this order a divisor of an lcm comes before it, and among equal ones a
/// settled pair comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The degree of the lcm over the new leading monomial.
    excess: u64,
    is_needed: bool,
    element: ElementId,
}

impl Profile {
    fn powers(&self) -> impl Iterator<Item = (usize, Exponent)> {
        self.powers
            .iter()
            .map(|&(variable, exponent)| (variable.into(), exponent))
    }

    /// Whether the lead divides the least common multiple of two monomials in its component.
    fn divides_lcm(&self, a: &[Exponent], b: &[Exponent]) -> bool {
        self.powers()
            .all(|(variable, exponent)| exponent <= a[variable].max(b[variable]))
    }

    fn commutes_with(&self, other: &Self) -> bool {
        let footprints = self.footprint.zip(other.footprint);
        footprints.is_some_and(|(a, b)| a.commutes_with(b))
    }
}

pub(super) struct Pairs {
    /// By element.
    profiles: Vec<Profile>,
    /// The elements whose leading monomial no later one divides.
    pub(super) minimal: Vec<ElementId>,
    /// The next one comes last.
    pub(super) waiting: Vec<Pair>,
    conflicts: Conflicts,
    /// Whether a product of terms is always a term.
    keeps_terms: bool,
    /// Whether that is so, and all elements so far are terms.
    has_only_terms: bool,
}

impl Pairs {
    pub(super) fn new(ring: &Ring) -> Self {
        let has_tails = ring
            .relations()
            .iter()
            .any(|relation| !relation.tail.is_zero());
        let keeps_terms = !has_tails && !ring.has_operators();
        Self {
            profiles: Vec::new(),
            minimal: Vec::new(),
            waiting: Vec::new(),
            conflicts: Conflicts::new(ring),
            keeps_terms,
            has_only_terms: keeps_terms,
        }
    }

    /// Takes in the latest element of `reducers`, whose degree under `weights` exceeds that of its lead by `ecart`.
    pub(super) fn insert(
        &mut self,
        budget: &mut Budget,
        reducers: &mut Reducers,
        element: ElementId,
        ecart: i64,
        weights: &[i64],
    ) -> Attempt<()> {
        debug_assert_eq!(element.index(), self.profiles.len());
        budget.spend(CANDIDATE * self.minimal.len() as u64 + 2 * self.waiting.len() as u64)?;
        let new = self.profile(reducers, element, ecart);
        self.has_only_terms &= new.is_term;
        self.drop_chained(reducers, &new);
        for partner in self.partners(budget, reducers, &new)? {
            let table = &mut reducers.rows.products.table;
            let other = &self.profiles[partner.index()];
            let lcm = table.lcm(other.lead, new.lead);
            let turn = Turn {
                degree: table.degree(lcm, weights) + ecart.max(other.ecart),
                monomial: lcm,
            };
            let pair = Pair {
                elements: [partner, element],
                turn,
                digest: table.digest(lcm),
            };
            let place = self
                .waiting
                .partition_point(|waiting| waiting.turn.compare(turn, reducers).is_gt());
            budget.spend((self.waiting.len() - place) as u64)?;
            self.waiting.insert(place, pair);
            budget.spend(CANDIDATE * weights.len() as u64)?;
        }
        let table = reducers.table();
        self.minimal.retain(|other| {
            let other = &self.profiles[other.index()];
            let is_multiple = table.sieve().may_divide(new.digest, other.digest)
                && table.divides(new.lead, other.lead);
            !is_multiple
        });
        self.minimal.push(element);
        self.profiles.push(new);
        Ok(())
    }

    /// Takes note of the latest element of `reducers`, which enters no pair.
    pub(super) fn pass_over(&mut self, reducers: &Reducers, element: ElementId) {
        self.profiles.push(self.profile(reducers, element, 0));
    }

    fn profile(&self, reducers: &Reducers, element: ElementId, ecart: i64) -> Profile {
        let table = reducers.table();
        let row = reducers.row(element);
        let powers = |monomial| {
            (0..)
                .zip(table.exponents(monomial).iter().copied())
                .filter(|&(_, exponent)| exponent > 0)
        };
        let has_operators = reducers.rows.ring().has_operators();
        let is_vector = row.iter().any(|entry| table.component(entry.monomial) != 0);
        let footprint = if has_operators || is_vector {
            None
        } else {
            let all_powers = row.iter().flat_map(|entry| powers(entry.monomial));
            let variables = all_powers.map(|(variable, _)| usize::from(variable));
            Some(self.conflicts.footprint(variables))
        };
        let lead = row[0].monomial;
        let is_term = row.len() == 1;
        Profile {
            lead,
            digest: table.digest(lead),
            powers: powers(lead).collect(),
            ecart,
            is_term,
            footprint,
        }
    }

    /// The chain criterion: a pair is settled if the `new` element lies strictly between its two.
    fn drop_chained(&mut self, reducers: &Reducers, new: &Profile) {
        let table = reducers.table();
        self.waiting.retain(|pair| {
            let is_closer = |element: ElementId| {
                let lead = table.exponents(self.profiles[element.index()].lead);
                let leads = lead.iter().zip(table.exponents(new.lead));
                leads
                    .zip(table.exponents(pair.turn.monomial))
                    .any(|((a, b), lcm)| a.max(b) < lcm)
            };
            let is_chained = table.sieve().may_divide(new.digest, pair.digest)
                && table.divides(new.lead, pair.turn.monomial)
                && pair.elements.into_iter().all(is_closer);
            !is_chained
        });
    }

    /// The elements whose lcm with `new` is minimal, one for each lcm, less those whose pair is known to reduce to
    /// zero: that of two terms, or by the product criterion, which holds only for elements that commute with each
    /// other.
    fn partners(
        &self,
        budget: &mut Budget,
        reducers: &Reducers,
        new: &Profile,
    ) -> Attempt<Vec<ElementId>> {
        let table = reducers.table();
        let lead = table.exponents(new.lead);
        let in_component = |id: &&ElementId| {
            table.component(self.profiles[id.index()].lead) == table.component(new.lead)
        };
        let is_needed = |other: &Profile| {
            let are_terms = self.keeps_terms && new.is_term && other.is_term;
            let is_coprime = || other.powers().all(|(variable, _)| lead[variable] == 0);
            let is_settled = are_terms || (new.commutes_with(other) && is_coprime());
            !is_settled
        };
        let mut minimal = self.minimal.iter().map(|id| &self.profiles[id.index()]);
        if self.has_only_terms || !minimal.any(is_needed) {
            return Ok(Vec::new());
        }
        let candidate = |&id: &ElementId| {
            let other = &self.profiles[id.index()];
            let excess: u64 = other
                .powers()
                .map(|(v, exponent)| u64::from(exponent.saturating_sub(lead[v])))
                .sum();
            Candidate {
                excess,
                is_needed: is_needed(other),
                element: id,
            }
        };
        let mut candidates: Vec<_> = self
            .minimal
            .iter()
            .filter(in_component)
            .map(candidate)
            .collect();
        candidates.sort_unstable();
        let mut kept = Vec::<&Profile>::new();
        let mut partners = Vec::new();
        for candidate in candidates {
            let other = &self.profiles[candidate.element.index()];
            if candidate.is_needed {
                let divisor = kept
                    .iter()
                    .position(|smaller| smaller.divides_lcm(lead, table.exponents(other.lead)));
                budget.spend(CANDIDATE + 3 * divisor.unwrap_or(kept.len()) as u64)?;
                if divisor.is_some() {
                    continue;
                }
                partners.push(candidate.element);
            }
            kept.push(other);
        }
        Ok(partners)
    }
}
