//! Annihilators, Bernstein-Sato ideals, b-functions and minimal polynomials.

use super::{Algebra, Basis, Element, Job, Side};
use crate::algebra::{Polynomial, Ring};
use crate::dmodules::{BFunction, Method, Powers};
use crate::error::{Error, ErrorKind, Result};
use crate::ideals::Preimage;
use crate::modular::{Program, Session};

/// The left ideal of the operators that annihilate `f1^s1 ··· fr^sr`.
///
/// The polynomials belong to one commutative polynomial ring over Q, and none is zero. For its variables `x, y`, the
/// result belongs to the algebra on `x, y, Dx, Dy, s` with the order `dp`; several polynomials have `s1, s2, ..`.
/// It is an error if a variable already has one of the new names.
pub fn annihilator(polynomials: &[Element]) -> Result<Job> {
    let program = powers(polynomials)?.annihilator()?;
    Ok(Job::new(move |session| evaluate(session, program.clone())))
}

/// The Bernstein-Sato ideal of polynomials as [`annihilator`] takes them, though their variables may have any names.
///
/// It is an ideal of `Q[s1, s2, ..]` with the order `dp`. For one polynomial it is that of the [`b_function`].
pub fn bernstein_sato(polynomials: &[Element]) -> Result<Job> {
    if let [polynomial] = polynomials {
        return b_function(polynomial, Method::Automatic, false);
    }
    let powers = powers(polynomials)?;
    Ok(Job::new(move |session| evaluate(session, powers.bernstein_sato(&session.context())?)))
}

/// The global b-function `b` of a polynomial over Q, or `b / (s + 1)` if `reduced`: a basis of one element of `Q[s]`.
///
/// The polynomial must not be zero. A constant has the b-function 1, and no reduced one.
///
/// ```no_run
/// # use pbw::{Algebra, Method, Options, b_function};
/// let options = Options::new();
/// let f = Algebra::new(0, &["x", "y"], "dp", &[""; 0], &options)?.parse("x^2 - y^3", &options)?;
/// let b = b_function(&f, Method::Automatic, false)?.run(&options)?;
/// assert_eq!(b.elements()[0].rational_roots(&options)?.to_string(), "(s + 5/6)*(s + 1)*(s + 7/6)");
/// # Ok::<(), pbw::Error>(())
/// ```
pub fn b_function(polynomial: &Element, method: Method, reduced: bool) -> Result<Job> {
    let computation = BFunction::new(&powers(std::slice::from_ref(polynomial))?, method, reduced)?;
    Ok(Job::new(move |session| Ok(left_basis(computation.ring(), computation.evaluate(session)?))))
}

fn powers(polynomials: &[Element]) -> Result<Powers> {
    let invalid = |message| Err(Error::new(ErrorKind::InvalidArgument, message));
    let Some(Element { algebra, .. }) = polynomials.first() else { return invalid("no polynomial was given") };
    polynomials.iter().try_for_each(|polynomial| algebra.check_owns(polynomial))?;
    if polynomials.iter().any(|polynomial| polynomial.rank.is_some()) {
        return invalid("f^s needs a polynomial, not a vector");
    }
    if !algebra.quotient.is_empty() {
        return invalid("f^s needs a polynomial ring, not a quotient of one");
    }
    Powers::new(&algebra.ring, polynomials.iter().map(|element| Polynomial::clone(&element.polynomial)).collect())
}

fn evaluate(session: &mut Session, program: Program) -> Result<Basis> {
    let ring = program.target().clone();
    Ok(left_basis(&ring, session.evaluate(program)?))
}

fn left_basis(ring: &Ring, polynomials: Vec<Polynomial>) -> Basis {
    Basis::new(
        &Algebra::from_ring(ring.clone()),
        Side::Left,
        None,
        Preimage { proper: polynomials, implied: Vec::new() },
    )
}
