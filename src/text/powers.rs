//! The monomials of printed terms.

use super::decimal::write_word;
use super::style::Dialect;
use crate::monomial::Monomial;

/// The bytes of a ready text. So many are copied in one instruction, and the excess is cut off.
const CELL: usize = 16;
/// The powers from this exponent on are rare.
const MOST_READY: usize = 32;

/// A power of a variable, with the sign of the product before it. It is empty for the exponent 0.
struct Ready {
    bytes: [u8; CELL],
    length: usize,
}

/// Prints products of powers.
pub(super) struct MonomialPrinter<'a> {
    /// What is written for each variable.
    variables: &'a [String],
    dialect: Dialect,
    /// By exponent, and then by variable. It ends where a text is too long.
    ready: Vec<Ready>,
}

impl<'a> MonomialPrinter<'a> {
    /// For so many `monomials`. Fewer powers than that are made ready, so that it pays.
    pub(super) fn new(variables: &'a [String], dialect: Dialect, monomials: usize) -> Self {
        let mut printer = Self {
            variables,
            dialect,
            ready: Vec::new(),
        };
        let mut text = Vec::new();
        for index in 0..(monomials / 4).min(MOST_READY * variables.len()) {
            text.clear();
            printer.factor(&mut text, index % variables.len(), index / variables.len());
            let length = text.len();
            text.resize(CELL.max(length), 0);
            let Ok(bytes) = text[..].try_into() else {
                break;
            };
            printer.ready.push(Ready { bytes, length });
        }
        printer
    }

    /// Writes the powers, each after the sign of a product.
    pub(super) fn as_factors(&self, text: &mut Vec<u8>, monomial: &Monomial) {
        for (variable, &exponent) in monomial.exponents().iter().enumerate() {
            let exponent = exponent as usize;
            if let Some(ready) = self.ready.get(exponent * self.variables.len() + variable) {
                let end = text.len() + ready.length;
                text.extend_from_slice(&ready.bytes);
                text.truncate(end);
            } else {
                self.factor(text, variable, exponent);
            }
        }
    }

    /// Writes a monomial other than 1 that has no coefficient before it.
    pub(super) fn alone(&self, text: &mut Vec<u8>, monomial: &Monomial) {
        let start = text.len();
        self.as_factors(text, monomial);
        text.drain(start..start + self.dialect.times().len());
    }

    #[inline]
    fn factor(&self, text: &mut Vec<u8>, variable: usize, exponent: usize) {
        if exponent > 0 {
            text.extend_from_slice(self.dialect.times().as_bytes());
            text.extend_from_slice(self.variables[variable].as_bytes());
        }
        if exponent > 1 {
            let marks = self.dialect.exponent_marks();
            text.extend_from_slice(marks.open.as_bytes());
            write_word(text, exponent as u64);
            text.extend_from_slice(marks.close.as_bytes());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ready_powers_are_those_that_are_spelt_out() {
        let variables = ["x", "twelve_bytes", "é"].map(String::from);
        for dialect in [Dialect::Plain, Dialect::Latex] {
            let printers =
                [0, 20, 1000].map(|count| MonomialPrinter::new(&variables, dialect, count));
            for exponent in 0..120 {
                let monomial = Monomial::new([exponent % 3, exponent, 1 + exponent / 2], 0);
                let [plain, few, many] = printers.each_ref().map(|printer| {
                    let mut text = Vec::new();
                    printer.alone(&mut text, &monomial);
                    String::from_utf8(text).unwrap()
                });
                assert_eq!([&few, &many], [&plain; 2]);
                if exponent == 4 && dialect == Dialect::Plain {
                    assert_eq!(plain, "x*twelve_bytes^4*é^3");
                }
            }
        }
    }
}
