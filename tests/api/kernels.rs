//! Kernels, transformation matrices, division and colon ideals, held against bases of syzygies and multiplied out.

use pbw::{Algebra, Element, ErrorKind, Guarantee, Ideal, Options, Side, Verify};
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::support::*;

const CASES: u64 = 120;

/// Options for each level, and for both the exact run and the modular loop, which given primes call for.
fn routes() -> impl Iterator<Item = (Options, Verify)> {
    let modular =
        [Verify::Modular, Verify::Exact].map(|level| (Options::new().always_modular(), level));
    [(Options::new(), Verify::Certified)]
        .into_iter()
        .chain(modular)
        .map(|(options, level)| (options.verify(level), level))
}

fn assert_guarantee(ideal: &Ideal, level: Verify, guarantee: Guarantee) {
    match level {
        Verify::Modular => assert_eq!(guarantee, Guarantee::Probable),
        Verify::Exact if !ideal.algebra().quotient_generators().is_empty() => {
            assert!(guarantee > Guarantee::Probable)
        }
        _ => assert_eq!(guarantee, Guarantee::Proved),
    }
}

/// An algebra, and the names of its variables.
fn random_algebra(random: &mut SmallRng) -> (Algebra, &'static [&'static str]) {
    let (names, relations, quotient): (&[&str], &[&str], &[&str]) = match random.random_range(0..7)
    {
        0 => (&["x", "y", "z"], &[], &[]),
        1 => (&["x", "y", "z"], &[], &["x*y - z", "z^2"]),
        2 => (&["x", "D"], &["D*x = x*D + 1"], &[]),
        3 => (&["x", "S"], &["S*x = x*S + S"], &[]),
        4 => (&["x", "y", "z"], &["y*x = 2*x*y", "z*y = -y*z"], &[]),
        5 => (
            &["e", "f", "h"],
            &["[e, f] = h", "[h, e] = 2*e", "[h, f] = -2*f"],
            &["e^3"],
        ),
        _ => (
            &["a", "b", "c"],
            &["b*a = -a*b", "c*a = -a*c", "c*b = -b*c"],
            &["a^2", "b^2", "c^2"],
        ),
    };
    let characteristic = *[0, 0, 0, 3, 32003].choose(random).unwrap();
    let order = ["dp", "c,dp", "Dp,C"].choose(random).unwrap();
    let cover = Algebra::new(characteristic, names, order, relations, &Options::new()).unwrap();
    (cover.quotient(&parse_all(&cover, quotient)).unwrap(), names)
}

fn random_element(
    random: &mut SmallRng,
    algebra: &Algebra,
    names: &[&str],
    rank: Option<usize>,
) -> Element {
    let term = |random: &mut SmallRng| {
        let coefficient = ["+1", "-1", "+2", "-5/7"]
            .choose(random)
            .unwrap()
            .to_string();
        let degree = *[0, 1, 1, 1, 2, 2].choose(random).unwrap();
        (0..degree).fold(coefficient, |term, _| {
            term + "*" + names.choose(random).unwrap()
        })
    };
    let mut entry = |_| {
        let terms = *[0, 1, 1, 1, 2, 2].choose(random).unwrap();
        (0..terms).fold("0".to_owned(), |sum, _| sum + &term(random))
    };
    let entries = (0..rank.unwrap_or(1))
        .map(&mut entry)
        .collect::<Vec<_>>()
        .join(", ");
    parse(
        algebra,
        &if rank.is_some() {
            format!("[{entries}]")
        } else {
            entries
        },
    )
}

/// Calls `check` with seeded ideals and modules, and a further element for each. It tells whether a case was a real
/// test.
fn for_random_cases(check: impl Fn(&Ideal, &Element) -> bool) {
    let is_real = |seed: &u64| {
        let random = &mut SmallRng::seed_from_u64(*seed);
        let (algebra, names) = random_algebra(random);
        let side = *[Side::Left, Side::Right].choose(random).unwrap();
        let (rank, count) = (
            *[None, None, Some(2)].choose(random).unwrap(),
            random.random_range(2..=4),
        );
        let mut elements: Vec<_> = (0..=count)
            .map(|_| random_element(random, &algebra, names, rank))
            .collect();
        let element = elements.pop().unwrap();
        println!("seed {seed}: {side:?} {elements:?}, {element}");
        check(
            &Ideal::new(&algebra, side, rank, elements).unwrap(),
            &element,
        )
    };
    assert!((0..CASES).filter(is_real).count() as u64 > CASES / 4);
}

/// The basis of what the first `rows` entries of `vectors` generate, over the algebra and from the side of `ideal`.
fn span(ideal: &Ideal, rows: usize, vectors: &[Element]) -> Vec<Element> {
    let (algebra, rank) = (ideal.algebra(), Some(rows));
    let project = |vector: &Element| {
        Element::from_terms(algebra, rank, vector.terms().filter(|term| term.1 < rows))
    };
    let module = Ideal::new(
        algebra,
        ideal.side(),
        rank,
        vectors.iter().map(|vector| project(vector).unwrap()),
    );
    module
        .unwrap()
        .groebner()
        .run(&Options::new())
        .unwrap()
        .elements()
        .to_vec()
}

#[test]
fn kernels_generate_the_projected_syzygies() {
    for_random_cases(|ideal, _| {
        let (syzygies, count) = (
            ideal.syzygies().unwrap().run(&Options::new()).unwrap(),
            ideal.generators().len(),
        );
        for rows in [count, count / 2] {
            let expected = span(ideal, rows, syzygies.elements());
            for (options, level) in routes() {
                let kernel = ideal.kernel(Some(rows), &options).unwrap();
                assert!(
                    kernel
                        .generators
                        .iter()
                        .all(|vector| vector.rank() == Some(rows) && !vector.is_zero())
                );
                assert_eq!(span(ideal, rows, &kernel.generators), expected);
                assert_guarantee(ideal, level, kernel.report.guarantee);
                if rows == count {
                    kernel
                        .generators
                        .iter()
                        .for_each(|syzygy| assert_combines(ideal, syzygy, None));
                }
            }
        }
        syzygies.elements().len() > 2
    });
}

#[test]
fn transformation_matrices_multiply_out_to_the_basis() {
    for_random_cases(|ideal, _| {
        let basis = ideal.groebner().run(&Options::new()).unwrap();
        for (options, level) in routes() {
            let found = ideal.transformation(&options).unwrap();
            assert_eq!(
                (found.basis.elements(), found.cofactors.len()),
                (basis.elements(), basis.elements().len())
            );
            assert_eq!(
                found.basis.dimension(&options).unwrap(),
                basis.dimension(&options).unwrap()
            );
            assert_guarantee(ideal, level, found.basis.report().guarantee);
            found
                .cofactors
                .iter()
                .zip(basis.elements())
                .for_each(|(row, g)| assert_combines(ideal, row, Some(g)));
        }
        basis.elements().len() > 1
    });
}

#[test]
fn division_leaves_the_normal_form() {
    for_random_cases(|ideal, element| {
        let first = &ideal.generators()[0];
        let elements = [
            element.clone(),
            first.add(element).unwrap(),
            first.clone(),
            first.sub(first).unwrap(),
        ];
        let forms = ideal
            .groebner()
            .run(&Options::new())
            .unwrap()
            .normal_forms(&elements, &Options::new())
            .unwrap();
        for (options, level) in routes() {
            let division = ideal.divide(&elements, &options).unwrap();
            assert_eq!(
                (&division.remainders, division.quotients.len()),
                (&forms, elements.len())
            );
            assert_guarantee(ideal, level, division.report.guarantee);
            for ((element, form), quotients) in elements.iter().zip(&forms).zip(&division.quotients)
            {
                assert_combines(ideal, quotients, Some(&element.sub(form).unwrap()));
            }
        }
        !forms[0].is_zero()
    });
}

#[test]
fn colon_ideal_is_the_first_row_of_the_syzygies_with_the_element() {
    for_random_cases(|ideal, element| {
        let generators = [element].into_iter().chain(ideal.generators()).cloned();
        let longer = Ideal::new(ideal.algebra(), ideal.side(), ideal.rank(), generators).unwrap();
        let expected = span(
            ideal,
            1,
            longer
                .syzygies()
                .unwrap()
                .run(&Options::new())
                .unwrap()
                .elements(),
        );
        let colon = ideal.colon(element).unwrap().run(&Options::new()).unwrap();
        assert_eq!((colon.rank(), colon.side()), (None, ideal.side()));
        assert_eq!(
            colon
                .elements()
                .iter()
                .map(|a| format!("[{a}]"))
                .collect::<Vec<_>>(),
            texts(&expected)
        );
        expected.len() > 1
    });
}

#[test]
fn colon_ideal_multiplies_from_the_side_of_the_ideal() {
    let (weyl, colon) = (weyl(0), |ideal: Ideal, f: &str| {
        printed(ideal.colon(&parse(ideal.algebra(), f)).unwrap())
    });
    assert_eq!(colon(left(&weyl, &["Dx"]), "x"), ["Dx^2", "x*Dx - 1"]);
    assert_eq!(
        colon(sided(&weyl, Side::Right, &["Dx"]), "x"),
        ["Dx^2", "x*Dx + 2"]
    );
    assert_eq!(colon(left(&weyl, &["Dx"]), "0"), ["1"]);
    assert_eq!(colon(left(&weyl, &[]), "x"), NOTHING);
}

#[test]
fn no_generators_or_no_rows_give_an_empty_kernel() {
    let weyl = weyl(0);
    for (options, _) in routes() {
        assert!(
            left(&weyl, &["x", "Dx"])
                .kernel(Some(0), &options)
                .unwrap()
                .generators
                .is_empty()
        );
        assert_eq!(
            texts(
                &left(&weyl, &["0"])
                    .kernel(None, &options)
                    .unwrap()
                    .generators
            ),
            ["[1]"]
        );
        let zero = left(&weyl, &[]);
        assert!(zero.kernel(None, &options).unwrap().generators.is_empty());
        assert!(zero.transformation(&options).unwrap().cofactors.is_empty());
        assert!(zero.divide(&[], &options).unwrap().remainders.is_empty());
        assert_eq!(
            texts(
                &zero
                    .divide(&[parse(&weyl, "x")], &options)
                    .unwrap()
                    .remainders
            ),
            ["x"]
        );
    }
}

#[test]
fn bad_arguments_are_refused() {
    let (weyl, options) = (weyl(0), Options::new());
    let (ideal, two_sided) = (left(&weyl, &["x"]), sided(&weyl, Side::TwoSided, &["x"]));
    assert_refused(
        ideal.kernel(Some(2), &options),
        ErrorKind::InvalidArgument,
        "number of rows is 2",
    );
    assert_refused(
        ideal.divide(&[parse(&weyl, "[x]")], &options),
        ErrorKind::Mismatch,
        "vector of length 1",
    );
    assert_refused(
        ideal.colon(&parse(&sl2(0), "e")),
        ErrorKind::Mismatch,
        "another algebra",
    );
    assert_refused(
        two_sided.kernel(None, &options),
        ErrorKind::Unsupported,
        "left or right",
    );
    assert_refused(
        two_sided.transformation(&options),
        ErrorKind::Unsupported,
        "left or right",
    );
    assert_refused(
        two_sided.divide(&[], &options),
        ErrorKind::Unsupported,
        "left or right",
    );
    assert_refused(
        two_sided.colon(&parse(&weyl, "x")),
        ErrorKind::Unsupported,
        "left or right",
    );
}
