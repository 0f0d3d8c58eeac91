//! The rings that the programs of this folder pass through, and the ways between them.

use std::iter::repeat_n;

use crate::algebra::{Polynomial, Relation, Ring, fresh_name};
use crate::arithmetic::{Field, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::exponent_overflow;
use crate::monomial::{Block, Exponent, Monomial, Order};
use crate::program::Step;
use crate::roots::split;
use crate::runtime::Context;

/// The polynomial ring in `s`, or in `s1, s2, ..` for several variables. Underscores follow a name that the field has
/// taken.
pub(crate) fn parameter_ring(field: &Field, count: usize) -> Result<Ring> {
    let names: Vec<String> = if count == 1 {
        vec!["s".into()]
    } else {
        (1..=count).map(|index| format!("s{index}")).collect()
    };
    let names = names
        .iter()
        .map(|name: &String| fresh_name(field.parameters(), name, ""))
        .collect();
    Ring::new(field, names, Order::degrevlex(count), Vec::new())
}

pub(crate) fn require_rationals(ring: &Ring, subject: &str) -> Result<()> {
    match ring.field().characteristic() {
        0 => Ok(()),
        p => Err(Error::new(
            ErrorKind::Unsupported,
            format!("{subject} needs the field QQ, not GF({p})"),
        )),
    }
}

/// For operations that need the rational roots of a b-function.
pub(crate) fn require_no_parameters(ring: &Ring, subject: &str) -> Result<()> {
    require_rationals(ring, subject)?;
    if ring.field().has_parameters() {
        let message =
            format!("{subject} needs the field QQ, without parameters; give them values first");
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    Ok(())
}

/// The rational roots of a polynomial of `Q[s]`, each with its multiplicity.
pub(super) fn roots(context: &Context, polynomial: &Polynomial) -> Result<Vec<(Scalar, usize)>> {
    Ok(split(context, &Field::RATIONALS, &polynomial.dense_coefficients())?.roots)
}

/// The largest natural number among `values`. It is an error if that is too large for an exponent.
pub(super) fn largest_natural(values: impl Iterator<Item = Scalar>) -> Result<Option<Exponent>> {
    let naturals = values.filter(|value| value.is_integer() && !value.is_negative());
    let largest = naturals.map(|value| value.numerator().into_owned()).max();
    largest
        .map(|value| Exponent::try_from(value).map_err(|_| exponent_overflow()))
        .transpose()
}

/// The commutative algebra with the names and the order of `ring`.
pub(super) fn commutative(ring: &Ring) -> Result<Ring> {
    Ring::new(
        ring.field(),
        ring.names().to_vec(),
        ring.order().clone(),
        Vec::new(),
    )
}

/// The weights that count the degree in `count` variables from `first` on.
pub(super) fn degree_in(first: usize, count: usize) -> Block {
    Block::Weights(repeat_n(0, first).chain(repeat_n(1, count)).collect())
}

/// `D*x = x*D + 1` between each of the first `pairs` variables and its partner among the next `pairs`.
pub(super) fn weyl_relations(pairs: usize, variables: usize) -> Vec<Relation> {
    let tail = Polynomial::term(Monomial::one(variables), Scalar::ONE);
    (0..pairs)
        .map(|x| Relation {
            later: pairs + x,
            earlier: x,
            scale: Scalar::ONE,
            tail: tail.clone(),
        })
        .collect()
}

/// A polynomial as an element of `ring`, which starts with its variables; times a later variable if one is given.
pub(super) fn embed(ring: &Ring, polynomial: &Polynomial, factor: Option<usize>) -> Polynomial {
    ring.import(polynomial, |monomial| {
        let exponent = |v: usize| {
            monomial
                .exponents()
                .get(v)
                .copied()
                .unwrap_or(Exponent::from(factor == Some(v)))
        };
        Some(Monomial::new(
            (0..ring.variables()).map(exponent),
            monomial.component(),
        ))
    })
}

/// The step to a minimal polynomial that is known to exist.
pub(super) fn minimal_polynomial(ring: &Ring, element: Polynomial) -> Result<Step> {
    Ok(Step::MinimalPolynomial {
        element,
        target: parameter_ring(ring.field(), 1)?,
        max_degree: u16::MAX,
    })
}

/// Fails if `ring` has taken one of the `names` that an annihilator's algebra adds.
pub(super) fn check_new_names(ring: &Ring, names: &[String]) -> Result<()> {
    for name in names {
        if ring.names().contains(name) || ring.field().parameters().contains(name) {
            let message = format!(
                "the annihilator's algebra needs the name {name} for a new variable; rename {name}"
            );
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
    }
    Ok(())
}
