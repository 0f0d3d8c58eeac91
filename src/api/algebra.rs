//! Algebras as users hold them.

use std::fmt;
use std::sync::Arc;

use super::{Element, Field};
use crate::algebra::{Polynomial, Ring};
use crate::error::{Error, ErrorKind, Result};
use crate::monomial::Order;
use crate::runtime::{Context, Options, run};
use crate::text::{self, Reader, RelationReader};

/// A G-algebra with its monomial order, or a quotient of one by a two-sided ideal. Clones share their data.
#[derive(Clone, PartialEq, Eq)]
pub struct Algebra {
    pub(crate) ring: Ring,
    /// Generators of the two-sided ideal that is factored out.
    pub(crate) quotient: Arc<[Polynomial]>,
}

/// The part of an algebra's definition that is to blame for an error.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Variables,
    Variable(usize),
    Order,
    Relations,
    Relation(usize),
}

impl Algebra {
    /// The G-algebra over Q (characteristic 0) or GF(p) with these variables, order and relations.
    ///
    /// A relation reads `Dx*x = x*Dx + 1` or `[Dx, x] = 1`; pairs that no relation names commute. This fails unless
    /// the order is admissible and the relations are associative.
    ///
    /// ```
    /// # use pbw::{Algebra, Options};
    /// let options = Options::new();
    /// let weyl = Algebra::new(0, &["x", "Dx"], "dp", &["Dx*x = x*Dx + 1"], &options)?;
    /// assert_eq!(weyl.parse("Dx*x^2", &options)?.to_string(), "x^2*Dx + 2*x");
    /// # Ok::<(), pbw::Error>(())
    /// ```
    pub fn new(
        characteristic: u64,
        variables: &[impl AsRef<str>],
        order: &str,
        relations: &[impl AsRef<str>],
        options: &Options,
    ) -> Result<Self> {
        Self::over(
            &Field::new(characteristic, &[""; 0])?,
            variables,
            order,
            relations,
            options,
        )
    }

    /// As [`new`](Self::new), over any field. Its parameters may occur in the relations.
    ///
    /// A relation between a variable and a parameter makes the variable an operator on the coefficients: a derivation
    /// as in `Dx*x = x*Dx + 1`, a shift as in `S*n = (n + 1)*S`, or a q-shift as in `Q*z = q*z*Q`.
    ///
    /// ```
    /// # use pbw::{Algebra, Field, Options};
    /// let options = Options::new();
    /// let plane = Algebra::over(&Field::new(0, &["q"])?, &["x", "y"], "dp", &["y*x = q*x*y"], &options)?;
    /// assert_eq!(plane.parse("(x + y)^2", &options)?.to_string(), "x^2 + (q + 1)*x*y + y^2");
    /// # Ok::<(), pbw::Error>(())
    /// ```
    pub fn over(
        field: &Field,
        variables: &[impl AsRef<str>],
        order: &str,
        relations: &[impl AsRef<str>],
        options: &Options,
    ) -> Result<Self> {
        let variables: Vec<&str> = variables.iter().map(AsRef::as_ref).collect();
        let relations: Vec<&str> = relations.iter().map(AsRef::as_ref).collect();
        let blame = |part, error: Error| match part {
            Part::Order => error.within(|| format!("in the order \"{}\"", text::excerpt(order))),
            Part::Relation(index) => {
                error.within(|| format!("in \"{}\"", text::excerpt(relations[index])))
            }
            _ => error,
        };
        run(options, |context| {
            Self::define(context, field, &variables, order, &relations, blame)
        })
    }

    /// As [`new`](Self::new), with every error passed through `blame`.
    pub(super) fn define(
        context: &Context,
        field: &Field,
        variables: &[&str],
        order: &str,
        relations: &[&str],
        blame: impl Fn(Part, Error) -> Error,
    ) -> Result<Self> {
        let names = text::declare(variables)
            .map_err(|(at, e)| blame(at.map_or(Part::Variables, Part::Variable), e))?;
        if let Some(index) = names
            .iter()
            .position(|name| field.parameters().contains(name))
        {
            let message = format!(
                "{} is declared both as a variable and as a parameter",
                names[index]
            );
            return Err(blame(
                Part::Variable(index),
                Error::new(ErrorKind::InvalidArgument, message),
            ));
        }
        let order: Order =
            text::parse_order(&names, order).map_err(|error| blame(Part::Order, error))?;
        let commutative = Ring::new(&field.0, names, order, Vec::new())?;
        let mut reader = RelationReader::new(&commutative);
        for (index, relation) in relations.iter().enumerate() {
            reader
                .read(context, relation)
                .map_err(|error| blame(Part::Relation(index), error))?;
        }
        let ring = reader.into_ring()?;
        ring.check_actions(context)
            .and_then(|()| ring.check_associativity(context))
            .map_err(|error| blame(Part::Relations, error))?;
        Ok(Self::from_ring(ring))
    }

    pub(crate) fn from_ring(ring: Ring) -> Self {
        Self {
            ring,
            quotient: Arc::new([]),
        }
    }

    /// 0 for Q, and p for GF(p).
    pub fn characteristic(&self) -> u64 {
        self.ring.field().characteristic().into()
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        Field(self.ring.field().clone())
    }

    /// Whether some variable acts on the parameters.
    pub fn has_operators(&self) -> bool {
        self.ring.has_operators()
    }

    /// The names of the variables, in their declared order.
    pub fn variables(&self) -> &[String] {
        self.ring.names()
    }

    /// The monomial order, as text that [`new`](Self::new) reads.
    pub fn order(&self) -> String {
        text::order_text(self.ring.order())
    }

    /// The relations of the pairs that do not commute, as text that [`new`](Self::new) reads.
    pub fn relations(&self) -> Vec<String> {
        self.relation_texts().collect()
    }

    pub(super) fn relation_texts(&self) -> impl Iterator<Item = String> {
        let ring = &self.ring;
        let relations = ring
            .relations()
            .iter()
            .map(|relation| text::relation_text(ring, relation));
        let actions = ring
            .actions()
            .iter()
            .map(|action| text::action_text(ring, action));
        relations.chain(actions)
    }

    /// The quotient by the two-sided ideal that these elements of the algebra generate.
    ///
    /// An [`Element`] of a quotient is a representative: reading, arithmetic and comparison do not reduce it. Its
    /// normal form modulo the basis of the zero ideal is the canonical one.
    pub fn quotient(&self, generators: &[Element]) -> Result<Self> {
        let mut quotient = self.quotient.to_vec();
        for generator in generators {
            self.check_owns(generator)?;
            if generator.rank.is_some() {
                return Err(Error::new(
                    ErrorKind::Mismatch,
                    "a vector cannot generate a two-sided ideal",
                ));
            }
            if !generator.is_zero() {
                quotient.push(Polynomial::clone(&generator.polynomial));
            }
        }
        Ok(Self {
            ring: self.ring.clone(),
            quotient: quotient.into(),
        })
    }

    /// The generators of the ideal that is factored out, as elements of the G-algebra above this one.
    pub fn quotient_generators(&self) -> Vec<Element> {
        let cover = Self::from_ring(self.ring.clone());
        self.quotient
            .iter()
            .map(|generator| Element::new(&cover, None, generator.clone()))
            .collect()
    }

    /// The same algebra under another order, which must be admissible.
    pub fn with_order(&self, order: &str) -> Result<Self> {
        let ring = self
            .ring
            .with_order(text::parse_order(self.variables(), order)?)?;
        let quotient = self
            .quotient
            .iter()
            .map(|generator| ring.sum(generator.terms().iter().cloned()))
            .collect();
        Ok(Self { ring, quotient })
    }

    /// Reads an expression such as `(x + Dx)^3 - 1/2`, or a vector such as `[x, 0]`.
    pub fn parse(&self, text: &str, options: &Options) -> Result<Element> {
        let (rank, polynomial) = run(options, |context| {
            Reader::new(&self.ring).element(context, text)
        })?;
        Ok(Element::new(self, rank, polynomial))
    }

    /// As [`parse`](Self::parse), with the [warnings](Self::warnings_in) about the text.
    ///
    /// Since the algebra is known, a division gets a warning exactly if dividing from the left would differ.
    pub fn parse_with_warnings(
        &self,
        text: &str,
        options: &Options,
    ) -> Result<(Element, Vec<String>)> {
        run(options, |context| {
            let mut reader = Reader::new(&self.ring);
            let (rank, polynomial) = reader.element(context, text)?;
            let warnings = text::warnings_with(text, reader.take_doubt());
            Ok((Element::new(self, rank, polynomial), warnings))
        })
    }

    /// The variables that occur in expressions, in alphabetical order, for an algebra that is yet to be made.
    ///
    /// A word that could also be a product is refused: `xy`, `x2y`, or `x2` where there is no `x1`.
    pub fn variables_in(expressions: &[impl AsRef<str>]) -> Result<Vec<String>> {
        text::variables_in(&expressions.iter().map(AsRef::as_ref).collect::<Vec<_>>())
    }

    /// Warnings about an expression, a relation or a name that can be read, but was perhaps meant otherwise.
    ///
    /// Each is one line, which gives the place, the reading and a way to write it that leaves no doubt. The library
    /// never prints, so a program that takes text from people should show these once the text is accepted.
    ///
    /// Only names tell here that `Dx/x` divides from the right. [`parse_with_warnings`](Self::parse_with_warnings)
    /// goes by the relations.
    ///
    /// ```
    /// # use pbw::Algebra;
    /// assert!(Algebra::warnings_in("x/2y")[0].starts_with("line 1, column 2: only 2 divides"));
    /// assert!(Algebra::warnings_in("x/2*y").is_empty());
    /// ```
    pub fn warnings_in(text: &str) -> Vec<String> {
        text::warnings_in(text)
    }

    /// Fails unless `element` belongs to this algebra, or to a free module over it.
    pub(crate) fn check_owns(&self, element: &Element) -> Result<()> {
        if element.algebra == *self {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Mismatch,
            "an element belongs to another algebra",
        ))
    }
}

impl fmt::Debug for Algebra {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Algebra")
            .field("field", &self.field())
            .field("variables", &self.variables())
            .field("order", &self.order())
            .field("relations", &self.relations())
            .field("quotient", &self.quotient_generators())
            .finish()
    }
}
