//! Algebras made from others, and the maps that carry elements there and back.

use super::{Algebra, Element};
use crate::algebra::{Polynomial, Ring, dehomogenize, homogenize};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Options, run};

impl Algebra {
    /// The tensor product over the common field: the variables of `other` follow those of `self` and commute with them.
    ///
    /// It has the block order of the two orders, and compares components as `self` does. The names must all differ.
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        if self.ring.field() != other.ring.field() {
            return Err(Error::new(
                ErrorKind::Mismatch,
                "the factors of a tensor product have different fields",
            ));
        }
        if let Some(name) = other
            .variables()
            .iter()
            .find(|name| self.variables().contains(name))
        {
            let message = format!("both factors of the tensor product have a variable {name}");
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        let product = self.ring.tensor(&other.ring)?;
        run(&Options::new().threads(1), |context| {
            product.check_actions(context)
        })?;
        Ok(self.with_quotient_of(other, product))
    }

    /// The algebra with the product reversed. It has the same variables, listed from last to first, and orders
    /// monomials with the same exponents in the same way. [`Element::opposite`] carries elements over.
    pub fn opposite(&self) -> Result<Self> {
        Ok(Self {
            ring: self.ring.opposite()?,
            quotient: self.quotient.iter().map(Ring::reverse).collect(),
        })
    }

    /// The tensor product with the opposite algebra, in which `x` is named `x_op`. Its left modules are the bimodules
    /// of `self`.
    pub fn enveloping(&self) -> Result<Self> {
        Ok(self.with_quotient_of(&self.opposite()?, self.ring.enveloping()?))
    }

    /// Positive weights for which, in every relation, the product of the two variables outweighs all of the tail.
    pub fn filtration_weights(&self, options: &Options) -> Result<Vec<i64>> {
        run(options, |context| self.ring.filtration_weights(context))
    }

    /// The Rees algebra: a last variable `h`, central and of weight 1, pads each relation until it is homogeneous.
    ///
    /// No weight may be negative, and no tail may outweigh the product of its two variables. The order compares weighted
    /// degrees, then as in `self`. A quotient's generators are homogenized. If the name `h` is taken, underscores follow.
    pub fn rees(&self, weights: &[i64]) -> Result<Self> {
        let ring = self.ring.rees(weights)?;
        let quotient = self
            .quotient
            .iter()
            .map(|element| homogenize(&ring, weights, element))
            .collect::<Result<_>>()?;
        Ok(Self { ring, quotient })
    }

    /// `product`, the tensor product of the G-algebras above `self` and `other`, modulo both their ideals.
    fn with_quotient_of(&self, other: &Self, product: Ring) -> Self {
        let variables = product.variables();
        let first = self
            .quotient
            .iter()
            .map(|generator| generator.embedded(0, variables));
        let second = other
            .quotient
            .iter()
            .map(|generator| generator.embedded(self.ring.variables(), variables));
        Self {
            ring: product,
            quotient: first.chain(second).collect(),
        }
    }
}

impl Element {
    /// The same element in the [opposite algebra](Algebra::opposite), so that `(a*b).opposite()` is
    /// `b.opposite()*a.opposite()`. Taking it twice gives back the element.
    pub fn opposite(&self) -> Result<Self> {
        Ok(Self::new(
            &self.algebra.opposite()?,
            self.rank,
            Ring::reverse(&self.polynomial),
        ))
    }

    /// The element of the [Rees algebra](Algebra::rees) for `weights` in which `h` pads every term to the top degree.
    pub fn homogenize(&self, weights: &[i64]) -> Result<Self> {
        let rees = self.algebra.rees(weights)?;
        Ok(Self::new(
            &rees,
            self.rank,
            homogenize(&rees.ring, weights, &self.polynomial)?,
        ))
    }

    /// The image in `algebra` under setting the last variable to 1, as from a Rees algebra of `algebra`.
    pub fn dehomogenize(&self, algebra: &Algebra) -> Result<Self> {
        let image = |polynomial: &Polynomial| dehomogenize(&algebra.ring, polynomial);
        let mut quotient = self.algebra.quotient.iter().map(image);
        let is_image = self.algebra.ring.specializes_to(&algebra.ring)
            && quotient.all(|generator| algebra.quotient.contains(&generator));
        if !is_image {
            let message = "setting the element's last variable to 1 does not give this algebra";
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        Ok(Self::new(algebra, self.rank, image(&self.polynomial)))
    }
}
