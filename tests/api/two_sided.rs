//! Two-sided bases, by closure under right products, against the route through the enveloping algebra.

use pbw::{Algebra, Ideal, Options, Side};
use rand::Rng;

use crate::reference::samples::SAMPLES;
use crate::reference::{element, for_seeds};
use crate::support::*;

/// The `x - x_op` generate the kernel of the product `A ⊗ A^opp → A`. With the generators they span the preimage of the
/// two-sided ideal, which meets `A` in that ideal.
fn through_enveloping_algebra(ideal: &Ideal) -> Vec<String> {
    let (names, enveloping) = (
        ideal.algebra().variables(),
        ideal.algebra().enveloping().unwrap(),
    );
    let kernel = names.iter().map(|x| format!("{x} - {x}_op"));
    let generators = texts(ideal.generators())
        .into_iter()
        .chain(kernel)
        .map(|text| parse(&enveloping, &text));
    let preimage = Ideal::new(&enveloping, Side::Left, None, generators).unwrap();
    let job = preimage
        .eliminate(&enveloping.variables()[names.len()..])
        .unwrap();
    texts(job.run(&Options::new()).unwrap().elements())
}

#[test]
fn closure_agrees_with_the_enveloping_algebra_on_random_ideals() {
    let mut substantial = 0;
    for sample in SAMPLES {
        for_seeds(sample.name, 6, |random| {
            let algebra = sample.algebra(
                [0, 0, 3, 32003][random.random_range(0..4)],
                sample.orders[0],
            );
            let generator = element(&algebra, &sample.random(random, 2, 3, true));
            let ideal = Ideal::new(&algebra, Side::TwoSided, None, [generator]).unwrap();
            let closure = printed(ideal.groebner());
            assert_eq!(closure, through_enveloping_algebra(&ideal));
            substantial += usize::from(closure.len() > 1);
        });
    }
    assert!(
        substantial >= SAMPLES.len(),
        "only {substantial} bases had several elements"
    );
}

#[test]
fn powers_of_a_root_vector_cut_out_matrix_algebras() {
    for n in 1..=5_u32 {
        let ideal = sided(&sl2(0), Side::TwoSided, &[&format!("e^{n}")]);
        let basis = solve(ideal.groebner());
        // The quotient is the product of the endomorphism rings of the simple modules of dimension up to n.
        let dimension: u32 = (1..=n).map(|size| size * size).sum();
        assert_eq!(
            basis.vector_space_dimension(&Options::new()),
            Ok(Some(dimension.into()))
        );
        assert_eq!(texts(basis.elements()), through_enveloping_algebra(&ideal));
        for side in SIDES {
            let same = Ideal::new(basis.algebra(), side, None, basis.elements().to_vec()).unwrap();
            assert_eq!(
                solve(same.groebner()).elements(),
                basis.elements(),
                "{side:?}"
            );
        }
    }
}

#[test]
fn a_left_basis_need_not_be_a_two_sided_one() {
    let is_basis = |side| {
        sided(&sl2(0), side, &["e", "h - 3"])
            .is_groebner(&Options::new())
            .unwrap()
    };
    assert_eq!(SIDES.map(is_basis), [true, true, false]);
}

#[test]
fn a_two_sided_module_is_closed_entry_by_entry() {
    let plane = Algebra::quasi_commutative(0, &["x", "y"], |_, _| "2".parse().unwrap()).unwrap();
    let basis = solve(sided(&plane, Side::TwoSided, &["[x, y]"]).groebner());
    assert_eq!(texts(basis.elements()), ["[x, y]", "[0, y^2]", "[0, x*y]"]);
}
