//! The roots of an element in one variable, and its factored form.

use std::fmt;

use num_rational::BigRational;

use super::Element;
use super::print::{Power, product_text};
use crate::algebra::Term;
use crate::arithmetic::Scalar;
use crate::dmodules::require_no_parameters;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::check_dense_exponent;
use crate::monomial::{Exponent, Monomial};
use crate::roots::{factors, split};
use crate::runtime::{Options, run};
use crate::text::Style;

/// A polynomial in one variable `s`, as a cofactor times the product of the `(s - root)^multiplicity`.
///
/// It displays as that product, `(s + 5/6)*(s + 1)^2*(s^2 - 2)`, which [`Algebra::parse`](super::Algebra::parse) reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Roots {
    roots: Vec<(BigRational, usize)>,
    /// The factor `s - root` of each root.
    factors: Vec<Element>,
    cofactor: Element,
}

impl Roots {
    /// Each root with its multiplicity, from the largest root to the smallest. Over GF(p) they run from p - 1 to 0.
    pub fn roots(&self) -> &[(BigRational, usize)] {
        &self.roots
    }

    /// The factor without roots in Q or GF(p). If all roots lie there, it is the leading coefficient.
    pub fn cofactor(&self) -> &Element {
        &self.cofactor
    }

    /// The factors as they are written. A cofactor that is a number comes first, and 1 is left out.
    pub(super) fn powers(&self) -> Vec<Power> {
        let power = |base: &Element, exponent| Power {
            base: base.clone(),
            exponent,
        };
        let mut powers = Vec::new();
        for (factor, (_, multiplicity)) in self.factors.iter().zip(&self.roots) {
            powers.push(power(factor, *multiplicity));
        }
        match self.cofactor.polynomial.terms() {
            [constant] if constant.coefficient.is_one() && !powers.is_empty() => {}
            [_] => powers.insert(0, power(&self.cofactor, 1)),
            _ => powers.push(power(&self.cofactor, 1)),
        }
        powers
    }
}

impl fmt::Display for Roots {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&product_text(&self.powers(), Style::PLAIN))
    }
}

impl Element {
    /// All roots in Q or GF(p) of an element that is not zero, and has no parameter and at most one variable.
    ///
    /// The answer is exact and complete at every verification level. Other roots stay in the cofactor.
    ///
    /// ```
    /// # use pbw::{Algebra, Options};
    /// let options = Options::new();
    /// let ring = Algebra::new(0, &["s"], "dp", &[""; 0], &options)?;
    /// let roots = ring.parse("s^4 + 2*s^3 - s^2 - 4*s - 2", &options)?.rational_roots(&options)?;
    /// assert_eq!(roots.to_string(), "(s + 1)^2*(s^2 - 2)");
    /// # Ok::<(), pbw::Error>(())
    /// ```
    pub fn rational_roots(&self, options: &Options) -> Result<Roots> {
        self.check_rational("the search for roots")?;
        let ring = &self.algebra.ring;
        let variable = self.sole_variable()?;
        let degree = |term: &Term| {
            variable.map_or(0, |variable| term.monomial.exponents()[variable] as usize)
        };
        let highest = degree(&self.polynomial.terms()[0]);
        check_dense_exponent(highest as Exponent)?;
        let mut coefficients = vec![Scalar::ZERO; highest + 1];
        for term in self.polynomial.terms() {
            coefficients[degree(term)] = term.coefficient.clone();
        }
        let mut splitting = run(options, |context| {
            split(context, ring.field(), &coefficients)
        })?;
        splitting
            .roots
            .sort_by_cached_key(|(root, _)| std::cmp::Reverse(root.to_rational()));

        let element = |coefficients: Vec<Scalar>| {
            let power = |power| {
                (0..ring.variables()).map(move |v| {
                    if variable == Some(v) {
                        power as Exponent
                    } else {
                        0
                    }
                })
            };
            let term = |(degree, coefficient)| Term {
                monomial: Monomial::new(power(degree), 0),
                coefficient,
            };
            Element::new(
                &self.algebra,
                None,
                ring.sum(coefficients.into_iter().enumerate().map(term)),
            )
        };
        let roots = splitting.roots.iter();
        Ok(Roots {
            factors: roots
                .clone()
                .map(|(root, _)| element(vec![ring.field().neg(root), Scalar::ONE]))
                .collect(),
            roots: roots
                .map(|(root, multiplicity)| (root.to_rational(), *multiplicity))
                .collect(),
            cofactor: element(splitting.cofactor),
        })
    }

    /// Factors whose product is this polynomial of a commutative algebra over Q, which must not be zero.
    ///
    /// First comes a number, unless that is 1. The others have coprime integer coefficients, rise in degree, and repeat
    /// as often as they divide. Each linear factor with coefficients of up to four digits stands alone, as those of a
    /// Bernstein-Sato ideal do. The other factors need not be irreducible.
    pub fn factors(&self, options: &Options) -> Result<Vec<Self>> {
        let ring = &self.algebra.ring;
        require_no_parameters(ring, "a factorization")?;
        if self.rank.is_some() || self.polynomial.is_zero() || !ring.is_commutative() {
            let message = "only a polynomial other than zero in a commutative algebra has factors";
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        let factors = run(options, |context| factors(context, ring, &self.polynomial))?;
        Ok(factors
            .into_iter()
            .map(|factor| Self::new(&self.algebra, None, factor))
            .collect())
    }

    /// The variable of a polynomial whose roots can be listed; a constant has none.
    fn sole_variable(&self) -> Result<Option<usize>> {
        let mut variables = self.polynomial.monomials().flat_map(Monomial::support);
        let first = variables.next();
        let fault = if self.rank.is_some() {
            "a vector has no roots".into()
        } else if self.polynomial.is_zero() {
            "every number is a root of the zero polynomial".into()
        } else if let Some((a, b)) = first.zip(variables.find(|&other| Some(other) != first)) {
            let names = self.algebra.ring.names();
            format!(
                "roots need a polynomial in one variable, but both {} and {} occur",
                names[a], names[b]
            )
        } else {
            return Ok(first);
        };
        Err(Error::new(ErrorKind::InvalidArgument, fault))
    }
}
