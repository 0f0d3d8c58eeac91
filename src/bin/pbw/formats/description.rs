//! What a format is given to write.

use pbw::for_command::Power;
use pbw::{Algebra, Element, Ideal, Side};

/// Some elements, and the other keys of a problem file that they would be the generators of.
pub struct Description<'a> {
    pub algebra: &'a Algebra,
    pub side: Side,
    pub rank: Option<usize>,
    pub generators: Generators<'a>,
    pub eliminate: &'a [String],
    /// If the generators are the basis of a connection, the rows of each variable's matrix.
    pub matrices: Option<&'a [Vec<Element>]>,
}

#[derive(Clone, Copy)]
pub enum Generators<'a> {
    Expanded(&'a [Element]),
    Factored(&'a [Vec<Power>]),
}

impl<'a> Description<'a> {
    pub fn of_ideal(ideal: &'a Ideal) -> Self {
        Self {
            algebra: ideal.algebra(),
            side: ideal.side(),
            rank: ideal.rank(),
            generators: Generators::Expanded(ideal.generators()),
            eliminate: &[],
            matrices: None,
        }
    }

    pub fn of_products(algebra: &'a Algebra, products: &'a [Vec<Power>]) -> Self {
        Self {
            algebra,
            side: Side::Left,
            rank: None,
            generators: Generators::Factored(products),
            eliminate: &[],
            matrices: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        match self.generators {
            Generators::Expanded(elements) => elements.is_empty(),
            Generators::Factored(products) => products.is_empty(),
        }
    }

    /// The variables, and then the parameters.
    pub fn names(&self) -> Vec<String> {
        [self.algebra.variables(), self.algebra.field().parameters()].concat()
    }

    /// The field without its parameters, as problem files and Sage name it.
    pub fn prime_field(&self) -> String {
        match self.algebra.characteristic() {
            0 => "QQ".into(),
            prime => format!("GF({prime})"),
        }
    }

    /// Whether the order is one block of this kind.
    pub fn has_order(&self, block: &str) -> bool {
        self.algebra.order() == format!("{block}({})", self.algebra.variables().len())
    }
}
