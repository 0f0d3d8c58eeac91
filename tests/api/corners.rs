//! Inputs at the edges: no generators, zero and repeated ones, units, few variables, and small fields.

use pbw::{Algebra, ErrorKind, Ideal, Options, Side};

use crate::support::*;

const CHARACTERISTICS: [u64; 4] = [0, 2, 3, 2_147_483_647];

fn every_field_and_side() -> impl Iterator<Item = (u64, Side)> {
    CHARACTERISTICS
        .into_iter()
        .flat_map(|characteristic| SIDES.map(|side| (characteristic, side)))
}

#[test]
fn every_operation_takes_the_zero_ideal() {
    let options = &Options::new();
    for (characteristic, side) in every_field_and_side() {
        let algebra = sl2(characteristic);
        for generators in [&[][..], &["0"], &["e*f - f*e - h", "0"]] {
            let (ideal, probes) = (
                sided(&algebra, side, generators),
                parse_all(&algebra, &["f*e + 1", "0"]),
            );
            let basis = solve(ideal.groebner());
            assert_eq!(basis.elements(), []);
            assert_eq!(basis.normal_forms(&probes, options).unwrap(), probes);
            assert_eq!(basis.normal_forms(&[], options).unwrap(), []);
            assert_eq!(
                [0, 1].map(|index| basis.contains(&probes[index], options).unwrap()),
                [false, true]
            );
            assert_eq!(basis.dimension(options), Ok(Some(3)));
            assert_eq!(basis.vector_space_dimension(options), Ok(None));
            assert_refused(
                basis.standard_monomials(options),
                ErrorKind::NoSolution,
                "infinite",
            );
            assert_eq!(
                basis
                    .hilbert_series(None, None, options)
                    .unwrap()
                    .to_string(),
                "1/(1 - t)^3"
            );
            assert_eq!(ideal.is_groebner(options), Ok(true));
            assert_eq!(printed(ideal.eliminate(&["e"]).unwrap()), NOTHING);
            assert_eq!(
                printed(ideal.intersect(&sided(&algebra, side, &["e"])).unwrap()),
                NOTHING
            );
            assert_eq!(printed(ideal.intersect(&ideal).unwrap()), NOTHING);
        }
    }
}

#[test]
fn zero_and_repeated_generators_keep_their_place_in_syzygies_and_cofactors() {
    for (characteristic, side) in every_field_and_side().filter(|case| case.1 != Side::TwoSided) {
        let (algebra, options) = (weyl(characteristic), &Options::new());
        let ideal = sided(&algebra, side, &["x", "0", "x"]);
        assert_eq!(printed(ideal.groebner()), ["x"]);
        assert_eq!(
            solve(ideal.syzygies().unwrap()).elements(),
            parse_all(&algebra, &["[0, 1, 0]", "[-1, 0, 1]"])
        );
        assert_eq!(
            texts(
                &ideal
                    .lift(&parse_all(&algebra, &["x^2", "0"]), options)
                    .unwrap()
            ),
            ["[x, 0, 0]", "[0, 0, 0]"]
        );
        assert_eq!(ideal.lift(&[], options).unwrap(), []);

        let empty = sided(&algebra, side, &[]);
        let syzygies = solve(empty.syzygies().unwrap());
        assert_eq!((syzygies.elements(), syzygies.rank()), (&[][..], Some(0)));
        assert_eq!(syzygies.dimension(options), Ok(None));
        assert_eq!(printed(syzygies.ideal().syzygies().unwrap()), NOTHING);
        assert_eq!(
            texts(&empty.lift(&[parse(&algebra, "0")], options).unwrap()),
            ["[]"]
        );
        assert_refused(
            empty.lift(&parse_all(&algebra, &["0", "1"]), options),
            ErrorKind::NoSolution,
            "index 1",
        );
    }
}

#[test]
fn every_operation_takes_the_unit_ideal() {
    let options = &Options::new();
    for (characteristic, side) in every_field_and_side() {
        let algebra = weyl(characteristic);
        for generators in [&["-1"][..], &["x", "Dx"], &["x^2*Dx", "5", "0"]] {
            let ideal = sided(&algebra, side, generators);
            let basis = solve(ideal.groebner());
            assert_eq!(texts(basis.elements()), ["1"]);
            assert_eq!(
                texts(
                    &basis
                        .normal_forms(&[parse(&algebra, "Dx*x^2")], options)
                        .unwrap()
                ),
                ["0"]
            );
            assert_eq!(basis.dimension(options), Ok(None));
            assert_eq!(basis.vector_space_dimension(options), Ok(Some(0_u8.into())));
            assert_eq!(basis.standard_monomials(options).unwrap(), []);
            assert_eq!(
                basis
                    .hilbert_series(None, None, options)
                    .unwrap()
                    .to_string(),
                "0"
            );
            assert_eq!(ideal.is_groebner(options), Ok(generators != ["x", "Dx"]));
            assert_eq!(printed(ideal.eliminate(&["x", "Dx"]).unwrap()), ["1"]);
            let other = sided(&algebra, side, &["Dx^6"]);
            assert_eq!(
                printed(ideal.intersect(&other).unwrap()),
                printed(other.groebner())
            );
        }
    }
}

#[test]
fn the_zero_algebra_has_only_empty_bases() {
    let zero = weyl(0).quotient(&[parse(&weyl(0), "x")]).unwrap();
    let (ideal, options) = (left(&zero, &["Dx", "1"]), &Options::new());
    let basis = solve(ideal.groebner());
    assert_eq!(basis.elements(), []);
    assert_eq!(basis.contains(&parse(&zero, "1"), options), Ok(true));
    assert_eq!(basis.dimension(options), Ok(None));
    assert_eq!(printed(ideal.syzygies().unwrap()), NOTHING);
    assert_eq!(
        texts(&ideal.lift(&[parse(&zero, "x + 1")], options).unwrap()),
        ["[0, 0]"]
    );
}

#[test]
fn one_variable_gives_greatest_common_divisors() {
    for (characteristic, side) in every_field_and_side() {
        let line = algebra(characteristic, &["x"], &[]);
        let [a, b] = ["x^12 - 1", "x^18 - 1"].map(|generator| sided(&line, side, &[generator]));
        let basis = solve(sided(&line, side, &["x^12 - 1", "x^18 - 1"]).groebner());
        assert_eq!(basis.elements(), [parse(&line, "x^6 - 1")]);
        assert_eq!(
            basis.vector_space_dimension(&Options::new()),
            Ok(Some(6_u8.into()))
        );
        assert_eq!(
            solve(a.intersect(&b).unwrap()).elements(),
            [parse(&line, "(x^6 + 1)*(x^18 - 1)")]
        );
        assert_eq!(printed(a.eliminate(&["x"]).unwrap()), NOTHING);
        assert_eq!(
            printed(a.eliminate(&NOTHING).unwrap()),
            printed(a.groebner())
        );
    }
}

#[test]
fn no_variable_gives_linear_algebra() {
    let (field, options) = (algebra(0, &[], &[]), &Options::new());
    let rows = left(&field, &["[1, 2, 3]", "[4, 5, 6]", "[7, 8, 9]"]);
    let basis = solve(rows.groebner());
    assert_eq!(texts(basis.elements()), ["[2, 1, 0]", "[-1, 0, 1]"]);
    assert_eq!(
        texts(&basis.standard_monomials(options).unwrap()),
        ["[1, 0, 0]"]
    );
    assert_eq!(printed(rows.syzygies().unwrap()), ["[1, -2, 1]"]);
    assert_eq!(
        printed(
            left(&field, &[])
                .minimal_polynomial(&parse(&field, "2/3"), 9)
                .unwrap()
        ),
        ["s - 2/3"]
    );
    assert_eq!(
        printed(
            left(&field, &["5"])
                .minimal_polynomial(&parse(&field, "2/3"), 9)
                .unwrap()
        ),
        ["1"]
    );
}

#[test]
fn weyl_powers_from_the_characteristic_on_are_central() {
    for p in [2, 3, 5, 7] {
        let algebra = weyl(p);
        let [x, d] = ["x", "Dx"].map(|variable| format!("{variable}^{p}"));
        for side in SIDES {
            let basis = solve(sided(&algebra, side, &[&x, &d]).groebner());
            assert_eq!(texts(basis.elements()), [d.as_str(), &x]);
            assert_eq!(
                basis.vector_space_dimension(&Options::new()),
                Ok(Some((p * p).into()))
            );
        }
        // Each commutator lowers an exponent by one, until p divides it.
        let high = sided(
            &algebra,
            Side::TwoSided,
            &[&format!("x^{}*Dx^{}", 2 * p + 1, p * p + p - 1)],
        );
        assert_eq!(
            printed(high.groebner()),
            [format!("x^{}*Dx^{}", 2 * p, p * p)]
        );
        assert_eq!(
            printed(left(&algebra, &["Dx", &format!("x^{}", p + 1)]).groebner()),
            ["Dx", &x]
        );
        let euler = solve(
            left(&algebra, &[&d])
                .minimal_polynomial(&parse(&algebra, "x*Dx"), 99)
                .unwrap(),
        );
        assert_eq!(
            euler.elements(),
            [parse(euler.algebra(), &format!("s^{p} - s"))]
        );
    }
    assert_eq!(printed(left(&weyl(0), &["x^7", "Dx^7"]).groebner()), ["1"]);
}

#[test]
fn field_equations_count_the_points_over_small_fields() {
    for (p, count) in [(2_u32, 9), (3, 6)] {
        let names: Vec<String> = (1..=count).map(|index| format!("x{index}")).collect();
        let ring = Algebra::commutative(p.into(), &names).unwrap();
        let mut equations: Vec<String> = names.iter().map(|x| format!("{x}^{p} - {x}")).collect();
        let at = |index: usize| &names[index % count];
        equations.extend((0..3).map(|i| {
            format!(
                "{}*{} + {}*{} + {} + 1",
                at(i),
                at(i + 1),
                at(i + 2),
                at(i + 5),
                at(i + 4)
            )
        }));
        let solves = |point: &u32| {
            let at = |index: usize| point / p.pow((index % count) as u32);
            (0..3).all(|i| (at(i) * at(i + 1) + at(i + 2) * at(i + 5) + at(i + 4) + 1) % p == 0)
        };
        let points = (0..p.pow(count as u32)).filter(solves).count();
        let ideal = Ideal::new(
            &ring,
            Side::Left,
            None,
            equations.iter().map(|text| parse(&ring, text)),
        )
        .unwrap();
        assert_eq!(
            solve(ideal.groebner()).vector_space_dimension(&Options::new()),
            Ok(Some(points.into()))
        );
    }
}

#[test]
fn many_variables_and_high_exponents_work_up_to_an_error() {
    let [variables, operators] =
        ["x", "D"].map(|stem| (1..=70).map(|i| format!("{stem}{i}")).collect::<Vec<_>>());
    let wide = Algebra::weyl(0, &variables, &operators).unwrap();
    assert_eq!(
        printed(left(&wide, &["x70*D70 - x1", "D70"]).groebner()),
        ["D70", "x1"]
    );
    assert_eq!(
        printed(left(&wide, &["D70 - x59", "D59 + x70"]).groebner()),
        ["1"]
    );

    let plane = algebra(0, &["x", "y"], &[]).with_order("lp").unwrap();
    assert_eq!(
        printed(left(&plane, &["x - y^1431655765", "x^3"]).groebner())[0],
        "y^4294967295"
    );
    assert_refused(
        left(&plane, &["x - y^1431655766", "x^3"])
            .groebner()
            .run(&Options::new()),
        ErrorKind::Limit,
        "exponent",
    );
}

#[test]
fn names_of_helper_variables_are_free_to_use() {
    let answers = |names: [&str; 3]| {
        let algebra = algebra(0, &names, &[&format!("[{}, {}] = 1", names[1], names[0])]);
        let [x, d, c] = names;
        let ideal = left(
            &algebra,
            &[&format!("{x}*{d} - {c}"), &format!("{x}^2 + {c}*{x}")],
        );
        let minimal = ideal.minimal_polynomial(&parse(&algebra, "2"), 9).unwrap();
        let terms = |job| {
            solve(job)
                .elements()
                .iter()
                .map(|e| e.terms().collect::<Vec<_>>())
                .collect::<Vec<_>>()
        };
        [
            ideal.groebner(),
            ideal.syzygies().unwrap(),
            ideal.intersect(&left(&algebra, &[d])).unwrap(),
            minimal,
        ]
        .map(terms)
    };
    let expected = answers(["x", "d", "c"]);
    assert_eq!(answers(["h", "marker", "s"]), expected);
    assert_eq!(answers(["marker_", "h_", "h"]), expected);
}
