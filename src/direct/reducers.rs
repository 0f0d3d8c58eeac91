//! A list of elements, their left multiples, and reduction by those without fractions.

use rustc_hash::FxHashMap;

use super::budget::Attempt;
use super::rows::{Fraction, Row, Rows, normalize};
use super::sum::{Entry, Sum};
use super::values::{Cancellation, Coefficients, Value};
use crate::algebra::{Polynomial, Ring};
use crate::monomial::{Digest, MonomialId, MonomialTable};

/// The work of a step of reduction, beside its arithmetic.
const STEP: u64 = 50;
/// The work of finding the product of two monomials and its place in a sum, beside their exponents.
const SHIFT: u64 = 15;
/// What the modular loop pays at least for a row of a matrix that it has not built before.
const MODULAR_ROW: u64 = 1500;

/// The place of an element among the [`Reducers`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ElementId(u32);

impl ElementId {
    pub(super) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

struct Element {
    /// Its place in `stored`.
    row: usize,
    lead: MonomialId,
    digest: Digest,
    /// Of several elements that could reduce a term, the one with the least cost does.
    cost: Cost,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    rank: i64,
    words: u64,
}

/// A factor by which the sum was scaled, when so many terms were done.
struct Debt {
    terms: usize,
    scale: Value,
}

/// A left multiple of an element: a stored row, with `shift` added to all exponents.
#[derive(Clone, Copy)]
struct Multiple {
    row: usize,
    shift: MonomialId,
}

/// How a monomial is reduced.
#[derive(Clone, Copy, Default)]
struct Choice {
    /// The number of elements that the choice was made among.
    among: u32,
    best: Option<(ElementId, Multiple)>,
}

pub(super) struct Reducers {
    pub(super) rows: Rows,
    elements: Vec<Element>,
    /// Normalized rows: the elements, and their products with monomials in the `moving` variables.
    stored: Vec<Row>,
    /// The words that `stored` holds, roughly.
    stored_words: u64,
    products: FxHashMap<(ElementId, MonomialId), usize>,
    /// The variables that do more, as left factors, than raise their exponent.
    moving: Vec<usize>,
    /// By monomial.
    choices: Vec<Choice>,
    /// What is being reduced.
    sum: Sum,
    /// Whether the elements are a Gröbner basis. The modular loop would then need the same multiples.
    is_complete: bool,
}

impl Reducers {
    pub(super) fn new(ring: &Ring) -> Self {
        let rows = Rows::new(ring);
        let moving = (0..ring.variables())
            .filter(|&variable| !rows.products.acts_commutatively(variable))
            .collect();
        Self {
            rows,
            elements: Vec::new(),
            stored: Vec::new(),
            stored_words: 0,
            products: FxHashMap::default(),
            moving,
            choices: Vec::new(),
            sum: Sum::default(),
            is_complete: false,
        }
    }

    /// The reducers for a left Gröbner basis.
    pub(super) fn of_basis(
        coefficients: &mut Coefficients,
        ring: &Ring,
        basis: &[Polynomial],
    ) -> Attempt<Self> {
        let mut reducers = Self {
            is_complete: true,
            ..Self::new(ring)
        };
        for element in basis.iter().filter(|element| !element.is_zero()) {
            let mut row = reducers.rows.import(coefficients, element)?.row;
            // Clearing the denominators of a monic element leaves no common factor.
            if !element.terms()[0].coefficient.is_one() {
                normalize(coefficients, &mut row)?;
            }
            reducers.push(row, 0);
        }
        Ok(reducers)
    }

    /// Adds a normalized row that is not zero. Those of the least `rank` are preferred, and among them short ones.
    pub(super) fn push(&mut self, row: Row, rank: i64) -> ElementId {
        let lead = row[0].monomial;
        let cost = Cost {
            rank,
            words: words(&row),
        };
        let row = self.store(row);
        self.elements.push(Element {
            row,
            lead,
            digest: self.table().digest(lead),
            cost,
        });
        ElementId(self.elements.len() as u32 - 1)
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    pub(super) fn table(&self) -> &MonomialTable {
        self.rows.table()
    }

    pub(super) fn row(&self, element: ElementId) -> &Row {
        &self.stored[self.elements[element.index()].row]
    }

    /// The bytes that the rows and the monomials take, roughly.
    pub(super) fn bytes(&self) -> u64 {
        let per_monomial = 200 + 2 * self.rows.ring().variables() + 20 * self.moving.len();
        8 * self.stored_words + (self.table().len() * per_monomial) as u64
    }

    /// The normal form of `element`.
    pub(super) fn normal_form(
        &mut self,
        coefficients: &mut Coefficients,
        element: &Polynomial,
    ) -> Attempt<Polynomial> {
        let Fraction { row, denominator } = self.rows.import(coefficients, element)?;
        let mut form = self.remainder(coefficients, &row)?;
        coefficients.scale(&mut form.denominator, &denominator)?;
        self.rows.export(coefficients, form)
    }

    pub(super) fn normal_forms(
        &mut self,
        coefficients: &mut Coefficients,
        elements: &[Polynomial],
    ) -> Attempt<Vec<Polynomial>> {
        let mut forms = Vec::with_capacity(elements.len());
        for element in elements {
            forms.push(self.normal_form(coefficients, element)?);
        }
        Ok(forms)
    }

    pub(super) fn all_reduce_to_zero(
        &mut self,
        coefficients: &mut Coefficients,
        elements: &[Polynomial],
    ) -> Attempt<bool> {
        for element in elements {
            if !self.reduces_to_zero(coefficients, element)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn reduces_to_zero(
        &mut self,
        coefficients: &mut Coefficients,
        element: &Polynomial,
    ) -> Attempt<bool> {
        let row = self.rows.import(coefficients, element)?.row;
        self.start(coefficients, &row)?;
        self.sum_reduces_to_zero(coefficients)
    }

    pub(super) fn pair_reduces_to_zero(
        &mut self,
        coefficients: &mut Coefficients,
        pair: [ElementId; 2],
    ) -> Attempt<bool> {
        let [first, second] = pair.map(|element| self.elements[element.index()].lead);
        let lcm = self.rows.products.table.lcm(first, second);
        self.start_pair(coefficients, pair, lcm)?;
        self.sum_reduces_to_zero(coefficients)
    }

    fn sum_reduces_to_zero(&mut self, coefficients: &mut Coefficients) -> Attempt<bool> {
        while let Some(entry) = self.sum.pop(coefficients, &self.rows.products)? {
            let Some(multiple) = self.choose(coefficients, entry.monomial)? else {
                return Ok(false);
            };
            self.cancel(coefficients, entry.coefficient, multiple)?;
        }
        Ok(true)
    }

    /// What is left of `row` when no term can be reduced.
    pub(super) fn remainder(
        &mut self,
        coefficients: &mut Coefficients,
        row: &[Entry],
    ) -> Attempt<Fraction> {
        self.start(coefficients, row)?;
        self.finish(coefficients, Row::new())
    }

    /// A multiple of the element with its leading term, and all others reduced.
    pub(super) fn with_reduced_tail(
        &mut self,
        coefficients: &mut Coefficients,
        element: ElementId,
    ) -> Attempt<Row> {
        let row = self.elements[element.index()].row;
        self.sum.clear();
        let shift = MonomialId::ONE;
        self.add_tail(coefficients, &Value::ONE, Multiple { row, shift })?;
        let lead = self.stored[row][..1].to_vec();
        Ok(self.finish(coefficients, lead)?.row)
    }

    /// A multiple of the remainder of the S-polynomial of two elements.
    pub(super) fn pair_remainder(
        &mut self,
        coefficients: &mut Coefficients,
        pair: [ElementId; 2],
        lcm: MonomialId,
    ) -> Attempt<Row> {
        self.start_pair(coefficients, pair, lcm)?;
        Ok(self.finish(coefficients, Row::new())?.row)
    }

    fn start_pair(
        &mut self,
        coefficients: &mut Coefficients,
        [first, second]: [ElementId; 2],
        lcm: MonomialId,
    ) -> Attempt<()> {
        let first = self.multiple(coefficients, first, lcm)?;
        let second = self.multiple(coefficients, second, lcm)?;
        let lead = |multiple: Multiple| &self.stored[multiple.row][0].coefficient;
        let Cancellation { scale, factor } =
            coefficients.cancel(lead(first).clone(), lead(second))?;
        self.sum.clear();
        self.add_tail(coefficients, &scale, first)?;
        self.add_tail(coefficients, &factor, second)
    }

    fn start(&mut self, coefficients: &mut Coefficients, row: &[Entry]) -> Attempt<()> {
        self.sum.clear();
        for entry in row.iter().rev() {
            self.sum.add(
                coefficients,
                entry.monomial,
                &entry.coefficient,
                &Value::ONE,
            )?;
        }
        Ok(())
    }

    /// Reduces the sum, whose terms all lie below those of `done`, and appends what is left to those.
    fn finish(&mut self, coefficients: &mut Coefficients, mut done: Row) -> Attempt<Fraction> {
        // A step that scales the sum must scale the terms that are done as well. They catch up at the end.
        let mut owed: Vec<Debt> = Vec::new();
        while let Some(entry) = self.sum.pop(coefficients, &self.rows.products)? {
            let Some(multiple) = self.choose(coefficients, entry.monomial)? else {
                done.push(entry);
                continue;
            };
            let scale = self.cancel(coefficients, entry.coefficient, multiple)?;
            if !scale.is_one() {
                owed.push(Debt {
                    terms: done.len(),
                    scale,
                });
            }
        }
        let mut denominator = Value::ONE;
        while let Some(debt) = owed.pop() {
            coefficients.scale(&mut denominator, &debt.scale)?;
            let start = owed.last().map_or(0, |earlier| earlier.terms);
            for entry in &mut done[start..debt.terms] {
                coefficients.scale(&mut entry.coefficient, &denominator)?;
            }
        }
        Ok(Fraction {
            row: done,
            denominator,
        })
    }

    /// Cancels a term that was taken out of the sum, and returns the factor by which the sum had to be scaled.
    fn cancel(
        &mut self,
        coefficients: &mut Coefficients,
        term: Value,
        multiple: Multiple,
    ) -> Attempt<Value> {
        let Cancellation { scale, factor } =
            coefficients.cancel(term, &self.stored[multiple.row][0].coefficient)?;
        if !scale.is_one() {
            self.sum.scale(coefficients, &scale)?;
        }
        self.add_tail(coefficients, &factor, multiple)?;
        Ok(scale)
    }

    /// Adds `factor` times all terms of `multiple` but the first.
    fn add_tail(
        &mut self,
        coefficients: &mut Coefficients,
        factor: &Value,
        multiple: Multiple,
    ) -> Attempt<()> {
        let tail = &self.stored[multiple.row][1..];
        let work_of_a_term = SHIFT + self.rows.ring().variables() as u64 / 4;
        let work = STEP + tail.len() as u64 * work_of_a_term;
        coefficients.budget().spend(work)?;
        for entry in tail.iter().rev() {
            let monomial = match multiple.shift {
                MonomialId::ONE => entry.monomial,
                shift => self.rows.products.table.product(shift, entry.monomial)?,
            };
            self.sum
                .add(coefficients, monomial, factor, &entry.coefficient)?;
        }
        self.rows.pay_for_monomials(coefficients)
    }

    /// The multiple that reduces `monomial`, if there is one.
    #[inline]
    fn choose(
        &mut self,
        coefficients: &mut Coefficients,
        monomial: MonomialId,
    ) -> Attempt<Option<Multiple>> {
        if self.choices.len() <= monomial.index() {
            self.choices
                .resize(self.table().len().next_multiple_of(64), Choice::default());
        }
        let mut choice = self.choices[monomial.index()];
        if (choice.among as usize) < self.elements.len() {
            choice = self.reconsider(coefficients, monomial, choice)?;
            self.choices[monomial.index()] = choice;
        }
        Ok(choice.best.map(|(_, multiple)| multiple))
    }

    fn reconsider(
        &mut self,
        coefficients: &mut Coefficients,
        monomial: MonomialId,
        old: Choice,
    ) -> Attempt<Choice> {
        let table = self.table();
        let among = self.elements.len() as u32;
        coefficients
            .budget()
            .spend(STEP + u64::from(among - old.among))?;
        let digest = table.digest(monomial);
        let old_best = old.best.map(|(element, _)| element);
        let divides = |id: &ElementId| {
            let element = &self.elements[id.index()];
            table.sieve().may_divide(element.digest, digest)
                && table.divides(element.lead, monomial)
        };
        let candidates = old_best
            .into_iter()
            .chain((old.among..among).map(ElementId).filter(divides));
        let best = candidates.min_by_key(|id| self.elements[id.index()].cost);
        let Some(best) = best.filter(|&best| Some(best) != old_best) else {
            return Ok(Choice { among, ..old });
        };
        if self.is_complete {
            coefficients.budget().allow(MODULAR_ROW);
        }
        Ok(Choice {
            among,
            best: Some((best, self.multiple(coefficients, best, monomial)?)),
        })
    }

    /// The multiple of `element` with this leading monomial.
    fn multiple(
        &mut self,
        coefficients: &mut Coefficients,
        element: ElementId,
        lead: MonomialId,
    ) -> Attempt<Multiple> {
        let table = &mut self.rows.products.table;
        let multiplier = table.quotient(lead, self.elements[element.index()].lead);
        let is_absent = |&variable: &usize| table.exponents(multiplier)[variable] == 0;
        if self.moving.iter().all(is_absent) {
            return Ok(Multiple {
                row: self.elements[element.index()].row,
                shift: multiplier,
            });
        }
        // The other variables commute with all before them, so they can stand first and act last.
        let shift = table.edited(multiplier, |exponents| {
            for &variable in &self.moving {
                exponents[variable] = 0;
            }
        });
        let moving_part = table.quotient(multiplier, shift);
        Ok(Multiple {
            row: self.product(coefficients, moving_part, element)?,
            shift,
        })
    }

    /// The stored row of `multiplier * element`. For `multiplier = y*rest` with `y` its first variable, that comes from
    /// the row of `rest * element`.
    fn product(
        &mut self,
        coefficients: &mut Coefficients,
        multiplier: MonomialId,
        element: ElementId,
    ) -> Attempt<usize> {
        let mut rest = multiplier;
        let mut steps = Vec::new();
        let mut row = loop {
            if let Some(&known) = self.products.get(&(element, rest)) {
                break known;
            }
            let table = &mut self.rows.products.table;
            let occurs = |&variable: &usize| table.exponents(rest)[variable] > 0;
            let Some(first) = self.moving.iter().copied().find(occurs) else {
                break self.elements[element.index()].row;
            };
            steps.push((first, rest));
            rest = table.edited(rest, |exponents| exponents[first] -= 1);
            self.rows.pay_for_monomials(coefficients)?;
        };
        for (variable, multiplier) in steps.into_iter().rev() {
            let mut product = self
                .rows
                .left_product(coefficients, variable, &self.stored[row])?
                .row;
            // Moving a variable past another can bring in a factor, so the product need not be normalized.
            if product[0].coefficient != self.stored[row][0].coefficient {
                normalize(coefficients, &mut product)?;
            }
            row = self.store(product);
            self.products.insert((element, multiplier), row);
        }
        Ok(row)
    }

    fn store(&mut self, row: Row) -> usize {
        self.stored_words += words(&row);
        self.stored.push(row);
        self.stored.len() - 1
    }
}

fn words(row: &Row) -> u64 {
    row.iter()
        .map(|entry| size_of::<Entry>() as u64 / 8 + entry.coefficient.words())
        .sum()
}
