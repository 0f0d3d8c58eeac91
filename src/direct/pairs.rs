//! The pairs that Buchberger's algorithm has yet to reduce, pruned by the criteria of Gebauer and Möller.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::budget::{Attempt, Budget};
use super::reducers::{ElementId, Reducers};
use crate::algebra::Ring;
use crate::monomial::{Digest, MonomialId};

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
    powers: SmallVec<[(u16, u16); 4]>,
    ecart: i64,
    is_term: bool,
    /// For an element in component 0: a bit for each variable that occurs, and one for each that fails to commute with
    /// one of those. Vectors cannot be multiplied with each other, and operators do not commute with coefficients.
    commutation: Option<(u128, u128)>,
}

impl Profile {
    fn powers(&self) -> impl Iterator<Item = (usize, u16)> {
        self.powers
            .iter()
            .map(|&(variable, exponent)| (variable.into(), exponent))
    }

    /// Whether the lead divides the least common multiple of two monomials in its component.
    fn divides_lcm(&self, a: &[u16], b: &[u16]) -> bool {
        self.powers()
            .all(|(variable, exponent)| exponent <= a[variable].max(b[variable]))
    }

    fn commutes_with(&self, other: &Self) -> bool {
        self.commutation
            .zip(other.commutation)
            .is_some_and(|((variables, _), (_, conflicts))| variables & conflicts == 0)
    }
}

pub(super) struct Pairs {
    /// By element.
    profiles: Vec<Profile>,
    /// The elements whose leading monomial no later one divides.
    pub(super) minimal: Vec<ElementId>,
    /// The next one comes last.
    pub(super) waiting: Vec<Pair>,
    /// For each variable, the bits of those that it does not commute with.
    conflicts: Vec<u128>,
    /// Whether a product of terms is always a term.
    keeps_terms: bool,
    /// Whether that is so, and all elements so far are terms.
    has_only_terms: bool,
}

fn bit(variable: usize) -> u128 {
    1 << (variable % 128)
}

impl Pairs {
    pub(super) fn new(ring: &Ring) -> Self {
        let mut conflicts = vec![0; ring.variables()];
        for relation in ring.relations() {
            conflicts[relation.earlier] |= bit(relation.later);
            conflicts[relation.later] |= bit(relation.earlier);
        }
        let keeps_terms = !ring.has_operators()
            && ring
                .relations()
                .iter()
                .all(|relation| relation.tail.is_zero());
        Self {
            profiles: Vec::new(),
            minimal: Vec::new(),
            waiting: Vec::new(),
            conflicts,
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
            let (table, other) = (
                &mut reducers.rows.products.table,
                &self.profiles[partner.index()],
            );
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
            !(table.sieve().may_divide(new.digest, other.digest)
                && table.divides(new.lead, other.lead))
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
        let (table, row) = (reducers.table(), reducers.row(element));
        let powers = |monomial| {
            (0..)
                .zip(table.exponents(monomial).iter().copied())
                .filter(|power| power.1 > 0)
        };
        let has_operators = reducers.rows.ring().has_operators();
        let commutation = (!has_operators
            && row.iter().all(|entry| table.component(entry.monomial) == 0))
        .then(|| {
            let occurring = row
                .iter()
                .flat_map(|entry| powers(entry.monomial))
                .map(|power| usize::from(power.0));
            occurring.fold((0, 0), |(variables, conflicts), v| {
                (variables | bit(v), conflicts | self.conflicts[v])
            })
        });
        let (lead, is_term) = (row[0].monomial, row.len() == 1);
        Profile {
            lead,
            digest: table.digest(lead),
            powers: powers(lead).collect(),
            ecart,
            is_term,
            commutation,
        }
    }

    /// The chain criterion: a pair is settled if the `new` element lies strictly between its two.
    fn drop_chained(&mut self, reducers: &Reducers, new: &Profile) {
        let table = reducers.table();
        self.waiting.retain(|pair| {
            let is_closer = |element: ElementId| {
                let leads = table
                    .exponents(self.profiles[element.index()].lead)
                    .iter()
                    .zip(table.exponents(new.lead));
                leads
                    .zip(table.exponents(pair.turn.monomial))
                    .any(|((a, b), lcm)| a.max(b) < lcm)
            };
            !(table.sieve().may_divide(new.digest, pair.digest)
                && table.divides(new.lead, pair.turn.monomial)
                && pair.elements.into_iter().all(is_closer))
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
            !(are_terms
                || (new.commutes_with(other)
                    && other.powers().all(|(variable, _)| lead[variable] == 0)))
        };
        if self.has_only_terms
            || !self
                .minimal
                .iter()
                .any(|id| is_needed(&self.profiles[id.index()]))
        {
            return Ok(Vec::new());
        }
        let candidate = |&id: &ElementId| {
            let other = &self.profiles[id.index()];
            let excess: u32 = other
                .powers()
                .map(|(v, exponent)| u32::from(exponent.saturating_sub(lead[v])))
                .sum();
            (excess, is_needed(other), id)
        };
        let mut candidates: Vec<_> = self
            .minimal
            .iter()
            .filter(in_component)
            .map(candidate)
            .collect();
        // A divisor of an lcm comes before it, and among equal ones a settled pair comes first.
        candidates.sort_unstable();
        let (mut kept, mut partners) = (Vec::<&Profile>::new(), Vec::new());
        for (_, is_needed, id) in candidates {
            let other = &self.profiles[id.index()];
            if is_needed {
                let divisor = kept
                    .iter()
                    .position(|smaller| smaller.divides_lcm(lead, table.exponents(other.lead)));
                budget.spend(CANDIDATE + 3 * divisor.unwrap_or(kept.len()) as u64)?;
                if divisor.is_some() {
                    continue;
                }
                partners.push(id);
            }
            kept.push(other);
        }
        Ok(partners)
    }
}
