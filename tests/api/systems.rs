//! The operations on differential systems and powers, each against its definition or another route.

use num_rational::BigRational;
use pbw::{Algebra, Element, ErrorKind, Guarantee, Ideal, Method, Options, Side, Verify};
use pbw::{annihilator_of_power, b_function, bernstein_sato, ideal_b_function, local_b_function};

use crate::support::*;

const CUSP: [&str; 2] = ["3*x*Dx + 2*y*Dy + 6", "3*y^2*Dx + 2*x*Dy"];
const APPELL: [&str; 3] = [
    "Dx*(x*Dx + y*Dy - 2/3) - (x*Dx + y*Dy + 1/2)*(x*Dx + 1/5)",
    "Dy*(x*Dx + y*Dy - 2/3) - (x*Dx + y*Dy + 1/2)*(y*Dy + 1/7)",
    "(x - y)*Dx*Dy - 1/7*Dx + 1/5*Dy",
];

fn plane() -> Algebra {
    Algebra::weyl(0, &["x", "y"], &["Dx", "Dy"]).unwrap()
}

fn polynomial(text: &str) -> Element {
    parse(&algebra(0, &["x", "y"], &[]), text)
}

fn number(text: &str) -> BigRational {
    text.parse().unwrap()
}

fn rank(ideal: &Ideal) -> Option<u32> {
    ideal
        .holonomic_rank(&Options::new())
        .unwrap()
        .0
        .map(|rank| rank.try_into().unwrap())
}

#[test]
fn rank_is_that_over_the_rational_functions() {
    let systems: [(&[&str], _); 6] = [
        (&CUSP, Some(1)),
        (&APPELL, Some(3)),
        (&["Dx"], None),
        (&["x", "Dy"], Some(0)),
        (&["[x*Dx, y]", "[Dy, 0]", "[0, Dy*y]", "[1, y*Dx]"], Some(2)),
        (&["[x*Dx, y*Dx]", "[Dy, 0]", "[0, Dy]"], Some(2)),
    ];
    for (generators, expected) in systems {
        let ideal = left(&plane(), generators);
        assert_eq!(
            rank(&ideal),
            rank(&ideal.over_fractions(&Options::new()).unwrap()),
            "{generators:?}"
        );
        assert!(rank(&ideal) == expected, "{generators:?}");
    }
    assert_eq!(
        rank(&sided(&plane(), Side::Right, &["Dx^2*x + 1", "Dy"])),
        Some(2)
    );
}

#[test]
fn rank_of_every_small_module_is_that_over_the_rational_functions() {
    let entries = ["0", "1", "x", "Dx", "x*Dx + 1"];
    let vectors: Vec<String> = entries
        .iter()
        .flat_map(|a| entries.map(|b| format!("[{a}, {b}]")))
        .collect();
    for (a, b) in vectors
        .iter()
        .flat_map(|a| vectors.iter().map(move |b| (a, b)))
        .filter(|(a, b)| a < b)
    {
        let module = left(&weyl(0), &[a, b]);
        assert_eq!(
            rank(&module),
            rank(&module.over_fractions(&Options::new()).unwrap()),
            "{a}, {b}"
        );
    }
}

#[test]
fn names_tell_the_derivation_in_characteristic_two() {
    let system = |variables: [&str; 2], derivation: &str| {
        let relation = format!("[{}, {}] = 1", variables[0], variables[1]);
        left(&algebra(2, &variables, &[&relation]), &[derivation])
    };
    for [x, d] in [["x", "Dx"], ["t", "d_t"], ["d", "dd"], ["delta", "Ddelta"]] {
        for variables in [[x, d], [d, x]] {
            assert_eq!(rank(&system(variables, d)), Some(1), "{variables:?}");
            assert_eq!(rank(&system(variables, x)), Some(0), "{variables:?}");
            let fractions = system(variables, d)
                .over_fractions(&Options::new())
                .unwrap();
            assert_eq!(fractions.algebra().variables(), [d]);
        }
    }
    // Otherwise it is the later one, with a warning if only the earlier looks like a derivation.
    for (variables, warnings) in [(["p", "q"], 0), (["x", "D"], 0), (["delta", "p"], 1)] {
        let ideal = system(variables, variables[1]);
        let (rank, report) = ideal.holonomic_rank(&Options::new()).unwrap();
        assert_eq!(rank, Some(1_u32.into()), "{variables:?}");
        assert_eq!(report.warnings.len(), warnings, "{variables:?}");
        for job in [ideal.characteristic_ideal(), ideal.initial_ideal(&[1])] {
            let basis = job.unwrap().run(&Options::new()).unwrap();
            assert_eq!(basis.report().warnings, report.warnings);
        }
        let fractions = ideal.over_fractions(&Options::new()).unwrap();
        assert_eq!(fractions.algebra().variables(), [variables[1]]);
    }
}

#[test]
fn weyl_algebra_in_no_variables_is_its_field() {
    let field = Algebra::weyl(0, &NOTHING, &NOTHING).unwrap();
    type Texts = &'static [&'static str];
    let cases: [(Texts, u32, Texts, Texts); 3] = [
        (&[], 1, &[], &[]),
        (&["2"], 0, &["1"], &["1"]),
        (&["[2, 0, 2]"], 2, &[], &["[1, 0, 1]"]),
    ];
    for (generators, expected, characteristic, basis) in cases {
        let ideal = left(&field, generators);
        assert_eq!(rank(&ideal), Some(expected));
        assert_eq!(
            rank(&ideal.over_fractions(&Options::new()).unwrap()),
            Some(expected)
        );
        assert!(ideal.is_holonomic(&Options::new()).unwrap());
        assert_eq!(
            printed(ideal.characteristic_ideal().unwrap()),
            characteristic
        );
        assert_eq!(printed(ideal.weyl_closure().unwrap()), basis);
        assert_eq!(printed(ideal.initial_ideal(&[]).unwrap()), basis);
    }
    let two = parse(&field, "2");
    assert_eq!(
        printed(pbw::annihilator(std::slice::from_ref(&two)).unwrap()),
        NOTHING
    );
    assert_eq!(
        printed(b_function(&two, Method::Automatic, false).unwrap()),
        ["1"]
    );
    assert_eq!(
        printed(annihilator_of_power(&two, number("1/2"), None).unwrap()),
        NOTHING
    );
    assert_eq!(printed(local_b_function(&two, &[]).unwrap()), ["1"]);
    assert_eq!(printed(bernstein_sato(&[two.clone(), two]).unwrap()), ["1"]);
}

#[test]
fn closure_takes_one_factor_of_the_singular_locus_at_a_time() {
    // All sixteen at once would take gigabytes.
    let names: Vec<String> = (1..=16).map(|k| format!("x{k}")).collect();
    let derivations: Vec<String> = names.iter().map(|x| format!("D{x}")).collect();
    let algebra = Algebra::weyl(0, &names, &derivations).unwrap();
    let euler = (1..=16).map(|k| parse(&algebra, &format!("x{k}*Dx{k} - 1/{}", k + 1)));
    let closed = Ideal::new(&algebra, Side::Left, None, euler).unwrap();
    let options = Options::new().max_memory(200 << 20);
    assert_eq!(
        closed
            .weyl_closure()
            .unwrap()
            .run(&options)
            .unwrap()
            .elements(),
        closed.groebner().run(&options).unwrap().elements()
    );
    // Each factor has torsion of its own, and the second system is not holonomic.
    let expected = ["y*Dy - 1", "Dy^2", "x*Dx - 1", "Dx^2"];
    let expected = printed(left(&plane(), &expected).groebner());
    for generators in [
        ["x*Dx - 1", "y*Dy - 1"],
        ["x*y*(x*Dx - 1)", "x*y*(y*Dy - 1)"],
    ] {
        assert_eq!(
            printed(left(&plane(), &generators).weyl_closure().unwrap()),
            expected
        );
    }
}

#[test]
fn characteristic_ideals_hold_the_symbols_of_all_members() {
    assert_eq!(
        printed(
            left(&weyl(0), &["x*Dx - 1", "Dx^3"])
                .characteristic_ideal()
                .unwrap()
        ),
        ["Dx^2", "x*Dx"]
    );
    let module = left(&weyl(0), &["[x, 0]", "[1, Dx]"]);
    assert_eq!(printed(module.characteristic_ideal().unwrap()), ["x*Dx"]);
    let basis = solve(left(&plane(), &APPELL).characteristic_ideal().unwrap());
    assert!(
        basis.algebra().relations().is_empty()
            && basis.dimension(&Options::new()).unwrap() == Some(2)
    );
}

#[test]
fn closure_of_a_first_order_system_is_the_annihilator_of_its_solution() {
    for exponent in ["-2", "-1", "1/6", "1/2", "2"] {
        let generators = [
            format!("(x^2 - y^3)*Dx - ({exponent})*2*x"),
            format!("(x^2 - y^3)*Dy + ({exponent})*3*y^2"),
        ];
        let closure = left(&plane(), &[&generators[0], &generators[1]])
            .weyl_closure()
            .unwrap();
        let annihilator =
            annihilator_of_power(&polynomial("x^2 - y^3"), number(exponent), None).unwrap();
        assert_eq!(printed(closure), printed(annihilator), "{exponent}");
    }
    // Torsion at a point, and a module.
    assert_eq!(
        printed(
            left(&plane(), &["x*Dx", "y*Dx", "x*Dy", "y*Dy"])
                .weyl_closure()
                .unwrap()
        ),
        ["Dy", "Dx"]
    );
    assert_eq!(
        printed(
            left(&weyl(0), &["[x, -x]", "[0, x*Dx]"])
                .weyl_closure()
                .unwrap()
        ),
        ["[-1, 1]", "[Dx, 0]"]
    );
    assert_refused(
        left(&plane(), &["Dx"])
            .weyl_closure()
            .unwrap()
            .run(&Options::new()),
        ErrorKind::NoSolution,
        "infinite",
    );
}

#[test]
fn numerators_shift_the_exponent() {
    let f = polynomial("x*y*(x + y)");
    let with = annihilator_of_power(&f, number("-5/3"), Some(&times(&f, &f))).unwrap();
    assert_eq!(
        printed(with),
        printed(annihilator_of_power(&f, number("1/3"), None).unwrap())
    );
    assert_eq!(
        printed(annihilator_of_power(&f, number("1"), Some(&polynomial("0"))).unwrap()),
        ["1"]
    );
    let huge = annihilator_of_power(&f, number("10000000000"), None).unwrap();
    assert_refused(huge.run(&Options::new()), ErrorKind::Limit, "4294967295");
}

#[test]
fn restrictions_and_integrals_of_known_functions() {
    // F1 on y = 0 is Gauss's function.
    let gauss = left(&weyl(0), &["Dx*(x*Dx - 2/3) - (x*Dx + 1/2)*(x*Dx + 1/5)"]);
    assert_eq!(
        printed(left(&plane(), &APPELL).restriction(&["y"]).unwrap()),
        printed(gauss.groebner())
    );
    let airy = left(&plane(), &["Dy + y^2 - x", "Dx - y"]);
    assert_eq!(printed(airy.integration(&["y"]).unwrap()), ["Dx^2 - x"]);
    // The derivations may stand first, and all variables may go.
    let reversed = algebra(0, &["Dy", "Dx", "y", "x"], &["[Dx, x] = 1", "[Dy, y] = 1"]);
    assert_eq!(
        printed(
            left(&reversed, &["Dy + y^2 - x", "Dx - y"])
                .integration(&["y"])
                .unwrap()
        ),
        ["Dx^2 - x"]
    );
    let cohomology = solve(
        left(&plane(), &["x*Dx + 1", "y*Dy + 1"])
            .integration_module(&["x", "y"])
            .unwrap(),
    );
    assert_eq!(
        cohomology.vector_space_dimension(&Options::new()).unwrap(),
        Some(1_u8.into())
    );
    // At a regular point, the restriction has the dimension of the space of solutions.
    let regular = solve(
        left(&plane(), &["Dx^3 - x", "Dy^2 - y"])
            .restriction_module(&["y", "x"])
            .unwrap(),
    );
    assert_eq!(
        regular.vector_space_dimension(&Options::new()).unwrap(),
        Some(6_u8.into())
    );
    assert_eq!(
        printed(
            left(&plane(), &["y*Dy - 1/2", "Dx"])
                .restriction(&["y"])
                .unwrap()
        ),
        ["1"]
    );
    let vectors = left(&plane(), &["[Dy, -1]", "[x, Dy]", "[Dx, 0]"]);
    assert_eq!(solve(vectors.restriction(&["y"]).unwrap()).rank(), Some(2));
}

#[test]
fn restrictions_name_what_they_cannot_do() {
    let ideal = left(&plane(), &["Dx"]);
    assert_refused(
        ideal.restriction(&["y"]).unwrap().run(&Options::new()),
        ErrorKind::NoSolution,
        "no b-function",
    );
    assert_eq!(printed(ideal.restriction(&["x"]).unwrap()), NOTHING);
    for (along, cause) in [
        (&["Dx"][..], "derivation"),
        (&["z"], "not a variable"),
        (&["x", "x"], "twice"),
        (&[], "one or more"),
    ] {
        assert_refused(ideal.integration(along), ErrorKind::InvalidArgument, cause);
    }
    assert_refused(
        left(&weyl(5), &["x"]).restriction(&["x"]),
        ErrorKind::Unsupported,
        "QQ",
    );
    assert_refused(
        sided(&weyl(0), Side::Right, &["x"]).weyl_closure(),
        ErrorKind::Unsupported,
        "left",
    );
}

#[test]
fn b_function_of_a_module_follows_its_shifts() {
    let cyclic = left(&plane(), &CUSP);
    assert_eq!(
        printed(cyclic.module_b_function(&[1, 2], &[0]).unwrap()),
        printed(cyclic.b_function(&[1, 2]).unwrap())
    );
    // The second unit vector is Dx times the first, so with the shift 1 the filtration is that of the ideal.
    let module = left(&weyl(0), &["[Dx, -1]", "[-1/3, x]"]);
    assert_eq!(
        printed(module.module_b_function(&[1], &[0, 1]).unwrap()),
        ["s - 1/3"]
    );
    assert_eq!(
        printed(module.module_b_function(&[1], &[5, 6]).unwrap()),
        ["s - 16/3"]
    );
    assert_eq!(
        printed(module.module_b_function(&[1], &[0, 0]).unwrap()),
        ["s + 2/3"]
    );
}

#[test]
fn local_b_functions_see_one_singularity() {
    let f = polynomial("(x^2 - y^3)*(y - 1)*(x - 1)");
    let at = |x, y| printed(local_b_function(&f, &[number(x), number(y)]).unwrap());
    let global = |text| printed(b_function(&polynomial(text), Method::Automatic, false).unwrap());
    assert_eq!(at("0", "0"), global("x^2 - y^3"));
    assert_eq!(at("1", "1"), global("x*y*(x + y)"));
    assert_eq!(at("-1", "1"), global("x*y"));
    assert_eq!((at("1/8", "1/4"), at("2", "2")), (global("x"), global("1")));
    // A root that is double at one point and simple at another.
    let g = polynomial("x^2*(x - 1)^2*(y - 1)^2");
    assert_eq!(
        printed(local_b_function(&g, &[number("0"), number("0")]).unwrap()),
        global("x^2")
    );
    assert_refused(
        local_b_function(&f, &[number("0")]),
        ErrorKind::InvalidArgument,
        "2 variables",
    );
}

#[test]
fn b_function_of_an_ideal_is_that_of_its_graph() {
    let graph = Algebra::weyl(0, &["x", "y", "t", "u"], &["Dx", "Dy", "Dt", "Du"]).unwrap();
    let delta = left(
        &graph,
        &["t - x^2", "u - x*y", "Dx + 2*x*Dt + y*Du", "Dy + x*Du"],
    );
    let euler = solve(delta.b_function(&[0, 0, 1, 1]).unwrap()).elements()[0]
        .rational_roots(&Options::new())
        .unwrap();
    let b = solve(ideal_b_function(&["x^2", "0", "x*y"].map(polynomial)).unwrap());
    // s = -Dt*t - Du*u is -2 less the Euler operator.
    let expected: Vec<_> = euler
        .roots()
        .iter()
        .rev()
        .map(|(root, count)| (number("-2") - root, *count))
        .collect();
    assert_eq!(
        b.elements()[0]
            .rational_roots(&Options::new())
            .unwrap()
            .roots(),
        expected
    );
    assert_refused(
        ideal_b_function(&[polynomial("0")]),
        ErrorKind::InvalidArgument,
        "zero",
    );
}

#[test]
fn factors_multiply_out_and_linear_ones_stand_alone() {
    let basis = solve(bernstein_sato(&["x", "y", "x + y"].map(polynomial)).unwrap());
    for (element, count) in [
        (basis.elements()[0].clone(), 6),
        (polynomial("-3/2*(x^2 + y)^2*x*(7*y - 2*x + 1)"), 5),
    ] {
        let factors = element.factors(&Options::new()).unwrap();
        assert_eq!(
            (
                factors.len(),
                factors.iter().cloned().reduce(|a, b| times(&a, &b))
            ),
            (count, Some(element))
        );
    }
    assert_refused(
        parse(&weyl(0), "x*Dx").factors(&Options::new()),
        ErrorKind::InvalidArgument,
        "commutative",
    );
}

#[test]
fn gkz_systems_have_their_toric_ideal() {
    let names = ["a", "b", "c", "d"];
    let algebra = Algebra::weyl(0, &names, &names.map(|name| format!("D{name}"))).unwrap();
    let gkz = |matrix: &[[i64; 4]], beta: &[&str]| {
        algebra.gkz(matrix, &parse_all(&algebra, beta), &Options::new())
    };
    let curve = [[1, 1, 1, 1], [0, 1, 3, 4]];
    assert_eq!(gkz(&curve, &["1", "2"]).unwrap().generators().len(), 6);
    assert_eq!(
        [["1", "2"], ["1/2", "1/3"]].map(|beta| rank(&gkz(&curve, &beta).unwrap())),
        [Some(5), Some(4)]
    );
    let signed = gkz(&[[1, -1, 0, 0], [0, 0, 2, 0]], &["0", "1"]).unwrap();
    assert_eq!(
        texts(signed.generators()),
        ["Dd - 1", "Da*Db - 1", "a*Da - b*Db", "2*c*Dc - 1"]
    );
    assert_refused(gkz(&curve, &["1"]), ErrorKind::InvalidArgument, "2 rows");
    assert_refused(
        gkz(&curve, &["1", "a"]),
        ErrorKind::InvalidArgument,
        "variable",
    );
}

#[test]
fn a_chain_is_proved_or_only_probable() {
    let job = left(&plane(), &APPELL).restriction(&["y"]).unwrap();
    let guarantee = |level| {
        job.run(&looping().verify(level))
            .unwrap()
            .report()
            .guarantee
    };
    assert_eq!(
        [Verify::Modular, Verify::Certified].map(guarantee),
        [Guarantee::Probable, Guarantee::Proved]
    );
}
