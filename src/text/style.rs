//! How printed elements are spelt: their names, their signs, and the brackets of a vector.

use crate::algebra::Ring;

/// The signs of a formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// `(a + 1)/2*x^2`
    Plain,
    /// The same with a blank in `a^2 /3`, where Singular would read `2/3` as one number.
    Script,
    /// `\frac{a + 1}{2} x^{2}`
    Latex,
}

impl Dialect {
    /// What stands between two factors.
    pub(crate) fn times(self) -> &'static str {
        match self {
            Self::Plain | Self::Script => "*",
            Self::Latex => " ",
        }
    }

    /// A sum as one factor.
    pub(crate) fn bracketed(self, sum: &str) -> String {
        match self {
            Self::Plain | Self::Script => format!("({sum})"),
            Self::Latex => format!("\\left({sum}\\right)"),
        }
    }

    /// A power of one factor.
    pub(crate) fn power(self, base: String, exponent: u64) -> String {
        if exponent == 1 {
            return base;
        }
        let marks = self.exponent_marks();
        format!("{base}{}{exponent}{}", marks.open, marks.close)
    }

    /// What stands around an exponent.
    pub(super) fn exponent_marks(self) -> Delimiters<'static> {
        match self {
            Self::Plain | Self::Script => Delimiters::new("^", "", ""),
            Self::Latex => Delimiters::new("^{", "", "}"),
        }
    }

    /// What stands around and between a numerator and its denominator.
    pub(super) fn fraction_marks(self) -> Delimiters<'static> {
        match self {
            Self::Plain | Self::Script => Delimiters::new("", "/", ""),
            Self::Latex => Delimiters::new("\\frac{", "}{", "}"),
        }
    }
}

/// What stands before, between and after some items.
#[derive(Clone, Copy)]
pub struct Delimiters<'a> {
    /// Before.
    pub open: &'a str,
    /// Between.
    pub separator: &'a str,
    /// After.
    pub close: &'a str,
}

impl<'a> Delimiters<'a> {
    /// These three, in the sequence in which they are written.
    pub const fn new(open: &'a str, separator: &'a str, close: &'a str) -> Self {
        Self {
            open,
            separator,
            close,
        }
    }
}

/// A way to write elements.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    /// The signs.
    pub dialect: Dialect,
    /// What is written for the variables and then the parameters, if not their names.
    pub names: Option<&'a [String]>,
    /// What stands around and between the entries of a vector.
    pub vector: Delimiters<'a>,
}

impl<'a> Style<'a> {
    /// The style that reads back.
    pub const PLAIN: Self = Self {
        dialect: Dialect::Plain,
        names: None,
        vector: Delimiters::new("[", ", ", "]"),
    };

    pub(super) fn variables(&self, ring: &'a Ring) -> &'a [String] {
        match self.names {
            Some(names) => &names[..ring.variables()],
            None => ring.names(),
        }
    }

    pub(super) fn parameters(&self, ring: &'a Ring) -> &'a [String] {
        match self.names {
            Some(names) => &names[ring.variables()..],
            None => ring.field().parameters(),
        }
    }
}

/// What stands before the magnitude of a term.
pub(super) fn sign(is_first: bool, is_negative: bool) -> &'static str {
    if is_first {
        if is_negative { "-" } else { "" }
    } else if is_negative {
        " - "
    } else {
        " + "
    }
}
