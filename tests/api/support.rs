//! Short ways to state a problem and to read its answer.

use pbw::{Algebra, Basis, Element, ErrorKind, Ideal, Job, Options, Problem, Result, Side, Verify};

pub const LEVELS: [Verify; 3] = [Verify::Modular, Verify::Exact, Verify::Certified];
pub const SIDES: [Side; 3] = [Side::Left, Side::Right, Side::TwoSided];
pub const NOTHING: [&str; 0] = [];

pub fn algebra(characteristic: u64, variables: &[&str], relations: &[&str]) -> Algebra {
    Algebra::new(characteristic, variables, "dp", relations, &Options::new()).unwrap()
}

/// The ideal of a problem file with these lines, and these generators.
pub fn stated(lines: &str, generators: &[impl std::fmt::Debug]) -> Result<Ideal> {
    let text = format!("{lines}\ngenerators = {generators:?}");
    Ok(Problem::parse(text.as_bytes(), &Options::new())?
        .ideal()
        .clone())
}

pub fn weyl(characteristic: u64) -> Algebra {
    Algebra::weyl(characteristic, &["x"], &["Dx"]).unwrap()
}

pub fn sl2(characteristic: u64) -> Algebra {
    algebra(
        characteristic,
        &["e", "f", "h"],
        &["f*e = e*f - h", "h*e = e*h + 2*e", "h*f = f*h - 2*f"],
    )
}

pub fn parse(algebra: &Algebra, text: &str) -> Element {
    algebra.parse(text, &Options::new()).unwrap()
}

pub fn parse_all(algebra: &Algebra, texts: &[&str]) -> Vec<Element> {
    texts.iter().map(|text| parse(algebra, text)).collect()
}

pub fn times(a: &Element, b: &Element) -> Element {
    a.mul(b, &Options::new()).unwrap()
}

/// An ideal, or a module if the texts are vectors.
pub fn sided(algebra: &Algebra, side: Side, texts: &[&str]) -> Ideal {
    let generators = parse_all(algebra, texts);
    Ideal::new(
        algebra,
        side,
        generators.first().and_then(Element::rank),
        generators,
    )
    .unwrap()
}

pub fn left(algebra: &Algebra, texts: &[&str]) -> Ideal {
    sided(algebra, Side::Left, texts)
}

/// Options under which even a tiny problem goes through the modular loop.
pub fn looping() -> Options {
    Options::new().always_modular()
}

/// The result, which must be the same by default and from the modular loop at every level.
pub fn solve(job: Job) -> Basis {
    let basis = job.run(&Options::new()).unwrap();
    for level in LEVELS {
        assert_eq!(
            job.run(&looping().verify(level)).unwrap().elements(),
            basis.elements(),
            "{level:?}"
        );
    }
    basis
}

pub fn texts(elements: &[Element]) -> Vec<String> {
    elements.iter().map(Element::to_string).collect()
}

pub fn printed(job: Job) -> Vec<String> {
    texts(solve(job).elements())
}

#[track_caller]
pub fn assert_refused<T>(result: Result<T>, kind: ErrorKind, cause: &str) {
    let error = result.err().expect(cause);
    assert!(
        error.kind() == kind && error.message().contains(cause),
        "{error:?}"
    );
}

/// Asserts that `cofactors` combine the generators, from the ideal's side, to `element` in the algebra or its quotient.
pub fn assert_combines(ideal: &Ideal, cofactors: &Element, element: Option<&Element>) {
    let (algebra, options) = (ideal.algebra(), Options::new());
    assert_eq!(cofactors.rank(), Some(ideal.generators().len()));
    let zero = Element::from_terms(algebra, ideal.rank(), Vec::<(Vec<u32>, _, _)>::new()).unwrap();
    let mut rest = element.unwrap_or(&zero).clone();
    for (index, generator) in ideal.generators().iter().enumerate() {
        let terms = cofactors
            .terms()
            .filter(|term| term.1 == index)
            .map(|term| (term.0, 0, term.2));
        let cofactor = Element::from_terms(algebra, None, terms).unwrap();
        let (a, b) = if ideal.side() == Side::Right {
            (generator, &cofactor)
        } else {
            (&cofactor, generator)
        };
        rest = rest.sub(&times(a, b)).unwrap();
    }
    let nothing = || {
        Ideal::new(algebra, Side::Left, ideal.rank(), [])
            .unwrap()
            .groebner()
            .run(&options)
            .unwrap()
    };
    assert!(
        rest.is_zero() || nothing().contains(&rest, &options).unwrap(),
        "{cofactors} leaves {rest}"
    );
}
