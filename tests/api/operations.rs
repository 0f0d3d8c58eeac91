//! Sides, modules, quotients and elimination, and what is computed around a basis.

use pbw::{Algebra, ErrorKind, Ideal, Options, Side};
use rand::Rng;

use crate::reference::samples::SAMPLES;
use crate::reference::{element, for_seeds};
use crate::support::*;

#[test]
fn sides_differ() {
    let forms = SIDES.map(|side| {
        let basis = solve(sided(&weyl(0), side, &["Dx"]).groebner());
        basis
            .normal_forms(&[parse(&weyl(0), "2*x*Dx + 5")], &Options::new())
            .unwrap()[0]
            .to_string()
    });
    assert_eq!(forms, ["5", "3", "0"]);
}

#[test]
fn components_are_compared_where_the_order_says() {
    for (order, lead) in [
        ("C, lp", "[0, 0, 0, 1]"),
        ("c, lp", "[y, 0, 0, 0]"),
        ("lp(1), C, lp(1)", "[0, 0, x, 0]"),
        ("lp", "[0, x*y, 0, 0]"),
    ] {
        let plane = algebra(0, &["x", "y"], &[]).with_order(order).unwrap();
        assert_eq!(
            texts(&solve(left(&plane, &["[y, x*y, x, 1]"]).groebner()).leading_monomials()),
            [lead],
            "{order}"
        );
    }
}

#[test]
fn a_basis_over_a_quotient_leaves_out_what_the_quotient_implies() {
    let exterior = Algebra::exterior(0, &["a", "b", "c", "d"]).unwrap();
    let (ideal, options) = (left(&exterior, &["a*b + c*d"]), &Options::new());
    let basis = solve(ideal.groebner());
    assert_eq!(texts(basis.elements()), ["a*b + c*d", "b*c*d", "a*c*d"]);
    assert_eq!(
        basis.vector_space_dimension(options),
        Ok(Some(10_u8.into()))
    );
    assert_eq!(
        texts(
            &basis
                .normal_forms(&parse_all(&exterior, &["b*a + d^2"]), options)
                .unwrap()
        ),
        ["c*d"]
    );
    assert_eq!(
        [&ideal, &basis.ideal()].map(|ideal| ideal.is_groebner(options).unwrap()),
        [false, true]
    );
    assert_eq!(
        printed(left(&exterior, &["a"]).syzygies().unwrap()),
        ["[a]"]
    );
}

#[test]
fn elimination_finds_weights_for_nonlinear_tails() {
    let options = &Options::new();
    // Weight 1 on both of a and b would put b^3 above a*b.
    let algebra = Algebra::new(
        0,
        &["a", "b", "c"],
        "wp(3, 1, 9)",
        &["b*a = a*b + b^3"],
        options,
    )
    .unwrap();
    let basis = solve(
        left(&algebra, &["a - c", "b - 1/2*c + 1"])
            .eliminate(&["a", "b"])
            .unwrap(),
    );
    assert_eq!(basis.algebra().variables(), ["c"]);
    assert_eq!(basis.elements(), [parse(basis.algebra(), "(c - 2)^3")]);
}

#[test]
fn impossible_eliminations_say_why() {
    let options = &Options::new();
    assert_refused(
        left(&sl2(0), &["e"]).eliminate(&["h"]),
        ErrorKind::NoSolution,
        "no subalgebra",
    );
    assert_refused(
        left(&sl2(0), &["e"]).eliminate(&["q"]),
        ErrorKind::InvalidArgument,
        "q",
    );
    let steep = Algebra::new(0, &["p", "q"], "lp", &["q*p = p*q + q^2"], options).unwrap();
    let job = left(&steep, &["p + q"]).eliminate(&["q"]).unwrap();
    assert_refused(
        job.run(options),
        ErrorKind::NoSolution,
        "no elimination order",
    );
}

#[test]
fn syzygies_and_cofactors_multiply_out() {
    let (options, mut count) = (&Options::new(), 0);
    for sample in SAMPLES {
        for_seeds(sample.name, 4, |random| {
            let algebra = sample.algebra(
                [0, 0, 2, 32003][random.random_range(0..4)],
                sample.orders[0],
            );
            let side = [Side::Left, Side::Right][random.random_range(0..2)];
            let [f, g, a, b] =
                [(); 4].map(|()| element(&algebra, &sample.random(random, 2, 2, true)));
            let product = |a, f| {
                if side == Side::Left {
                    times(a, f)
                } else {
                    times(f, a)
                }
            };
            let member = product(&a, &f).add(&product(&b, &g)).unwrap();
            let ideal = Ideal::new(&algebra, side, None, [f.clone(), g.clone()]).unwrap();

            let syzygies = solve(ideal.syzygies().unwrap());
            syzygies
                .elements()
                .iter()
                .for_each(|syzygy| assert_combines(&ideal, syzygy, None));
            count += syzygies.elements().len();
            let members = [&[member], solve(ideal.groebner()).elements()].concat();
            let rows = LEVELS.map(|level| ideal.lift(&members, &looping().verify(level)).unwrap());
            assert!(rows[0].len() == members.len() && rows.iter().all(|other| *other == rows[0]));
            assert_eq!(ideal.lift(&members, options).unwrap(), rows[0]);
            rows[0]
                .iter()
                .zip(&members)
                .for_each(|(row, member)| assert_combines(&ideal, row, Some(member)));
            // No syzygy is missing: the cofactors that made the member differ from those found by one.
            let given = parse(&algebra, &format!("[{a}, {b}]"));
            assert_eq!(
                syzygies.normal_forms(&[given], options).unwrap(),
                rows[0][..1]
            );
        });
    }
    assert!(count >= 4 * SAMPLES.len());
}

#[test]
fn an_intersection_of_operators_is_their_least_common_multiple() {
    let meet = |side, a, b| {
        printed(
            sided(&weyl(0), side, &[a])
                .intersect(&sided(&weyl(0), side, &[b]))
                .unwrap(),
        )
    };
    assert_eq!(meet(Side::Left, "Dx - 1", "Dx - 2"), ["Dx^2 - 3*Dx + 2"]);
    assert_eq!(meet(Side::Left, "x", "Dx"), ["x*Dx^2 + 2*Dx", "x^2*Dx"]);
    assert_eq!(meet(Side::Right, "x", "Dx"), ["x*Dx^2", "x^2*Dx + 2*x"]);
}

#[test]
fn sizes_of_quotients() {
    let (options, plane) = (&Options::new(), algebra(0, &["x", "y"], &["y*x = -x*y"]));
    let finite = solve(left(&plane, &["x^2", "x*y", "y^3"]).groebner());
    assert_eq!(
        texts(&finite.standard_monomials(options).unwrap()),
        ["1", "y", "x", "y^2"]
    );
    assert_eq!(finite.dimension(options), Ok(Some(0)));

    let series = |basis: &pbw::Basis, weights, shifts| {
        Ok(basis.hilbert_series(weights, shifts, options)?.to_string())
    };
    let cusp = solve(left(&plane, &["y^4 - x^2"]).groebner());
    assert_eq!(
        series(&cusp, Some(&[2, 1]), Some(&[-1])).unwrap(),
        "(t^-1 - t^3)/((1 - t)*(1 - t^2))"
    );
    assert_refused(
        series(&cusp, Some(&[3, 1]), None),
        ErrorKind::NoSolution,
        "x^2 outweighs",
    );
    assert_refused(
        series(&cusp, Some(&[0, 1]), None),
        ErrorKind::InvalidArgument,
        "below 1",
    );

    let huge = solve(left(&algebra(0, &["x", "y"], &[]), &["x^65535", "y^65535"]).groebner());
    assert_eq!(
        huge.vector_space_dimension(options),
        Ok(Some((65535_u64 * 65535).into()))
    );
    assert_refused(huge.standard_monomials(options), ErrorKind::Limit, "limit");
}

#[test]
fn operands_that_do_not_fit_are_refused() {
    let (options, ideal) = (&Options::new(), left(&weyl(0), &["x"]));
    let (basis, stranger, vector) = (
        solve(ideal.groebner()),
        parse(&weyl(7), "x"),
        parse(&weyl(0), "[x]"),
    );
    assert_refused(
        basis.contains(&stranger, options),
        ErrorKind::Mismatch,
        "another algebra",
    );
    assert_refused(
        basis.normal_forms(&[vector], options),
        ErrorKind::Mismatch,
        "vector of length 1",
    );
    assert_refused(
        ideal.lift(&[parse(&weyl(0), "x*Dx")], options),
        ErrorKind::NoSolution,
        "not a member",
    );
    assert_refused(
        ideal.intersect(&sided(&weyl(0), Side::Right, &["x"])),
        ErrorKind::Mismatch,
        "sides",
    );
    assert_refused(
        sided(&weyl(0), Side::TwoSided, &["x"]).syzygies(),
        ErrorKind::Unsupported,
        "left or right",
    );
    assert_refused(
        Ideal::new(&weyl(0), Side::Left, Some(0), []),
        ErrorKind::InvalidArgument,
        "at least 1",
    );
}
