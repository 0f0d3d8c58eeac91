//! Pointing at a fault in a text: its place, its wording, and what may have been meant.

/// The line and column of a byte offset, counted from 1 in characters.
pub(super) fn position(text: &str, offset: usize) -> (usize, usize) {
    let before = text.char_indices().take_while(|&(at, _)| at < offset);
    before.fold((1, 1), |(line, column), (_, c)| {
        if c == '\n' {
            (line + 1, 1)
        } else {
            (line, column + 1)
        }
    })
}

/// The start of a piece of input, made fit for a message.
pub(crate) fn excerpt(text: &str) -> String {
    let mut characters = text.chars();
    let shown = |c: char| {
        if c.is_control() {
            c.escape_default().collect()
        } else {
            c.to_string()
        }
    };
    let start: String = characters.by_ref().take(60).map(shown).collect();
    if characters.next().is_some() {
        start + "..."
    } else {
        start
    }
}

/// The candidate of which `word` is most likely a misspelling.
pub(super) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = excerpt(word).to_lowercase();
    let distances = candidates
        .into_iter()
        .map(|c| (strsim::osa_distance(&word, &excerpt(c).to_lowercase()), c));
    let (distance, best) = distances.min_by_key(|entry| entry.0)?;
    (distance <= word.chars().count().div_ceil(2).min(3) && distance < word.chars().count())
        .then_some(best)
}
