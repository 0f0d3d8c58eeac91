//! Problem files: an algebra and an ideal in TOML.

use rustc_hash::FxHashSet;

use super::algebra::Part;
use super::named::{self, Named};
use super::{Algebra, Element, Field, Ideal, Job, Side};
use crate::algebra::Polynomial;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_RANK, check_rank};
use crate::runtime::{Context, Options, run};
use crate::text::{self, Document, Reader, Value};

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
            let algebra = algebra(context, &document, overrides.order.as_deref())?;
            let side = document
                .get("side")
                .map_or(Ok(Side::Left), |value| value.read(side))?;
            let rank = document
                .get("rank")
                .map(|value| value.read(rank))
                .transpose()?;
            let variable = |word: &str| text::find_variable(algebra.variables(), word);
            let eliminate: Result<Vec<String>> = match &overrides.eliminate {
                Some(names) => names
                    .iter()
                    .map(|name| {
                        variable(name).map_err(|error| Error::new(error.kind(), error.message()))
                    })
                    .collect(),
                None => document
                    .list("eliminate")?
                    .into_iter()
                    .map(|value| value.read(variable))
                    .collect(),
            };
            let eliminate = eliminate?;
            let generators = elements(
                context,
                &algebra,
                rank,
                &document.require("generators")?.items()?,
            )?;
            let mut warnings = document.warnings(
                context,
                &[
                    "parameters",
                    "modulus",
                    "variables",
                    "relations",
                    "quotient",
                    "generators",
                ],
            )?;
            warnings.extend(forgotten_relation(&document, &algebra)?);
            let ideal = Ideal::new(&algebra, overrides.side.unwrap_or(side), rank, generators)?;
            Ok(Self {
                ideal,
                eliminate,
                warnings,
            })
        })
    }

    /// What [`Algebra::warnings_in`] says about the texts in the file, and whether a `Dx` commutes with its `x`. Lines
    /// and columns are those of the file.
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

fn algebra(context: &Context, document: &Document, order: Option<&str>) -> Result<Algebra> {
    let is_named = named::KEYS.iter().any(|key| document.get(key).is_some());
    let variables = if is_named {
        document.list("variables")?
    } else {
        document.require("variables")?.items()?
    };
    let (relations, declared) = (document.list("relations")?, texts(&variables)?);
    let named = Named::read(context, document, &declared)?;
    let field = &field(context, document, &named.parameters)?;
    let named_key = named::KEYS.iter().find_map(|key| document.get(key));
    // A fault in text that the file does not hold has no position there.
    let elsewhere = |error: Error| Error::new(error.kind(), error.message());
    let blame = |part, error: Error| {
        let value = match part {
            Part::Variables => document.get("variables"),
            Part::Variable(index) => index
                .checked_sub(named.variables.len())
                .map(|index| variables[index]),
            Part::Order if order.is_some() => return elsewhere(error),
            Part::Order => document.get("order"),
            Part::Relations => document.get("relations"),
            Part::Relation(index) => index
                .checked_sub(named.relations.len())
                .map(|index| relations[index]),
        };
        match (value, named_key) {
            (Some(value), _) => value.blame(error),
            (None, Some(key)) => key.blame(elsewhere(error)),
            (None, None) => error,
        }
    };
    let order = order.map_or_else(
        || {
            document
                .get("order")
                .map_or(Ok(named.order.as_deref().unwrap_or("dp")), Value::text)
        },
        Ok,
    )?;
    let (variables, relations) = (
        joined(&named.variables, &declared),
        joined(&named.relations, &texts(&relations)?),
    );
    let algebra = Algebra::define(context, field, &variables, order, &relations, blame)?;
    let mut reader = Reader::new(&algebra.ring);
    let element = |text: &String| {
        Ok(Element::new(
            &algebra,
            None,
            reader.scalar(context, text).map_err(elsewhere)?,
        ))
    };
    let quotient = named
        .quotient
        .iter()
        .map(element)
        .collect::<Result<Vec<_>>>()?;
    algebra.quotient(
        &[
            quotient,
            elements(context, &algebra, None, &document.list("quotient")?)?,
        ]
        .concat(),
    )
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
    let characteristic = document
        .get("field")
        .map_or(Ok(0), |value| value.read(characteristic))?;
    let own = texts(&document.list("parameters")?)?;
    let more = more
        .iter()
        .map(String::as_str)
        .filter(|name| !own.contains(name));
    let field = Field::new(
        characteristic,
        &own.iter().copied().chain(more).collect::<Vec<_>>(),
    );
    let field = field.map_err(|error| {
        document
            .get("parameters")
            .into_iter()
            .fold(error, |error, value| value.blame(error))
    })?;
    document.get("modulus").map_or(Ok(field.clone()), |value| {
        value.read(|text| field.modulo(context, text))
    })
}

/// A warning if some `Dx` commutes with its `x`, unless the file says that there are no relations.
fn forgotten_relation(document: &Document, algebra: &Algebra) -> Result<Option<String>> {
    if document.get("relations").is_some() && document.list("relations")?.is_empty() {
        return Ok(None);
    }
    let (ring, central) = (&algebra.ring, algebra.ring.central_variables());
    let names: FxHashSet<&str> = ring
        .names()
        .iter()
        .chain(ring.field().parameters())
        .map(String::as_str)
        .collect();
    let mut idle = ring
        .names()
        .iter()
        .zip(central)
        .filter(|entry| entry.1)
        .map(|entry| entry.0);
    let pair =
        idle.find_map(|d| Some((d, d.strip_prefix(['D', '∂']).filter(|x| names.contains(x))?)));
    let message = |(d, x)| {
        format!(
            "{d} commutes with {x}; for a derivation, add the relation \"{d}*{x} = {x}*{d} + 1\", \
             or else write relations = []"
        )
    };
    let warning = pair.map(|pair| Error::new(ErrorKind::InvalidRelation, message(pair)));
    Ok(warning.map(|warning| {
        document
            .get("variables")
            .into_iter()
            .fold(warning, |own, key| key.blame(own))
            .to_string()
    }))
}

fn texts<'a>(values: &[Value<'a>]) -> Result<Vec<&'a str>> {
    values.iter().map(|value| value.text()).collect()
}

fn elements(
    context: &Context,
    algebra: &Algebra,
    rank: Option<usize>,
    values: &[Value],
) -> Result<Vec<Element>> {
    // A reader is set up once for a run of elements, and there are enough runs to share out evenly.
    let runs = context.map(
        values.chunks(values.len() / (8 * context.threads()) + 1),
        |values| {
            let mut reader = Reader::new(&algebra.ring);
            let element = |&value| {
                Ok(Element::new(
                    algebra,
                    rank,
                    polynomial(context, &mut reader, rank, value)?,
                ))
            };
            // Errors are kept for later, so that the first in the file is reported, whichever thread is first.
            Ok(values.iter().map(element).collect::<Result<Vec<_>>>())
        },
    )?;
    Ok(runs.into_iter().collect::<Result<Vec<_>>>()?.concat())
}

fn polynomial(
    context: &Context,
    reader: &mut Reader,
    rank: Option<usize>,
    value: Value,
) -> Result<Polynomial> {
    let (found, polynomial) = if value.is_list() {
        let entries = value
            .items()?
            .into_iter()
            .map(|entry| entry.read(|text| reader.scalar(context, text)));
        let entries = entries.collect::<Result<Vec<_>>>()?;
        (Some(entries.len()), reader.ring().vector(entries))
    } else {
        value.read(|text| reader.element(context, text))?
    };
    let message = match (rank, found) {
        _ if found == rank => return Ok(polynomial),
        (Some(rank), Some(found)) => {
            format!("this vector has {found} entries, but the rank is {rank}")
        }
        (Some(rank), None) => {
            format!("with rank = {rank}, each generator is a list of that many expressions")
        }
        (None, _) => {
            "a list is a vector, which can only be a generator, and needs the key 'rank'".into()
        }
    };
    Err(value.blame(Error::new(ErrorKind::Mismatch, message)))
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
    match digits.parse() {
        Ok(characteristic @ 1..) => Field::new(characteristic, &[""; 0]).map(|_| characteristic),
        _ => {
            let message = format!(
                "unknown field '{}'; write QQ, or GF(p) for a prime p < 2^31, and list any parameters under their own key",
                text::excerpt(text)
            );
            Err(Error::new(ErrorKind::Unsupported, message))
        }
    }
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
    match text.trim().parse::<usize>() {
        Ok(rank) => check_rank(rank).map(|()| rank),
        Err(error) => {
            let too_large = *error.kind() == std::num::IntErrorKind::PosOverflow;
            let kind = if too_large {
                ErrorKind::Limit
            } else {
                ErrorKind::InvalidArgument
            };
            Err(Error::new(
                kind,
                format!("the rank must be a whole number from 1 to {MAX_RANK}"),
            ))
        }
    }
}
