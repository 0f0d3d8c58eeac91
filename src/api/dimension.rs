//! The size of the quotient by an ideal or submodule, read off its basis.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use super::{Basis, Element};
use crate::error::{Error, ErrorKind, Result};
use crate::ideals::Staircase;
use crate::limits::check_weights;
use crate::monomial::{Degree, Monomial};
use crate::runtime::{Options, run};

/// A Hilbert series: its numerator over the product of `1 - t^w` for the weight `w` of each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HilbertSeries {
    /// The terms of the numerator that are not zero, as (degree, coefficient), by rising degree. Nothing is cancelled.
    pub numerator: Vec<(i64, BigInt)>,
    /// The weights of the variables.
    pub weights: Vec<i64>,
}

impl Basis {
    /// The Gelfand-Kirillov dimension of the quotient, or `None` if the quotient is zero.
    pub fn dimension(&self, options: &Options) -> Result<Option<usize>> {
        run(options, |context| self.staircase().dimension(context))
    }

    /// The dimension of the quotient as a vector space, or `None` if that is infinite.
    pub fn vector_space_dimension(&self, options: &Options) -> Result<Option<BigUint>> {
        run(options, |context| self.staircase().size(context))
    }

    /// The monomials that no leading monomial divides, rising: a basis of the quotient as a vector space.
    ///
    /// If there are infinitely many, the error has the kind [`ErrorKind::NoSolution`].
    pub fn standard_monomials(&self, options: &Options) -> Result<Vec<Element>> {
        run(options, |context| {
            let monomials = self.staircase().monomials(context)?;
            let mut elements = Vec::with_capacity(monomials.len());
            for monomial in monomials {
                context.check()?;
                elements.push(self.monomial(monomial));
            }
            Ok(elements)
        })
    }

    /// The Hilbert series of the quotient, for positive `weights` of the variables (by default 1) and for the degrees
    /// `shifts` of the unit vectors (by default 0).
    ///
    /// The relations and the basis should be homogeneous. It is enough that no term outweighs the leading one: the
    /// series is then that of the associated graded module. Otherwise the error has the kind [`ErrorKind::NoSolution`].
    pub fn hilbert_series(
        &self,
        weights: Option<&[i64]>,
        shifts: Option<&[i64]>,
        options: &Options,
    ) -> Result<HilbertSeries> {
        let variables = self.algebra().ring.variables();
        let rank = self.rank().unwrap_or(1);
        let weights = weights.map_or_else(|| vec![1; variables], <[i64]>::to_vec);
        let shifts = shifts.map_or_else(|| vec![0; rank], <[i64]>::to_vec);
        check_weights("weight", &weights, variables, 1)?;
        check_weights("shift", &shifts, rank, i64::MIN)?;
        self.check_filtered(&weights, &shifts)?;
        let numerator = run(options, |context| {
            self.staircase().numerator(context, &weights, &shifts)
        })?;
        let numerator = numerator
            .0
            .into_iter()
            .map(|(degree, value)| (degree, value.numerator().into_owned()))
            .collect();
        Ok(HilbertSeries { numerator, weights })
    }

    fn staircase(&self) -> Staircase<'_> {
        Staircase::new(&self.preimage())
    }

    /// Fails if a product or a reduction can raise the degree.
    fn check_filtered(&self, weights: &[i64], shifts: &[i64]) -> Result<()> {
        let ring = &self.algebra().ring;
        let refuse = |why: &str| {
            Error::new(
                ErrorKind::NoSolution,
                format!("there is no Hilbert series: {why}"),
            )
        };
        ring.check_filtration(weights)
            .map_err(|error| refuse(error.message()))?;
        let degree = |monomial: &Monomial| {
            monomial.degree(weights) + Degree::from(shifts[usize::from(monomial.component())])
        };
        for element in self.preimage().generators {
            if let Some(lead) = element.leading_monomial()
                && let Some(heavy) = element
                    .monomials()
                    .find(|monomial| degree(monomial) > degree(lead))
            {
                let [heavy, lead] = [heavy, lead].map(|monomial| self.monomial(monomial.clone()));
                return Err(refuse(&format!(
                    "in the basis, {heavy} outweighs the leading monomial {lead}"
                )));
            }
        }
        Ok(())
    }
}

/// As in `(1 - 2*t^2 + t^4)/((1 - t)^2*(1 - t^3))`.
impl fmt::Display for HilbertSeries {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |base: &str, exponent: i64| {
            if exponent == 1 {
                base.into()
            } else {
                format!("{base}^{exponent}")
            }
        };
        let mut text = String::new();
        for (degree, coefficient) in &self.numerator {
            let signs = if text.is_empty() {
                ["", "-"]
            } else {
                [" + ", " - "]
            };
            text += signs[usize::from(coefficient.is_negative())];
            text += &match (*degree, coefficient.magnitude()) {
                (0, size) => size.to_string(),
                (_, size) if size.is_one() => power("t", *degree),
                (_, size) => format!("{size}*{}", power("t", *degree)),
            };
        }
        let mut weights = self.weights.clone();
        weights.sort_unstable();
        let factor = |equal: &[i64]| {
            power(
                &format!("(1 - {})", power("t", equal[0])),
                equal.len() as i64,
            )
        };
        let factors: Vec<String> = weights.chunk_by(i64::eq).map(factor).collect();
        let group = |text: String, parts: usize| if parts > 1 { format!("({text})") } else { text };
        formatter.pad(&match (self.numerator.len(), factors.len()) {
            (0, _) => "0".into(),
            (_, 0) => text,
            (terms, count) => format!("{}/{}", group(text, terms), group(factors.join("*"), count)),
        })
    }
}
