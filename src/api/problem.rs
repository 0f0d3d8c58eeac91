//! Problem files: an algebra and an ideal in TOML.

use std::num::IntErrorKind;

use rustc_hash::FxHashSet;

use super::algebra::Part;
use super::named::{self, Named};
use super::{Algebra, Element, Field, Ideal, Job, Side};
use crate::algebra::Polynomial;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_RANK, check_rank};
use crate::runtime::{Context, Options, run};
use crate::text::{self, Document, Findings, Reader, Value};

const KEYS: &[&str] = &[
    "field",
    "parameters",
    "modulus",
    "variables",
    "order",
    "relations",
    "quotient",
    "side",
    "rank",
    "generators",
    "eliminate",
];

/// The keys whose strings can get warnings.
const KEYS_WITH_TEXT: &[&str] = &[
    "parameters",
    "modulus",
    "variables",
    "relations",
    "quotient",
    "generators",
];

/// What a problem file describes: an ideal or module, and perhaps variables to eliminate from it.
///
/// ```
/// # use pbw::{Options, Problem};
/// let file = r#"
///     variables = ["x", "Dx"]
///     relations = ["Dx*x = x*Dx + 1"]
///     generators = ["x*Dx - 1", "Dx^3"]
/// "#;
/// let options = Options::new();
/// let basis = Problem::parse(file.as_bytes(), &options)?.job()?.run(&options)?;
/// assert_eq!(basis.elements()[0].to_string(), "Dx^2");
/// # Ok::<(), pbw::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    ideal: Ideal,
    eliminate: Vec<String>,
    warnings: Vec<String>,
}

/// Values that take the place of a problem file's own.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// For the key `order`.
    pub order: Option<String>,
    /// For the key `side`.
    pub side: Option<Side>,
    /// For the key `eliminate`.
    pub eliminate: Option<Vec<String>>,
}

impl Problem {
    /// Reads the bytes of a problem file, in UTF-8, UTF-16 or UTF-32. An error gives its line and column in the file.
    pub fn parse(bytes: &[u8], options: &Options) -> Result<Self> {
        Self::parse_with(bytes, &Overrides::default(), options)
    }

    /// As [`parse`](Self::parse), with some keys replaced.
    pub fn parse_with(bytes: &[u8], overrides: &Overrides, options: &Options) -> Result<Self> {
        run(options, |context| {
            let source = text::decode(bytes);
            let document = Document::parse(context, &source, &[KEYS, &named::KEYS].concat())?;
            let mut findings = Findings::default();
            let order = overrides.order.as_deref();
            let algebra = algebra(context, &document, order, &mut findings)?;
            let side = document.read("side", side)?.unwrap_or(Side::Left);
            let rank = document.read("rank", rank)?;
            let eliminate = eliminated(&document, &algebra, overrides.eliminate.as_deref())?;
            let generators = document.require("generators")?.items()?;
            let generators = elements(context, &algebra, rank, &generators, &mut findings)?;
            let mut warnings = document.warnings(context, KEYS_WITH_TEXT, findings)?;
            if let Some(warning) = forgotten_relation(&document, &algebra)? {
                warnings.push(warning);
            }
            let ideal = Ideal::new(&algebra, overrides.side.unwrap_or(side), rank, generators)?;
            Ok(Self {
                ideal,
                eliminate,
                warnings,
            })
        })
    }

    /// What [`Algebra::parse_with_warnings`] says about the texts in the file, and whether a `Dx` commutes with its `x`.
    /// Lines and columns are those of the file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The algebra, with any quotient taken.
    pub fn algebra(&self) -> &Algebra {
        self.ideal.algebra()
    }

    /// The ideal or module that the generators span, before any elimination.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The variables to eliminate.
    pub fn eliminate(&self) -> &[String] {
        &self.eliminate
    }

    /// The computation that the file asks for: the basis of the ideal, or of what elimination leaves of it.
    pub fn job(&self) -> Result<Job> {
        if self.eliminate.is_empty() {
            Ok(self.ideal.groebner())
        } else {
            self.ideal.eliminate(&self.eliminate)
        }
    }
}

/// A fault in text that the file does not hold has no position there.
fn unplaced(error: Error) -> Error {
    Error::new(error.kind(), error.message())
}

/// The variables to eliminate: those `given`, or else those of the file.
fn eliminated(
    document: &Document,
    algebra: &Algebra,
    given: Option<&[String]>,
) -> Result<Vec<String>> {
    let variable = |word: &str| text::find_variable(algebra.variables(), word);
    if let Some(names) = given {
        return names.iter().map(|name| variable(name)).collect();
    }
    let values = document.list("eliminate")?;
    values.iter().map(|value| value.read(variable)).collect()
}

fn algebra(
    context: &Context,
    document: &Document,
    given_order: Option<&str>,
    findings: &mut Findings,
) -> Result<Algebra> {
    let named_key = named::KEYS.iter().find_map(|key| document.get(key));
    let variables = if named_key.is_some() {
        document.list("variables")?
    } else {
        document.require("variables")?.items()?
    };
    let relations = document.list("relations")?;
    let declared = texts(&variables)?;
    let named = Named::read(context, document, &declared)?;
    let field = &field(context, document, &named.parameters)?;
    let blame = |part, error: Error| {
        let value = match part {
            Part::Variables => document.get("variables"),
            Part::Variable(index) => index
                .checked_sub(named.variables.len())
                .map(|index| variables[index]),
            Part::Order if given_order.is_some() => return unplaced(error),
            Part::Order => document.get("order"),
            Part::Relations => document.get("relations"),
            Part::Relation(index) => index
                .checked_sub(named.relations.len())
                .map(|index| relations[index]),
        };
        if let Some(value) = value {
            value.blame(error)
        } else if let Some(key) = named_key {
            key.blame(unplaced(error))
        } else {
            error
        }
    };
    let order = if let Some(order) = given_order {
        order
    } else if let Some(value) = document.get("order") {
        value.text()?
    } else {
        named.order.as_deref().unwrap_or("dp")
    };
    let all_variables = joined(&named.variables, &declared);
    let all_relations = joined(&named.relations, &texts(&relations)?);
    let algebra = Algebra::define(context, field, &all_variables, order, &all_relations, blame)?;

    let mut reader = Reader::new(&algebra.ring);
    let mut quotient = Vec::new();
    for text in &named.quotient {
        let polynomial = reader.scalar(context, text).map_err(unplaced)?;
        quotient.push(Element::new(&algebra, None, polynomial));
    }
    let listed = document.list("quotient")?;
    quotient.extend(elements(context, &algebra, None, &listed, findings)?);
    algebra.quotient(&quotient)
}

fn joined<'a>(first: &'a [String], second: &[&'a str]) -> Vec<&'a str> {
    first
        .iter()
        .map(String::as_str)
        .chain(second.iter().copied())
        .collect()
}

/// Its parameters are those of the file, and then those of `more` that it lacks.
fn field(context: &Context, document: &Document, more: &[String]) -> Result<Field> {
    let characteristic = document.read("field", characteristic)?.unwrap_or(0);
    let mut parameters = texts(&document.list("parameters")?)?;
    for name in more {
        if !parameters.contains(&name.as_str()) {
            parameters.push(name);
        }
    }
    let field = Field::new(characteristic, &parameters)
        .map_err(|error| document.blame("parameters", error))?;
    let number_field = document.read("modulus", |text| field.modulo(context, text))?;
    Ok(number_field.unwrap_or(field))
}

/// A warning if some `Dx` commutes with its `x`, unless the file says that there are no relations.
fn forgotten_relation(document: &Document, algebra: &Algebra) -> Result<Option<String>> {
    if document.get("relations").is_some() && document.list("relations")?.is_empty() {
        return Ok(None);
    }
    let ring = &algebra.ring;
    let names: FxHashSet<&str> = ring
        .names()
        .iter()
        .chain(ring.field().parameters())
        .map(String::as_str)
        .collect();
    for (d, is_central) in ring.names().iter().zip(ring.central_variables()) {
        if is_central
            && let Some(x) = d.strip_prefix(['D', '∂'])
            && names.contains(x)
        {
            let message = format!(
                "{d} commutes with {x}; for a derivation, add the relation \"{d}*{x} = {x}*{d} + 1\", \
                 or else write relations = []"
            );
            let warning = Error::new(ErrorKind::InvalidRelation, message);
            return Ok(Some(document.blame("variables", warning).to_string()));
        }
    }
    Ok(None)
}

fn texts<'a>(values: &[Value<'a>]) -> Result<Vec<&'a str>> {
    values.iter().map(|value| value.text()).collect()
}

fn elements(
    context: &Context,
    algebra: &Algebra,
    rank: Option<usize>,
    values: &[Value],
    findings: &mut Findings,
) -> Result<Vec<Element>> {
    // A reader is set up once for a run of elements, and there are enough runs to share out evenly.
    let run_length = values.len() / (8 * context.threads()) + 1;
    let runs = context.map(values.chunks(run_length), |run| {
        let mut reader = ValueReader {
            reader: Reader::new(&algebra.ring),
            findings: Findings::default(),
        };
        let polynomials = run
            .iter()
            .map(|&value| reader.element(context, rank, value));
        let polynomials = polynomials.collect::<Result<Vec<_>>>();
        // Errors are kept for later, so that the first in the file is reported, whichever thread is first.
        Ok((polynomials, reader.findings))
    })?;
    let mut elements = Vec::with_capacity(values.len());
    for (polynomials, noticed) in runs {
        for polynomial in polynomials? {
            elements.push(Element::new(algebra, rank, polynomial));
        }
        findings.extend(noticed);
    }
    Ok(elements)
}

/// Reads elements from the values of a file, and keeps the doubts about them.
struct ValueReader<'a> {
    reader: Reader<'a>,
    findings: Findings,
}

impl ValueReader<'_> {
    fn element(
        &mut self,
        context: &Context,
        rank: Option<usize>,
        value: Value,
    ) -> Result<Polynomial> {
        let (found, polynomial) = if value.is_list() {
            let mut entries = Vec::new();
            for entry in value.items()? {
                entries.push(entry.read(|text| self.reader.scalar(context, text))?);
                self.keep_doubt(entry);
            }
            (Some(entries.len()), self.reader.ring().vector(entries))
        } else {
            let element = value.read(|text| self.reader.element(context, text))?;
            self.keep_doubt(value);
            element
        };
        if found != rank {
            return Err(value.blame(wrong_rank(rank, found)));
        }
        Ok(polynomial)
    }

    fn keep_doubt(&mut self, value: Value) {
        if let Some(doubt) = self.reader.take_doubt() {
            self.findings.insert(value.offset(), doubt);
        }
    }
}

fn wrong_rank(rank: Option<usize>, found: Option<usize>) -> Error {
    let Some(rank) = rank else {
        let message = "a list is a vector, which can only be a generator, and needs the key 'rank'";
        return Error::new(ErrorKind::Mismatch, message);
    };
    let message = match found {
        Some(found) => format!("this vector has {found} entries, but the rank is {rank}"),
        None => format!("with rank = {rank}, each generator is a list of that many expressions"),
    };
    Error::new(ErrorKind::Mismatch, message)
}

/// `text` in lower case, without blanks.
fn folded(text: &str) -> String {
    text.split_whitespace().collect::<String>().to_lowercase()
}

fn characteristic(text: &str) -> Result<u64> {
    let name = folded(text);
    if ["qq", "q", "ℚ", "0"].contains(&name.as_str()) {
        return Ok(0);
    }
    let in_brackets = name
        .strip_prefix("gf(")
        .and_then(|rest| rest.strip_suffix(')'));
    let digits = in_brackets.or(name.strip_prefix("zz/")).unwrap_or(&name);
    let Ok(characteristic @ 1..) = digits.parse() else {
        let message = format!(
            "unknown field '{}'; write QQ, or GF(p) for a prime p < 2^31, and list any parameters under their own key",
            text::excerpt(text)
        );
        return Err(Error::new(ErrorKind::Unsupported, message));
    };
    Ok(Field::new(characteristic, &[""; 0])?.characteristic())
}

fn side(text: &str) -> Result<Side> {
    match folded(text).replace(['-', '_', '–', '‐'], "").as_str() {
        "left" => Ok(Side::Left),
        "right" => Ok(Side::Right),
        "twosided" => Ok(Side::TwoSided),
        _ => {
            let message = format!(
                "unknown side '{}'; write left, right or two-sided",
                text::excerpt(text)
            );
            Err(Error::new(ErrorKind::InvalidArgument, message))
        }
    }
}

fn rank(text: &str) -> Result<usize> {
    let rank = text.trim().parse::<usize>().map_err(|error| {
        let kind = match error.kind() {
            IntErrorKind::PosOverflow => ErrorKind::Limit,
            _ => ErrorKind::InvalidArgument,
        };
        let message = format!("the rank must be a whole number from 1 to {MAX_RANK}");
        Error::new(kind, message)
    })?;
    check_rank(rank)?;
    Ok(rank)
}
