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

    /// Whether the block takes the remaining variables.
    fn is_open(&self) -> bool {
        self.width().is_none()
    }
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidOrder, message)
}

/// Reads an order on the variables with these names.
pub(crate) fn parse_order(names: &[String], text: &str) -> Result<Order> {
    let mut lexer = Lexer::new(text);
    let is_bracketed = lexer.accept('(');
    let written = written_blocks(&mut lexer)?;
    if is_bracketed {
        lexer.expect(')')?;
    }
    lexer.finish("',' between blocks")?;
    // A saturating sum would be compiled to a jump on the payload of a `None`, which Valgrind reports.
    let widths = written.iter().filter_map(Written::width);
    let total: u128 = widths.fold(0, |sum, width| sum.wrapping_add(width as u128));
    let covered = usize::try_from(total).unwrap_or(usize::MAX);
    let mut remaining = 0;
    if written.iter().any(Written::is_open) {
        remaining = names.len().saturating_sub(covered);
    }
    // Some blocks become matrices, so their widths are checked first.
    Order::check_cover(covered + remaining, names.len())?;
    let mut blocks = Vec::new();
    for block in written {
        match block {
            Written::Complete(block) => blocks.push(block),
            Written::Sized { width: None, .. } if names.is_empty() => {}
            Written::Sized { make, width } => blocks.push(make(width.unwrap_or(remaining))),
        }
    }
    Order::new(names, blocks)
}

/// One or more blocks, with commas between them.
fn written_blocks(lexer: &mut Lexer) -> Result<Vec<Written>> {
    let mut written = Vec::new();
    let mut has_open_block = false;
    loop {
        let start = lexer.start;
        let (name, arguments) = call(lexer)?;
        let block = block(name, arguments.as_deref()).map_err(|error| lexer.place(start, error))?;
        if has_open_block && block.width() != Some(0) {
            let error = invalid("only the last block of an order may omit its size".into());
            return Err(lexer.place(start, error));
        }
        has_open_block |= block.is_open();
        written.push(block);
        if lexer.is_finished() || !lexer.accept(',') {
            return Ok(written);
        }
    }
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
    let mut arguments = vec![integer(lexer)?];
    while lexer.accept(',') {
        arguments.push(integer(lexer)?);
    }
    lexer.expect(')')?;
    Ok((name, Some(arguments)))
}

fn integer(lexer: &mut Lexer) -> Result<i64> {
    let sign = if lexer.accept('-') { -1 } else { 1 };
    if lexer.token != Token::Number || lexer.text().contains('.') {
        return Err(lexer.expected("a whole number"));
    }
    let Ok(size @ ..=MAX_WEIGHT) = lexer.text().parse() else {
        let shown = excerpt(lexer.text());
        let message = format!("{shown} exceeds the limit of {MAX_WEIGHT} in an order");
        return Err(lexer.place(lexer.start, Error::new(ErrorKind::Limit, message)));
    };
    lexer.advance();
    Ok(sign * size)
}

fn block(written: &str, arguments: Option<&[i64]>) -> Result<Written> {
    let name = USUAL_NAMES
        .iter()
        .find(|(usual, _)| usual.eq_ignore_ascii_case(written))
        .map_or(written, |(_, singular)| singular);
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
            let is_meant = |(usual, singular): &&(&str, &str)| {
                strsim::osa_distance(&folded, usual) <= 1 || folded == *singular
            };
            let advice = match USUAL_NAMES.iter().find(is_meant) {
                Some((usual, _)) => format!(" (did you mean {usual}?)"),
                None => String::new(),
            };
            let blocks = "the blocks are lp, dp, Dp, ip, Ip, wp, Wp, M, a, c and C";
            format!("unknown order {}{advice}; {blocks}", excerpt(name))
        }
    }
}

/// An order as text that reads back.
pub(crate) fn order_text(order: &Order) -> String {
    let list = |name: &str, weights: &[i64]| {
        let weights: Vec<String> = weights.iter().map(i64::to_string).collect();
        format!("{name}({})", weights.join(","))
    };
    let block = |block: &Block| match block {
        Block::Lex(width) => format!("lp({width})"),
        Block::DegRevLex(width) => format!("dp({width})"),
        Block::DegLex(width) => format!("Dp({width})"),
        Block::WeightedRevLex(weights) => list("wp", weights),
        Block::WeightedLex(weights) => list("Wp", weights),
        Block::Matrix(entries) => list("M", entries),
        Block::Weights(weights) => list("a", weights),
        Block::Component { ascending: true } => "C".into(),
        Block::Component { ascending: false } => "c".into(),
    };
    match order.blocks() {
        [] => "dp".into(),
        blocks => blocks.iter().map(block).collect::<Vec<_>>().join(", "),
    }
}
