//! Free resolutions, and bases for orders with weights on the components.

use pbw::{Algebra, Element, ErrorKind, Ideal, Options, Side};

use crate::support::*;

/// The ranks, which must be the same from direct runs and from the modular loop. Each map must be onto the kernel of
/// the one before.
fn exact_ranks(ideal: &Ideal, length: usize) -> Vec<usize> {
    let [direct, modular] = [Options::new(), looping()].map(|options| {
        let resolution = ideal.resolution(length, &options).unwrap();
        let module = |index: usize| {
            Ideal::new(
                ideal.algebra(),
                ideal.side(),
                Some(resolution.ranks[index]),
                resolution.maps[index].clone(),
            )
            .unwrap()
        };
        for index in (1..length).filter(|&index| resolution.ranks[index] > 0) {
            assert_eq!(
                printed(module(index - 1).syzygies().unwrap()),
                printed(module(index).groebner()),
                "{index}"
            );
        }
        assert_eq!(
            resolution.is_minimal,
            ideal.grading(&options).unwrap().is_some()
        );
        resolution
    });
    assert!(!direct.is_minimal || direct.ranks == modular.ranks);
    direct.ranks
}

#[test]
fn graded_input_gets_its_betti_numbers() {
    let ring = algebra(0, &["a", "b", "c", "d"], &[]);
    let cubic = [
        "a*c - b^2",
        "0",
        "b*d - c^2",
        "a*d - b*c",
        "a*(a*d - b*c) + d*(b*d - c^2)",
        "2*b^2 - 2*a*c",
    ];
    assert_eq!(exact_ranks(&left(&ring, &cubic), 4), [1, 3, 2, 0, 0]);
    assert_eq!(
        exact_ranks(&left(&ring, &["a^2 - b^3", "c - d^5"]), 2),
        [1, 2, 1]
    );
    assert_eq!(
        exact_ranks(
            &left(&ring, &["[a, 1, 0]", "[0, b, c^2]", "[a*d, d, 0]"]),
            2
        ),
        [2, 1, 0]
    );
    assert_eq!(exact_ranks(&left(&ring, &["3", "a"]), 1), [0, 0]);
    assert_eq!(exact_ranks(&left(&ring, &[]), 1), [1, 0]);
    assert_eq!(exact_ranks(&left(&ring, &["a"]), 0), [1]);
    for side in [Side::Left, Side::Right] {
        let exterior = Algebra::exterior(7, &["a", "b", "c"]).unwrap();
        assert_eq!(
            exact_ranks(&sided(&exterior, side, &["a", "b", "c", "a^2"]), 3),
            [1, 3, 6, 10]
        );
        let plane = algebra(0, &["x", "y"], &["y*x = 2*x*y"]);
        assert_eq!(
            exact_ranks(&sided(&plane, side, &["[x, 1]", "[y^2, y]", "[x*y, 0]"]), 3),
            [1, 2, 1, 0]
        );
    }
    let nothing = ring.quotient(&parse_all(&ring, &["1"])).unwrap();
    assert_eq!(exact_ranks(&left(&nothing, &[]), 1), [0, 0]);
}

#[test]
fn other_input_gets_some_resolution() {
    for side in [Side::Left, Side::Right] {
        let ranks = exact_ranks(&sided(&sl2(0), side, &["e", "f", "h"]), 3);
        assert!(ranks[0] == 1 && ranks[1] >= 2);
        exact_ranks(&sided(&weyl(0), side, &["x^2*Dx", "Dx^2*x^2", "x^2*Dx"]), 3);
    }
    let line = algebra(0, &["x"], &[]);
    let points = line.quotient(&parse_all(&line, &["x^2 - 1"])).unwrap();
    assert_eq!(
        exact_ranks(&left(&points, &["[1, x]", "[x, 1]"]), 1),
        [1, 0]
    );
    assert_refused(
        sided(&sl2(0), Side::TwoSided, &["e"]).resolution(1, &looping()),
        ErrorKind::Unsupported,
        "left or right",
    );
    assert_refused(
        left(&sl2(0), &["e"]).resolution(usize::MAX, &looping()),
        ErrorKind::Limit,
        "length",
    );
}

#[test]
fn weights_on_components_can_spell_out_an_order() {
    let generators = ["[a*b, c]", "[b + c, a*c]", "[c, a + 1]"];
    let exterior = Algebra::exterior(0, &["a", "b", "c"]).unwrap();
    for (base, side) in [
        (exterior, Side::Right),
        (algebra(0, &["a", "b", "c"], &["b*a = a*b + 1"]), Side::Left),
    ] {
        let cases: [(&str, &[[i64; 5]]); 2] = [
            ("c, dp", &[[0, 0, 0, 7, -2]]),
            ("a(1, 0, 2), C, dp", &[[1, 0, 2, 3, 3], [0, 0, 0, 0, 1]]),
        ];
        for (order, rows) in cases {
            let expected =
                solve(sided(&base.with_order(order).unwrap(), side, &generators).groebner());
            let expected: Vec<Element> = expected
                .elements()
                .iter()
                .map(|own| parse(&base, &own.to_string()))
                .collect();
            for options in [Options::new(), looping()] {
                assert_eq!(
                    sided(&base, side, &generators)
                        .weighted_basis(rows, &options)
                        .unwrap()
                        .0,
                    expected,
                    "{order}"
                );
            }
        }
    }
    let module = left(&weyl(0), &["[2*x, Dx^2]"]);
    assert_eq!(
        texts(
            &module
                .weighted_basis(&[[1, 1, 2, 0]], &looping())
                .unwrap()
                .0
        ),
        ["[x, 1/2*Dx^2]"]
    );
    assert_refused(
        module.weighted_basis(&[[-1, 1, 0, 0]], &looping()),
        ErrorKind::InvalidOrder,
        "x",
    );
    assert_refused(
        module.weighted_basis(&[[1, 1]], &looping()),
        ErrorKind::InvalidArgument,
        "4",
    );
}
