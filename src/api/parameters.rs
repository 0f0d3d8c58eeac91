//! What can be done with the parameters of an element: reading its fractions, and giving them values.

use num_rational::BigRational;

use super::element::scalar;
use super::{Algebra, Basis, Element};
use crate::algebra::{FieldMap, Polynomial};
use crate::arithmetic::{Field, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::roots::denominators;
use crate::runtime::{Context, Options, run};

/// The images of the parameters of `source` in `target`: the `values` given by name, or else their namesakes.
pub(super) fn field_map<'a>(
    source: &Field,
    target: &'a Field,
    values: &[(&str, Scalar)],
) -> Result<FieldMap<'a>> {
    let invalid = |message: String| Error::new(ErrorKind::InvalidArgument, message);
    if let Some((name, _)) = values
        .iter()
        .find(|(name, _)| !source.parameters().iter().any(|own| own == name))
    {
        return Err(invalid(format!("{name} is not a parameter")));
    }
    if let Some((_, (name, _))) = values
        .iter()
        .enumerate()
        .find(|(k, own)| values[..*k].iter().any(|v| v.0 == own.0))
    {
        return Err(invalid(format!("{name} is given two values")));
    }
    if source.characteristic() != 0 && source.characteristic() != target.characteristic() {
        return Err(invalid(format!(
            "GF({}) has no map to a field of another characteristic",
            source.characteristic()
        )));
    }
    let image = |name: &String| match (
        values.iter().find(|own| own.0 == name),
        target.parameters().iter().position(|own| own == name),
    ) {
        (Some((_, value)), _) => Ok(value.clone()),
        (None, Some(namesake)) => Ok(target.parameter(namesake)),
        (None, None) => Err(invalid(format!("the parameter {name} has no value"))),
    };
    let map = FieldMap {
        target,
        images: source
            .parameters()
            .iter()
            .map(image)
            .collect::<Result<_>>()?,
    };
    let at_modulus = source
        .modulus()
        .map(|modulus| run(&Options::new(), |context| map.polynomial(context, modulus)));
    if at_modulus
        .transpose()?
        .is_some_and(|value| !value.is_zero())
    {
        return Err(invalid(format!(
            "the value of {} is no root of its modulus",
            source.parameters()[0]
        )));
    }
    Ok(map)
}

pub(super) fn numbers<'a>(
    field: &Field,
    values: &'a [(impl AsRef<str>, BigRational)],
) -> Result<Vec<(&'a str, Scalar)>> {
    values
        .iter()
        .map(|(name, value)| Ok((name.as_ref(), field.element(scalar(value.clone())?)?)))
        .collect()
}

impl Algebra {
    /// The commutative algebra over Q or GF(p) on the variables and then the parameters, for [`Element::to_fractions`].
    pub fn flattened(&self) -> Result<Self> {
        self.ring.flattened().map(Self::from_ring)
    }
}

impl Element {
    /// For an element `Σ n/d * m`, the polynomials `Σ n*m` and `Σ d*m` of the [flattened](Algebra::flattened) algebra.
    ///
    /// Each `n/d` is in lowest terms, with integer coefficients, and the terms for one monomial `m` stand together.
    pub fn to_fractions(&self, options: &Options) -> Result<(Self, Self)> {
        run(options, |context| self.to_fractions_in(context))
    }

    pub(crate) fn to_fractions_in(&self, context: &Context) -> Result<(Self, Self)> {
        let (flat, parts) = (
            self.algebra.flattened()?,
            self.algebra.ring.flatten(context, &self.polynomial)?,
        );
        Ok(parts.map(|part| Self::new(&flat, self.rank, part)).into())
    }

    /// The inverse of [`to_fractions`](Self::to_fractions). A monomial that `denominators` lacks has the denominator 1.
    pub fn from_fractions(
        algebra: &Algebra,
        numerators: &Self,
        denominators: &Self,
        options: &Options,
    ) -> Result<Self> {
        run(options, |context| {
            Self::from_fractions_in(context, algebra, numerators, denominators)
        })
    }

    pub(crate) fn from_fractions_in(
        context: &Context,
        algebra: &Algebra,
        numerators: &Self,
        denominators: &Self,
    ) -> Result<Self> {
        numerators.check_alike(denominators)?;
        algebra.flattened()?.check_owns(numerators)?;
        let element =
            algebra
                .ring
                .unflatten(context, &numerators.polynomial, &denominators.polynomial)?;
        Ok(Self::new(algebra, numerators.rank, element))
    }

    /// The element with these values for some parameters, in the algebra with the same values in its relations.
    ///
    /// It fails if a denominator or the constant of a relation becomes zero. A basis holds for generic values: even
    /// where it has a value, that need not be the basis of the specialised ideal.
    pub fn specialize(
        &self,
        values: &[(impl AsRef<str>, BigRational)],
        options: &Options,
    ) -> Result<Self> {
        let source = self.algebra.ring.field();
        let values = numbers(source, values)?;
        let kept = source
            .parameters()
            .iter()
            .filter(|&name| values.iter().all(|own| own.0 != name));
        let target = source.with_parameters(kept.cloned().collect(), source.modulus().cloned());
        let map = field_map(source, &target, &values)?;
        run(options, |context| {
            let quotient = self
                .algebra
                .quotient
                .iter()
                .map(|own| map.element(context, own))
                .collect::<Result<_>>()?;
            let algebra = Algebra {
                ring: map.ring(context, &self.algebra.ring)?,
                quotient,
            };
            Ok(Self::new(
                &algebra,
                self.rank,
                map.element(context, &self.polynomial)?,
            ))
        })
    }

    /// The element of `target` that arises when each named variable or parameter is replaced by its image, and each
    /// other by its namesake there. The image of a parameter must be a coefficient.
    ///
    /// The factors of each standard monomial keep their sequence. Whether the images satisfy the relations is not
    /// checked.
    pub fn substitute(
        &self,
        target: &Algebra,
        images: &[(impl AsRef<str>, Self)],
        options: &Options,
    ) -> Result<Self> {
        let (source, ring) = (&self.algebra.ring, &target.ring);
        let invalid = |message: String| Error::new(ErrorKind::InvalidArgument, message);
        let (mut variables, mut values) = (vec![None; source.variables()], Vec::new());
        for (name, image) in images.iter().map(|(name, image)| (name.as_ref(), image)) {
            target.check_owns(image)?;
            match (
                source.names().iter().position(|own| own == name),
                image.as_coefficient(),
            ) {
                _ if image.rank.is_some() => {
                    return Err(invalid(format!("the image of {name} is a vector")));
                }
                (Some(variable), _) => {
                    variables[variable] = Some(Polynomial::clone(&image.polynomial))
                }
                (None, Some(value)) => values.push((name, value)),
                (None, None) => {
                    return Err(invalid(format!(
                        "{name} is no variable, so its image must be a coefficient"
                    )));
                }
            }
        }
        let namesake = |name: &String| {
            let variable = ring
                .names()
                .iter()
                .position(|own| own == name)
                .map(|own| ring.variable(own));
            let parameter = ring.field().parameters().iter().position(|own| own == name);
            variable.or(parameter.map(|own| ring.constant(ring.field().parameter(own))))
        };
        let image = |(variable, given): (usize, Option<Polynomial>)| {
            let (name, occurs) = (
                &source.names()[variable],
                self.polynomial
                    .monomials()
                    .any(|own| own.exponents()[variable] > 0),
            );
            let image = given
                .or_else(|| namesake(name))
                .or((!occurs).then(Polynomial::default));
            image.ok_or_else(|| invalid(format!("the variable {name} has no image")))
        };
        let variables = variables
            .into_iter()
            .enumerate()
            .map(image)
            .collect::<Result<Vec<_>>>()?;
        let map = field_map(source.field(), ring.field(), &values)?;
        run(options, |context| {
            ring.substitute(context, &self.polynomial, &map, &variables)
        })
        .map(|image| Self::new(target, self.rank, image))
    }

    fn as_coefficient(&self) -> Option<Scalar> {
        match self.polynomial.terms() {
            [] => Some(Scalar::ZERO),
            [term] if term.monomial.support().next().is_none() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    /// Whether no coefficient involves a parameter, so that [`terms`](Self::terms) can express them all.
    pub fn has_rational_coefficients(&self) -> bool {
        self.polynomial
            .terms()
            .iter()
            .all(|term| term.coefficient.is_number())
    }

    /// Fails unless [`has_rational_coefficients`](Self::has_rational_coefficients).
    pub(crate) fn check_rational(&self, subject: &str) -> Result<()> {
        let message =
            || format!("{subject} cannot express a coefficient that involves a parameter");
        if self.has_rational_coefficients() {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::Unsupported, message()))
        }
    }
}

impl Basis {
    /// The factors of the denominators, as elements without variables, by rising degree. They are coprime, and linear
    /// factors with short coefficients stand alone.
    ///
    /// Where one of them vanishes, the basis has no value. Other values of the parameters may be special too.
    pub fn denominators(&self, options: &Options) -> Result<Vec<Element>> {
        let (ring, elements) = (
            &self.algebra().ring,
            self.elements()
                .iter()
                .map(|own| Polynomial::clone(&own.polynomial)),
        );
        let elements: Vec<Polynomial> = elements
            .take_while(|_| ring.field().has_parameters())
            .collect();
        let bases = run(options, |context| {
            Ok(denominators(context, ring.field(), &elements)?
                .bases()
                .to_vec())
        })?;
        let element = |base: &_| {
            Element::new(
                self.algebra(),
                None,
                ring.constant(ring.field().polynomial(Clone::clone(base))),
            )
        };
        Ok(bases.iter().map(|base| element(&**base)).collect())
    }
}
