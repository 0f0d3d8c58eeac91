//! Monomial orders, under Singular's names and the usual ones.

use super::culprit::excerpt;
use super::lexer::{Lexer, Token, span};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_WEIGHT;
use crate::monomial::{Block, Order};

/// The usual names, which may come in any letter case, with Singular's.
const USUAL_NAMES: &[(&str, &str)] = &[
    ("lex", "lp"),
    ("plex", "lp"),
    ("deglex", "Dp"),
    ("grlex", "Dp"),
    ("glex", "Dp"),
    ("degrevlex", "dp"),
    ("grevlex", "dp"),
    ("invlex", "ip"),
    ("deginvlex", "Ip"),
];

/// The orders in which a variable is below 1, under the names of Singular and of Sage.
const LOCAL_NAMES: &[&str] = &[
    "ls",
    "ds",
    "Ds",
    "ws",
    "Ws",
    "rs",
    "is",
    "neglex",
    "negdeglex",
    "negdegrevlex",
    "negwdeglex",
    "negwdegrevlex",
];

/// A block as it is written.
enum Written {
    Complete(Block),
    /// A block that is known from its width. One that omits it takes the remaining variables.
    Sized {
        make: fn(usize) -> Block,
        width: Option<usize>,
    },
}

impl Written {
    /// The variables that the block uses up, if it says so.
    fn width(&self) -> Option<usize> {
        match self {
            Self::Complete(block) => Some(block.width()),
            Self::Sized { width, .. } => *width,
        }
    }
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidOrder, message)
}

/// Reads an order on the variables with these names.
pub(crate) fn parse_order(names: &[String], text: &str) -> Result<Order> {
    let mut lexer = Lexer::new(text);
    let bracketed = lexer.accept('(');
    let (mut written, mut has_open_block) = (Vec::new(), false);
    while written.is_empty() || !lexer.is_finished() && lexer.accept(',') {
        let start = lexer.start;
        let (name, arguments) = call(&mut lexer)?;
        let block = block(name, arguments.as_deref()).map_err(|error| lexer.place(start, error))?;
        if has_open_block && block.width() != Some(0) {
            return Err(lexer.place(
                start,
                invalid("only the last block of an order may omit its size".into()),
            ));
        }
        has_open_block |= block.width().is_none();
        written.push(block);
    }
    if bracketed {
        lexer.expect(')')?;
    }
    lexer.finish("',' between blocks")?;
    let covered = written
        .iter()
        .filter_map(Written::width)
        .fold(0, usize::saturating_add);
    let remaining = if has_open_block {
        names.len().saturating_sub(covered)
    } else {
        0
    };
    // Some blocks become matrices, so their widths are checked first.
    Order::check_cover(covered + remaining, names.len())?;
    let complete = |block| match block {
        Written::Complete(block) => Some(block),
        Written::Sized { width: None, .. } if names.is_empty() => None,
        Written::Sized { make, width } => Some(make(width.unwrap_or(remaining))),
    };
    Order::new(names, written.into_iter().filter_map(complete).collect())
}

/// A name with an optional list of integers.
fn call<'a>(lexer: &mut Lexer<'a>) -> Result<(&'a str, Option<Vec<i64>>)> {
    if lexer.token != Token::Name {
        return Err(lexer.expected("the name of an order, such as dp or lp"));
    }
    let name = &lexer.text()[..span(lexer.text(), |c| !matches!(c, '(' | '[' | '{'))];
    lexer.advance_by(name.len());
    if !lexer.accept('(') {
        return Ok((name, None));
    }
    let mut arguments = Vec::new();
    while arguments.is_empty() || lexer.accept(',') {
        let sign = if lexer.accept('-') { -1 } else { 1 };
        if lexer.token != Token::Number || lexer.text().contains('.') {
            return Err(lexer.expected("a whole number"));
        }
        let Some(size) = lexer
            .text()
            .parse::<i64>()
            .ok()
            .filter(|&size| size <= MAX_WEIGHT)
        else {
            let message = format!(
                "{} exceeds the limit of {MAX_WEIGHT} in an order",
                excerpt(lexer.text())
            );
            return Err(lexer.place(lexer.start, Error::new(ErrorKind::Limit, message)));
        };
        arguments.push(sign * size);
        lexer.advance();
    }
    lexer.expect(')')?;
    Ok((name, Some(arguments)))
}

fn block(written: &str, arguments: Option<&[i64]>) -> Result<Written> {
    let name = USUAL_NAMES
        .iter()
        .find(|usual| usual.0.eq_ignore_ascii_case(written))
        .map_or(written, |usual| usual.1);
    let sized = |make| match arguments {
        None => Ok(Written::Sized { make, width: None }),
        Some(&[width]) if width > 0 => Ok(Written::Sized {
            make,
            width: Some(width as usize),
        }),
        Some(_) => Err(invalid(format!(
            "{written}(..) takes one positive number: how many variables it orders"
        ))),
    };
    let weighted = |make: fn(Vec<i64>) -> Block| match arguments {
        Some(weights) => Ok(Written::Complete(make(weights.to_vec()))),
        None => Err(invalid(format!("{name} needs a list of weights"))),
    };
    match name {
        "lp" => sized(Block::Lex),
        "dp" => sized(Block::DegRevLex),
        "Dp" => sized(Block::DegLex),
        "ip" | "rp" => sized(Block::inverse_lex),
        "Ip" => sized(Block::degree_inverse_lex),
        "wp" => weighted(Block::WeightedRevLex),
        "Wp" => weighted(Block::WeightedLex),
        "M" => weighted(Block::Matrix),
        "a" => weighted(Block::Weights),
        "c" | "C" if arguments.is_none() => Ok(Written::Complete(Block::Component {
            ascending: name == "C",
        })),
        "c" | "C" => Err(invalid(format!("{name} takes no arguments"))),
        _ => Err(invalid(refusal(name))),
    }
}

/// Why `name` is no block. Similar names mean different orders, so only a slip in a long name gets a suggestion.
fn refusal(name: &str) -> String {
    let folded = excerpt(name).to_lowercase();
    match folded.as_str() {
        _ if LOCAL_NAMES.contains(&name) => format!("{name} is a local order, not a well-ordering"),
        "dp" => format!("{name} is ambiguous: dp is degrevlex and Dp is deglex"),
        "ip" => format!("{name} is ambiguous: ip is invlex and Ip is deginvlex"),
        "revlex" => {
            format!("{name} is ambiguous: dp is degrevlex, and ip is lex from the last variable")
        }
        _ => {
            let is_meant = |usual: &&(&str, &str)| {
                strsim::osa_distance(&folded, usual.0) <= 1 || folded == usual.1
            };
            let meant = USUAL_NAMES.iter().find(is_meant);
            let advice = meant
                .map(|usual| format!(" (did you mean {}?)", usual.0))
                .unwrap_or_default();
            let blocks = "the blocks are lp, dp, Dp, ip, Ip, wp, Wp, M, a, c and C";
            format!("unknown order {}{advice}; {blocks}", excerpt(name))
        }
    }
}

/// An order as text that reads back.
pub(crate) fn order_text(order: &Order) -> String {
    let list = |name: &str, weights: &[i64]| {
        format!(
            "{name}({})",
            weights
                .iter()
                .map(i64::to_string)
                .collect::<Vec<_>>()
                .join(",")
        )
    };
    let block = |block: &Block| match block {
        Block::Lex(width) => format!("lp({width})"),
        Block::DegRevLex(width) => format!("dp({width})"),
        Block::DegLex(width) => format!("Dp({width})"),
        Block::WeightedRevLex(weights) => list("wp", weights),
        Block::WeightedLex(weights) => list("Wp", weights),
        Block::Matrix(entries) => list("M", entries),
        Block::Weights(weights) => list("a", weights),
        Block::Component { ascending } => (if *ascending { "C" } else { "c" }).into(),
    };
    match order.blocks() {
        [] => "dp".into(),
        blocks => blocks.iter().map(block).collect::<Vec<_>>().join(", "),
    }
}
