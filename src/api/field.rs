//! Fields with parameters as users hold them.

use std::fmt;

use num_bigint::BigInt;

use crate::algebra::Ring;
use crate::arithmetic::{self, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_MODULUS_DEGREE, MAX_PARAMETERS};
use crate::monomial::Order;
use crate::roots::proper_factor;
use crate::runtime::{Context, Options, run};
use crate::text::{self, Reader};

/// Q, GF(p), the rational functions of some parameters over either, or a number field. Clones share their data.
#[derive(Clone, PartialEq, Eq)]
pub struct Field(pub(crate) arithmetic::Field);

impl Field {
    /// The rational functions of `parameters` over Q (characteristic 0) or GF(p). With none it is Q or GF(p) itself.
    pub fn new(characteristic: u64, parameters: &[impl AsRef<str>]) -> Result<Self> {
        if parameters.len() > MAX_PARAMETERS {
            let message = format!(
                "{} parameters exceed the limit of {MAX_PARAMETERS}",
                parameters.len()
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let names = text::declare(&parameters.iter().map(AsRef::as_ref).collect::<Vec<_>>())
            .map_err(|(_, error)| error)?;
        Ok(Self(
            arithmetic::Field::new(characteristic)?.with_parameters(names, None),
        ))
    }

    /// The number field in which the one parameter of this field is a root of `modulus`, such as `q^2 + q + 1`.
    ///
    /// It fails unless the characteristic is 0, and the modulus is irreducible over Q.
    pub fn with_modulus(&self, modulus: &str, options: &Options) -> Result<Self> {
        run(options, |context| self.modulo(context, modulus))
    }

    pub(super) fn modulo(&self, context: &Context, modulus: &str) -> Result<Self> {
        let field = &self.0;
        let invalid = |message: String| Err(Error::new(ErrorKind::InvalidArgument, message));
        if field.parameters().len() != 1 || field.modulus().is_some() {
            return invalid("a modulus needs exactly one parameter, which has no other".into());
        }
        if let Some(prime) = field.prime() {
            let message = format!(
                "a modulus needs the field QQ; extensions of GF({}) are not supported",
                prime.0
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let constants = Ring::new(field, Vec::new(), Order::degrevlex(0), Vec::new())?;
        let value = Reader::new(&constants)
            .scalar(context, modulus)?
            .into_terms()
            .pop()
            .map(|term| term.coefficient);
        let modulus = match value {
            Some(Scalar::Function(fraction)) if fraction.factors.is_empty() => {
                field.domain().primitive(fraction.numerator.clone())
            }
            _ => {
                return invalid(format!(
                    "the modulus must be a polynomial in {} that is not constant",
                    field.parameters()[0]
                ));
            }
        };
        if modulus.degree() > MAX_MODULUS_DEGREE {
            let message =
                format!("the degree of the modulus exceeds the limit of {MAX_MODULUS_DEGREE}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        if let Some(factor) = proper_factor(context, &modulus)? {
            let terms = factor
                .into_iter()
                .zip(0..)
                .map(|(value, power): (BigInt, u32)| (vec![power], value.into()));
            let factor = text::polynomial_text(
                field.parameters(),
                &field.domain().primitive(field.domain().sum(terms)),
                false,
            );
            return invalid(format!(
                "the modulus is reducible: it has the factor {}",
                text::excerpt(&factor)
            ));
        }
        Ok(Self(field.with_parameters(
            field.parameters().to_vec(),
            Some(modulus),
        )))
    }

    /// 0 or p.
    pub fn characteristic(&self) -> u64 {
        self.0.characteristic().into()
    }

    /// The names of the parameters, in their declared order.
    pub fn parameters(&self) -> &[String] {
        self.0.parameters()
    }

    /// The modulus of a number field, with coprime integer coefficients.
    pub fn modulus(&self) -> Option<String> {
        self.0
            .modulus()
            .map(|modulus| text::polynomial_text(self.parameters(), modulus, false))
    }
}

/// As in `QQ`, `GF(7)(a, b)` and `QQ(i) with i^2 + 1 = 0`.
impl fmt::Debug for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.characteristic() {
            0 => write!(formatter, "QQ")?,
            p => write!(formatter, "GF({p})")?,
        }
        if self.0.has_parameters() {
            write!(formatter, "({})", self.parameters().join(", "))?;
        }
        if let Some(modulus) = self.modulus() {
            write!(formatter, " with {modulus} = 0")?;
        }
        Ok(())
    }
}
