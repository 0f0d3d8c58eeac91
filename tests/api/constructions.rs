//! Ready-made algebras, algebras made from others, and weights.

use num_rational::BigRational;
use pbw::{Algebra, ErrorKind, Ideal, Options, Side};
use rand::seq::IndexedRandom;

use crate::reference::samples::SAMPLES;
use crate::reference::{element, for_seeds};
use crate::support::*;

fn number(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

#[test]
fn families_have_their_defining_relations() {
    assert_eq!(weyl(0), algebra(0, &["x", "Dx"], &["Dx*x = x*Dx + 1"]));
    assert_eq!(
        Algebra::shift(5, &["s"], &["t"]).unwrap(),
        algebra(5, &["s", "t"], &["t*s = s*t - t"])
    );
    let skew = Algebra::quasi_commutative(0, &["x", "y", "z"], |i, j| number((i + j) as i64));
    assert_eq!(
        skew.unwrap(),
        algebra(0, &["x", "y", "z"], &["z*x = 2*x*z", "z*y = 3*y*z"])
    );
    let constants = [
        (0, 1, 2, number(1)),
        (2, 0, 0, number(2)),
        (2, 1, 1, number(-2)),
    ];
    assert_eq!(
        Algebra::universal_enveloping(0, &["e", "f", "h"], constants, &Options::new()).unwrap(),
        sl2(0)
    );
}

#[test]
fn clifford_algebras_square_vectors_to_their_form() {
    for characteristic in [0, 2, 3] {
        let clifford = Algebra::clifford(characteristic, &["a", "b", "c"], |i, j| {
            number((1 + i + 3 * j) as i64)
        });
        let (clifford, options) = (clifford.unwrap(), &Options::new());
        let zero = solve(left(&clifford, &[]).groebner());
        assert_eq!(zero.vector_space_dimension(options), Ok(Some(8_u8.into())));
        let square = zero
            .normal_forms(&[parse(&clifford, "(a + 2*b - c)^2")], options)
            .unwrap();
        assert_eq!(square, [parse(&clifford, "1 + 4*2 + 5*4 - 7 - 8*2 + 9")]);
    }
}

#[test]
fn faulty_definitions_name_their_cause() {
    let (options, names) = (&Options::new(), ["x", "y", "z"]);
    let define = |relations: &[&str]| Algebra::new(0, &names, "dp", relations, options);
    assert_refused(
        define(&["y*x = x*y + z^3"]),
        ErrorKind::InvalidRelation,
        "z^3 is not below x*y",
    );
    assert_refused(
        define(&["y*x = x*y + y", "z*y = y*z + 1"]),
        ErrorKind::InvalidRelation,
        "x, y and z",
    );
    assert_refused(
        Algebra::quasi_commutative(3, &names, |_, _| number(6)),
        ErrorKind::InvalidRelation,
        "zero",
    );
    assert_refused(
        Algebra::weyl(0, &names, &["D"]),
        ErrorKind::InvalidArgument,
        "3 variables",
    );
    let lie = |constants: [(usize, usize, usize); 2]| {
        Algebra::universal_enveloping(
            0,
            &names,
            constants.map(|(i, j, k)| (i, j, k, number(1))),
            options,
        )
    };
    assert_refused(
        lie([(0, 1, 2), (1, 0, 2)]),
        ErrorKind::InvalidRelation,
        "antisymmetry",
    );
    assert_refused(
        lie([(0, 1, 1), (1, 2, 0)]),
        ErrorKind::InvalidRelation,
        "not associative",
    );
    assert_refused(
        lie([(0, 1, 1), (1, 2, 3)]),
        ErrorKind::InvalidArgument,
        "index 3",
    );
    assert_refused(
        weyl(0).tensor(&weyl(0)),
        ErrorKind::InvalidArgument,
        "variable x",
    );
    assert_refused(weyl(0).tensor(&sl2(2)), ErrorKind::Mismatch, "fields");
    assert_refused(
        sl2(0).rees(&[1, 1, 3]),
        ErrorKind::InvalidArgument,
        "outweighs",
    );
}

#[test]
fn tensor_products_multiply_dimensions() {
    let matrices = sl2(0).quotient(&[parse(&sl2(0), "e^2")]).unwrap();
    let exterior = Algebra::exterior(0, &["a", "b"]).unwrap();
    let size = |algebra: Algebra| {
        solve(left(&algebra, &[]).groebner()).vector_space_dimension(&Options::new())
    };
    assert_eq!(
        size(matrices.tensor(&exterior).unwrap()),
        Ok(Some(20_u8.into()))
    );
    assert_eq!(size(matrices.enveloping().unwrap()), Ok(Some(25_u8.into())));
    assert_eq!(size(matrices.opposite().unwrap()), Ok(Some(5_u8.into())));
}

#[test]
fn opposites_reverse_products_and_rees_algebras_keep_them() {
    for sample in SAMPLES {
        for_seeds(sample.name, 4, |random| {
            let algebra = sample.algebra(0, *sample.orders.choose(random).unwrap());
            let [a, b] = [(); 2].map(|()| element(&algebra, &sample.random(random, 3, 4, false)));
            let (product, weights) = (
                times(&a, &b),
                algebra.filtration_weights(&Options::new()).unwrap(),
            );
            assert_eq!(
                product.opposite().unwrap(),
                times(&b.opposite().unwrap(), &a.opposite().unwrap())
            );
            assert_eq!(product.opposite().unwrap().opposite().unwrap(), product);
            let [a, b, padded] =
                [&a, &b, &product].map(|element| element.homogenize(&weights).unwrap());
            assert_eq!(times(&a, &b), padded);
            assert_eq!(padded.dehomogenize(&algebra).unwrap(), product);
        });
    }
}

#[test]
fn a_basis_in_the_rees_algebra_becomes_a_basis_at_one() {
    let (options, algebra) = (&Options::new(), sl2(0).with_order("lp").unwrap());
    let (ideal, weights) = (left(&algebra, &["e^2", "f^2", "h^2 - 1"]), [1, 2, 1]);
    let padded = ideal
        .generators()
        .iter()
        .map(|generator| generator.homogenize(&weights).unwrap());
    let graded = solve(
        Ideal::new(&algebra.rees(&weights).unwrap(), Side::Left, None, padded)
            .unwrap()
            .groebner(),
    );
    let images = graded
        .elements()
        .iter()
        .map(|element| element.dehomogenize(&algebra).unwrap());
    let images = Ideal::new(&algebra, Side::Left, None, images).unwrap();
    assert_eq!(
        [&ideal, &images].map(|ideal| ideal.is_groebner(options).unwrap()),
        [false, true]
    );
    assert_eq!(printed(images.groebner()), printed(ideal.groebner()));
    assert_refused(
        graded.elements()[0].dehomogenize(&weyl(0)),
        ErrorKind::Mismatch,
        "does not give",
    );
}

#[test]
fn weights_are_the_least_that_fit() {
    let options = &Options::new();
    let cubic = Algebra::new(0, &["x", "y"], "lp", &["y*x = x*y + y^3"], options).unwrap();
    assert_eq!(cubic.filtration_weights(options).unwrap(), [3, 1]);
    assert_eq!(
        left(&cubic, &["x - y^2"]).grading(options),
        Ok(Some(vec![2, 1]))
    );
    assert_eq!(
        left(&cubic, &["[x, y]", "[y^3, x]"]).grading(options),
        Ok(Some(vec![2, 1]))
    );
    assert_eq!(left(&cubic, &["x - y"]).grading(options), Ok(None));
    assert_eq!(left(&weyl(0), &[]).grading(options), Ok(None));
}
