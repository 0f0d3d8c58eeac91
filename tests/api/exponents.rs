//! Exponents beyond 16 bits, and weighted degrees beyond 64.

use pbw::{Element, ErrorKind, Lifter, Options, Worker};

use crate::support::*;

#[test]
fn tower_of_powers_has_its_basis() {
    for characteristic in [0, 32003] {
        let names = ["a", "b", "c", "d", "e", "f"];
        let ring = algebra(characteristic, &names, &[])
            .with_order("lp")
            .unwrap();
        let tower = left(&ring, &["a-b^12", "b-c^12", "c-d^12", "d-e^12", "e-f^12"]);
        let basis = ["e-f^12", "d-f^144", "c-f^1728", "b-f^20736", "a-f^248832"];
        assert_eq!(solve(tower.groebner()).elements(), parse_all(&ring, &basis));
    }
}

#[test]
fn derivation_passes_a_high_power() {
    let weyl = weyl(0);
    let product = parse(&weyl, "Dx*x^4000000000");
    assert_eq!(
        product.to_string(),
        "x^4000000000*Dx + 4000000000*x^3999999999"
    );
    let annihilator = left(&weyl, &["x*Dx + 4000000000", "x^4000000000"]);
    assert_eq!(
        printed(annihilator.groebner()),
        ["x*Dx + 4000000000", "x^4000000000"]
    );
}

#[test]
fn largest_exponent_passes_through_terms_and_workers() {
    let plane = algebra(0, &["x", "y"], &[]);
    let element = parse(&plane, "x^4294967295*y^4294967295+1/3*y^65536");
    assert_eq!(element.terms().next().unwrap().0, [u32::MAX; 2]);
    assert_eq!(
        Element::from_terms(&plane, None, element.terms()).unwrap(),
        element
    );

    let job = left(&plane, &[&element.to_string()]).groebner();
    let mut lifter = Lifter::new(job, &Options::new());
    let mut worker = Worker::new(&Options::new());
    while let Some(task) = lifter.tasks(1).unwrap().first() {
        lifter.feed(&worker.run(task).unwrap()).unwrap();
    }
    assert_eq!(lifter.result().unwrap().elements(), [element]);
}

#[test]
fn heaviest_monomials_keep_their_order() {
    let order = "wp(2147483647, 2147483647, 2147483647)";
    let space = algebra(0, &["x", "y", "z"], &[]).with_order(order).unwrap();
    // Their weighted degrees lie on either side of 2^63 and of 2^64.
    let terms = [
        "x^4000000000*y^4000000000*z^4000000000",
        "x^4000000000*y^4000000000",
        "x^4000000000",
        "z",
    ];
    let text = terms.join(" + ");
    assert_eq!(parse(&space, &text).to_string(), text);
    let job = left(&space, &[&text, "z"]).groebner();
    let basis = job.run(&Options::new()).unwrap();
    assert_eq!(job.run(&looping()).unwrap().elements(), basis.elements());
    assert_eq!(texts(basis.elements()), ["z", &terms[1..3].join(" + ")]);

    let options = Options::new();
    let series = basis.hilbert_series(None, None, &options).unwrap();
    assert_eq!(series.numerator.last().unwrap().0, 8_000_000_001);
    let heavy = basis.hilbert_series(Some(&[2_147_483_647; 3]), None, &options);
    assert_refused(heavy, ErrorKind::Limit, "Hilbert series");
}

#[test]
fn what_would_write_out_every_power_is_refused() {
    let options = Options::new();
    let line = algebra(0, &["x"], &[]);
    let sparse = parse(&line, "x^4000000000 - 1");
    assert_refused(sparse.rational_roots(&options), ErrorKind::Limit, "65535");
    assert_refused(sparse.factors(&options), ErrorKind::Limit, "65535");

    let shift = algebra(0, &["n", "S"], &["S*n = n*S + S"]);
    let skew = algebra(7, &["x", "y"], &["y*x = 2*x*y"]);
    for (ring, text) in [
        (&shift, "S*n^1000000"),
        (&shift, "S^4000000000*n"),
        (&skew, "(x*y)^4000000000"),
    ] {
        assert_refused(ring.parse(text, &options), ErrorKind::Limit, "expansion");
    }
}
