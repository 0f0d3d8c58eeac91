//! Monomial orders, under Singular's names and the usual ones.

use super::lexer::{Lexer, Token, span};
use super::{closest, excerpt};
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
];

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidOrder, message)
}

/// Reads an order on the variables with these names.
pub(crate) fn parse_order(names: &[String], text: &str) -> Result<Order> {
    let mut lexer = Lexer::new(text);
    let bracketed = lexer.accept('(');
    let mut blocks = Vec::new();
    // The block without a size, which takes the remaining variables.
    let mut open = None;
    while blocks.is_empty() || lexer.accept(',') {
        let start = lexer.start;
        let (name, arguments) = call(&mut lexer)?;
        let block = block(name, arguments.as_deref()).map_err(|error| lexer.place(start, error))?;
        let is_open = arguments.is_none() && !matches!(block, Block::Component { .. });
        if open.is_some() && (is_open || block.width() > 0) {
            return Err(lexer.place(start, invalid("only the last block of an order may omit its size".into())));
        }
        open = open.or(is_open.then_some(blocks.len()));
        blocks.push(block);
    }
    if bracketed {
        lexer.expect(')')?;
    }
    lexer.finish("',' between blocks")?;
    if let Some(index) = open {
        let remaining = blocks.iter().map(Block::width).fold(names.len(), usize::saturating_sub);
        match &mut blocks[index] {
            Block::Lex(width) | Block::DegRevLex(width) | Block::DegLex(width) if remaining > 0 => *width = remaining,
            _ if names.is_empty() => drop(blocks.remove(index)),
            _ => {}
        }
    }
    Order::new(names, blocks)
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
        let Some(size) = lexer.text().parse::<i64>().ok().filter(|&size| size <= MAX_WEIGHT) else {
            let message = format!("{} exceeds the limit of {MAX_WEIGHT} in an order", excerpt(lexer.text()));
            return Err(lexer.place(lexer.start, Error::new(ErrorKind::Limit, message)));
        };
        arguments.push(sign * size);
        lexer.advance();
    }
    lexer.expect(')')?;
    Ok((name, Some(arguments)))
}

/// A block that omits its size gets the width 0.
fn block(written: &str, arguments: Option<&[i64]>) -> Result<Block> {
    let name = USUAL_NAMES.iter().find(|usual| usual.0.eq_ignore_ascii_case(written)).map_or(written, |usual| usual.1);
    let width = || match arguments {
        None => Ok(0),
        Some(&[width]) if width > 0 => Ok(width as usize),
        Some(_) => Err(invalid(format!("{written}(..) takes one positive number: how many variables it orders"))),
    };
    let weights = || arguments.map(<[i64]>::to_vec).ok_or_else(|| invalid(format!("{name} needs a list of weights")));
    match name {
        "lp" => width().map(Block::Lex),
        "dp" => width().map(Block::DegRevLex),
        "Dp" => width().map(Block::DegLex),
        "wp" => weights().map(Block::WeightedRevLex),
        "Wp" => weights().map(Block::WeightedLex),
        "M" => weights().map(Block::Matrix),
        "a" => weights().map(Block::Weights),
        "c" | "C" if arguments.is_none() => Ok(Block::Component { ascending: name == "C" }),
        "c" | "C" => Err(invalid(format!("{name} takes no arguments"))),
        "ls" | "ds" | "Ds" | "ws" | "Ws" | "rs" => {
            Err(invalid(format!("{name} is a local order, not a well-ordering")))
        }
        "DP" | "dP" => Err(invalid(format!("{name} is ambiguous: dp is degrevlex and Dp is deglex"))),
        _ => {
            let known = USUAL_NAMES.iter().flat_map(|usual| [usual.0, usual.1]);
            let advice = closest(name, known).map(|name| format!(" (did you mean {name}?)")).unwrap_or_default();
            let blocks = "the blocks are lp, dp, Dp, wp, Wp, M, a, c and C";
            Err(invalid(format!("unknown order {}{advice}; {blocks}", excerpt(name))))
        }
    }
}

/// An order as text that reads back.
pub(crate) fn order_text(order: &Order) -> String {
    let list = |name: &str, weights: &[i64]| {
        format!("{name}({})", weights.iter().map(i64::to_string).collect::<Vec<_>>().join(","))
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
