//! Text on its way out. It is written as it is made, so that a long result needs little memory in any format.

use std::fmt::Display;
use std::io::Write;

use pbw::for_command::{Delimiters, Style, product_text, write_elements};
use pbw::{Element, Options};

use super::LINES;
use super::description::{Description, Generators};
use crate::failure::{Failure, Outcome};

/// Where a result is written, and under which limits.
pub struct Page<'a> {
    pub writer: &'a mut (dyn Write + Send),
    pub options: Options,
}

impl Page<'_> {
    pub fn text(&mut self, text: impl Display) -> Outcome {
        write!(self.writer, "{text}").map_err(|error| Failure::output(&error))
    }

    pub fn line(&mut self, line: impl Display) -> Outcome {
        self.text(format_args!("{line}\n"))
    }

    /// `each` gives what opens and closes each item, and what separates two.
    pub fn items(&mut self, items: impl IntoIterator<Item = String>, each: Delimiters) -> Outcome {
        let mut separator = "";
        for item in items {
            self.text(format_args!("{separator}{}{item}{}", each.open, each.close))?;
            separator = each.separator;
        }
        Ok(())
    }

    pub fn elements(&mut self, elements: &[Element], style: Style, each: Delimiters) -> Outcome {
        Ok(write_elements(
            elements,
            style,
            each,
            self.writer,
            &self.options,
        )?)
    }

    pub fn generators(&mut self, result: &Description, style: Style, each: Delimiters) -> Outcome {
        match result.generators {
            Generators::Expanded(elements) => self.elements(elements, style, each),
            Generators::Factored(products) => {
                let texts = products.iter().map(|powers| product_text(powers, style));
                self.items(texts, each)
            }
        }
    }
}

/// A result that is no list of elements: lines of text, or in JSON a list of strings.
pub struct Lines<'a, 'p> {
    page: &'a mut Page<'p>,
    is_json: bool,
    /// What stands before the next string of the list.
    separator: &'static str,
}

impl<'a, 'p> Lines<'a, 'p> {
    /// Writes the lines that `fill` adds.
    pub fn write(
        page: &'a mut Page<'p>,
        is_json: bool,
        fill: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        if is_json {
            page.text(r#"{"lines":["#)?;
        }
        let mut lines = Self {
            page,
            is_json,
            separator: "",
        };
        fill(&mut lines)?;
        if is_json {
            lines.page.line("]}")?;
        }
        Ok(())
    }

    pub fn add(&mut self, line: impl Display) -> Outcome {
        if !self.is_json {
            return self.page.line(line);
        }
        self.separate()?;
        self.page.text(serde_json::Value::from(line.to_string()))
    }

    /// Adds a line for each element.
    pub fn add_elements(&mut self, elements: &[Element]) -> Outcome {
        if !self.is_json {
            return self.page.elements(elements, Style::PLAIN, LINES);
        }
        if !elements.is_empty() {
            self.separate()?;
        }
        self.page
            .elements(elements, Style::PLAIN, Delimiters::new("\"", ",", "\""))
    }

    fn separate(&mut self) -> Outcome {
        self.page.text(self.separator)?;
        self.separator = ",";
        Ok(())
    }
}
