//! Expressions that reach the command in parts: cut at blanks for want of quotes, or at the ends of lines.

use pbw::Algebra;

/// The warning, if the arguments look like one expression without its quotes, as `x^2 -y^3` and `x^2 - y^3` do.
pub fn unquoted(arguments: &[String]) -> Option<String> {
    // An argument with a leading minus sign has been given a blank before it.
    let words: Vec<&str> = arguments
        .iter()
        .map(|argument| argument.trim_start())
        .collect();
    if words.iter().any(|word| word.contains(char::is_whitespace)) {
        return None;
    }
    let cut = (1..words.len()).find(|&index| is_cut_before(&words, index))?;
    let before = start_of(words[cut - 1]);
    let after = start_of(words[cut]);
    let reading = if after == "-" {
        ", and - stands for standard input"
    } else {
        ""
    };
    Some(format!(
        "'{before}' and '{after}' are separate arguments{reading}; put quotes around an expression that has blanks, \
         and brackets around one that starts with a sign"
    ))
}

fn is_cut_before(words: &[&str], index: usize) -> bool {
    // A last `-` stands for standard input.
    if words[index] == "-" {
        return index + 1 < words.len();
    }
    words[index].starts_with(['+', '-', '−', '*', '/', '^'])
        || words[index - 1].ends_with(['+', '*', '/', '^'])
}

fn start_of(word: &str) -> String {
    word.chars().take(40).collect()
}

/// The warnings about a line that is read as an expression, but may hold the exponents of the `next`.
pub fn raised_exponents(line: &str, next: &str) -> Vec<String> {
    if line.trim().is_empty() || !line.chars().all(|c| c.is_ascii_digit() || c == ' ') {
        return Vec::new();
    }
    let mut warnings = Algebra::warnings_in(&format!("{line}\n{next}"));
    warnings.retain(|warning| warning.starts_with("line 1,"));
    warnings
}
