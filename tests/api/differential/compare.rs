//! The library's side of one case, compared with Singular's answers.

use std::collections::BTreeMap;
use std::time::Duration;

use pbw::{Algebra, Basis, Element, ErrorKind, Guarantee, Ideal, Options, Verify};

use super::case::{Case, Operation, Vector};
use super::singular::Answers;
use crate::support::assert_combines;

pub struct Comparison<'a> {
    case: &'a Case,
    answers: &'a Answers,
    algebra: Algebra,
    options: Options,
}

impl<'a> Comparison<'a> {
    pub fn new(case: &'a Case, answers: &'a Answers, options: Options) -> Self {
        // The limit only turns a hang into a failure.
        let options = options
            .verify(case.verify)
            .timeout(Duration::from_secs(120));
        let quotient: Vec<_> = case
            .quotient
            .iter()
            .map(|text| case.cover.parse(text, &options).unwrap())
            .collect();
        Self {
            case,
            answers,
            algebra: case.cover.quotient(&quotient).unwrap(),
            options,
        }
    }

    /// Panics at the first difference. Returns the kinds of answers that were compared and not trivial.
    pub fn run(&self) -> Vec<&'static str> {
        let (case, options) = (self.case, &self.options);
        let ideal = self.ideal(&case.generators);
        let basis = ideal.groebner().run(options).unwrap();
        self.check_basis("basis", &basis);
        assert_eq!(
            [i64::from(ideal.is_groebner(options).unwrap())],
            *self.answers.numbers("groebner"),
            "is_groebner"
        );
        assert!(
            basis.ideal().is_groebner(options).unwrap(),
            "is_groebner of the basis"
        );
        self.check_normal_forms(&basis);
        let mut seen = self.check_sizes(&basis);
        seen.extend((basis.elements().len() > case.generators.len()).then_some("longer basis"));
        let (name, job) = match &case.operation {
            Operation::Nothing => return seen,
            Operation::Eliminate(names) => (
                "elimination",
                ideal.eliminate(&names.chars().map(String::from).collect::<Vec<_>>()),
            ),
            Operation::Intersect(other) => ("intersection", ideal.intersect(&self.ideal(other))),
            Operation::Syzygies => ("syzygies", ideal.syzygies()),
        };
        let result = job.unwrap().run(options).unwrap();
        self.check_basis("result", &result);
        if let Operation::Syzygies = case.operation {
            self.check_cofactors(&ideal, &basis, &result);
        }
        seen.extend((!result.elements().is_empty()).then_some(name));
        seen
    }

    fn elements(&self, vectors: &[Vector]) -> Vec<Element> {
        let text = |entries: &Vector| {
            if self.case.rank.is_some() {
                format!("[{}]", entries.join(","))
            } else {
                entries.concat()
            }
        };
        vectors
            .iter()
            .map(|entries| self.algebra.parse(&text(entries), &self.options).unwrap())
            .collect()
    }

    fn ideal(&self, vectors: &[Vector]) -> Ideal {
        Ideal::new(
            &self.algebra,
            self.case.side,
            self.case.rank,
            self.elements(vectors),
        )
        .unwrap()
    }

    /// Asserts that `found` is what Singular printed under `key`, in the same sequence.
    fn check(&self, key: &str, basis: &Basis, found: &[Element]) {
        // Over the opposite algebra, Singular prints standard monomials backwards; so they are read commutatively.
        let reader =
            Algebra::commutative(self.case.characteristic, basis.algebra().variables()).unwrap();
        let read = |text| {
            Element::from_terms(
                basis.algebra(),
                basis.rank(),
                reader.parse(text, &self.options)?.terms(),
            )
        };
        let expected: Vec<String> = self
            .answers
            .all(key)
            .map(|text| read(text).unwrap().to_string())
            .collect();
        assert_eq!(
            found.iter().map(Element::to_string).collect::<Vec<_>>(),
            expected,
            "{key}"
        );
    }

    fn check_basis(&self, key: &str, basis: &Basis) {
        self.check(key, basis, basis.elements());
        if self.case.verify == Verify::Certified {
            assert_eq!(basis.report().guarantee, Guarantee::Proved, "{key}");
        }
    }

    fn check_normal_forms(&self, basis: &Basis) {
        let probes = self.elements(&self.case.probes);
        let forms = basis.normal_forms(&probes, &self.options).unwrap();
        self.check("form", basis, &forms);
        for (probe, form) in probes.iter().zip(&forms) {
            assert_eq!(
                basis.contains(probe, &self.options).unwrap(),
                form.is_zero(),
                "membership of {probe}"
            );
        }
    }

    fn check_sizes(&self, basis: &Basis) -> Vec<&'static str> {
        let (options, mut seen) = (&self.options, Vec::new());
        let dimension = basis
            .dimension(options)
            .unwrap()
            .map_or(-1, |dimension| dimension as i64);
        assert_eq!(
            Some(dimension),
            self.answers.numbers("dimension").into_iter().max(),
            "dimension"
        );
        let size: Option<u64> = self
            .answers
            .numbers("size")
            .into_iter()
            .map(|size| u64::try_from(size).ok())
            .sum();
        assert_eq!(
            basis.vector_space_dimension(options).unwrap(),
            size.map(Into::into),
            "vector space dimension"
        );
        if let Some(1..40) = size {
            self.check(
                "monomial",
                basis,
                &basis.standard_monomials(options).unwrap(),
            );
            seen.push("standard monomials");
        }
        let shifts: Vec<i64> = (0..basis.rank().unwrap_or(1) as i64)
            .map(|component| -(component / 2))
            .collect();
        match basis.hilbert_series(Some(&self.case.order.weights), Some(&shifts), options) {
            Ok(series) => {
                let mut expected = BTreeMap::<i64, i64>::new();
                for (coefficients, &shift) in self.answers.all("series").zip(&shifts) {
                    for (degree, coefficient) in (shift..).zip(coefficients.split(',')) {
                        *expected.entry(degree).or_default() +=
                            coefficient.trim().parse::<i64>().unwrap();
                    }
                }
                let expected: Vec<_> = expected
                    .into_iter()
                    .filter(|term| term.1 != 0)
                    .map(|(d, c)| (d, c.into()))
                    .collect();
                assert_eq!(series.numerator, expected, "Hilbert series");
                seen.extend((expected.len() > 2).then_some("Hilbert series"));
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::NoSolution),
        }
        seen
    }

    /// Cofactors that multiply out and are reduced by the syzygies, which Singular has confirmed, are unique.
    fn check_cofactors(&self, ideal: &Ideal, basis: &Basis, syzygies: &Basis) {
        let rows = ideal.lift(basis.elements(), &self.options).unwrap();
        assert_eq!(
            syzygies.normal_forms(&rows, &self.options).unwrap(),
            rows,
            "reduced cofactors"
        );
        assert_eq!(rows.len(), basis.elements().len());
        for (row, element) in rows.iter().zip(basis.elements()) {
            assert_combines(ideal, row, Some(element));
        }
    }
}
