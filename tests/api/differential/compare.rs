//! The library's side of one case, compared with Singular's answers.

use std::collections::BTreeMap;

use pbw::{Algebra, Basis, Element, ErrorKind, Guarantee, Ideal, Options, Verify};

use super::case::{Case, Operation, Vector};
use super::resolutions::assert_exact;
use super::singular::Answers;
use super::suite::{Problem, assert_agrees_with_singular};
use crate::support::assert_combines;

#[test]
fn random_problems_agree_with_singular() {
    assert_agrees_with_singular::<Case>();
}

impl Problem for Case {
    const CASES: u64 = 400;
    const TOO_HARD: &[u64] = &[59, 237, 291, 348];
    const FEATURES: &[&str] = &[
        "longer basis",
        "elimination",
        "intersection",
        "syzygies",
        "standard monomials",
        "Hilbert series",
    ];

    fn random(seed: u64) -> Self {
        Self::random(seed)
    }

    fn script(&self) -> String {
        self.script()
    }

    fn compare(&self, answers: &Answers, options: &Options) -> Vec<&'static str> {
        Comparison::new(self, answers, options.clone()).run()
    }
}

struct Comparison<'a> {
    case: &'a Case,
    answers: &'a Answers,
    algebra: Algebra,
    options: Options,
}

impl<'a> Comparison<'a> {
    fn new(case: &'a Case, answers: &'a Answers, options: Options) -> Self {
        let options = options.verify(case.verify);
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

    fn run(&self) -> Vec<&'static str> {
        let case = self.case;
        let options = &self.options;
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
        if basis.elements().len() > case.generators.len() {
            seen.push("longer basis");
        }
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
            self.check_kernels(&ideal);
            self.check_division(&ideal, &basis);
            self.check_resolution(&ideal, &basis);
        }
        if !result.elements().is_empty() {
            seen.push(name);
        }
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
        let options = &self.options;
        let mut seen = Vec::new();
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
                if expected.len() > 2 {
                    seen.push("Hilbert series");
                }
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::NoSolution),
        }
        seen
    }

    /// The generators of a kernel are not unique, but their basis is.
    fn check_kernels(&self, ideal: &Ideal) {
        let count = ideal.generators().len();
        for (key, rows) in [("result", count), ("kernel", self.case.kernel_rows())] {
            let kernel = ideal.kernel(Some(rows), &self.options).unwrap();
            let module = Ideal::new(&self.algebra, ideal.side(), Some(rows), kernel.generators);
            let basis = module.unwrap().groebner().run(&self.options).unwrap();
            self.check(key, &basis, basis.elements());
        }
    }

    fn check_division(&self, ideal: &Ideal, basis: &Basis) {
        let transformation = ideal.transformation(&self.options).unwrap();
        self.check_basis("basis", &transformation.basis);
        assert_eq!(transformation.cofactors.len(), basis.elements().len());
        for (row, element) in transformation.cofactors.iter().zip(basis.elements()) {
            assert_combines(ideal, row, Some(element));
        }

        let probes = self.elements(&self.case.probes);
        let division = ideal.divide(&probes, &self.options).unwrap();
        self.check("form", basis, &division.remainders);
        for (index, probe) in probes.iter().enumerate() {
            let member = probe.sub(&division.remainders[index]).unwrap();
            assert_combines(ideal, &division.quotients[index], Some(&member));
        }
    }

    /// The first map presents the same module, though perhaps on fewer generators.
    fn check_resolution(&self, ideal: &Ideal, basis: &Basis) {
        let options = &self.options;
        let resolution = ideal.resolution(2, options).unwrap();
        assert_exact(ideal, &resolution, options);
        if resolution.ranks[0] == 0 {
            assert_eq!(basis.dimension(options).unwrap(), None, "zero cokernel");
            return;
        }
        let rank = Some(resolution.ranks[0]);
        let image = Ideal::new(
            &self.algebra,
            ideal.side(),
            rank,
            resolution.maps[0].clone(),
        );
        let image = image.unwrap().groebner().run(options).unwrap();
        assert_eq!(
            image.dimension(options).unwrap(),
            basis.dimension(options).unwrap(),
            "dimension of the cokernel"
        );
        assert_eq!(
            image.vector_space_dimension(options).unwrap(),
            basis.vector_space_dimension(options).unwrap(),
            "size of the cokernel"
        );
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
