//! The names in a script.
//!
//! Which words a system reserves depends on its version and on what it has loaded, so no list here could tell. A name
//! is written as it is only if its shape is one that the system leaves to users. For any other, the script writes an
//! *alias*, whose shape no word of the system has. When the script is loaded, it asks the system whether the name is
//! free, and if so makes the alias stand for it.

use std::collections::HashSet;

/// What one system makes of the shapes of names.
pub struct Naming {
    /// Whether the system leaves all names of this shape to users.
    pub is_safe: fn(&str) -> bool,
    /// What turns a name into its alias.
    pub prefix: &'static str,
}

/// The names of the variables and then the parameters, in one script.
pub struct Spelling {
    /// What the system is to call each: a name of ASCII letters and digits.
    pub wanted: Vec<String>,
    /// What the script writes: the wanted name, or its alias.
    pub written: Vec<String>,
}

impl Spelling {
    pub fn new(names: &[String], naming: &Naming) -> Self {
        let wanted = plain_names(names);
        let mut taken: HashSet<String> = wanted.iter().cloned().collect();
        let mut written = Vec::new();
        for name in &wanted {
            let mut word = name.clone();
            if !(naming.is_safe)(name) {
                while taken.contains(&word) {
                    word.insert_str(0, naming.prefix);
                }
                taken.insert(word.clone());
            }
            written.push(word);
        }
        Self { wanted, written }
    }

    /// The indices of the names that have an alias.
    pub fn aliased(&self) -> impl Iterator<Item = usize> {
        (0..self.wanted.len()).filter(|&index| self.written[index] != self.wanted[index])
    }
}

/// Whether a name is like `x`, `E`, `Dx` or `Sn12`: one letter, or `D` or `S` and a small one, and then any digits.
pub fn is_short(name: &str) -> bool {
    match name
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .as_bytes()
    {
        [_] => true,
        [b'D' | b'S', second] => second.is_ascii_lowercase(),
        _ => false,
    }
}

/// Names of ASCII letters and digits, which every system reads. No two are equal, and no script defines one itself.
fn plain_names(names: &[String]) -> Vec<String> {
    let mut plain_names: Vec<String> = Vec::new();
    for name in names {
        let mut plain = name.replace('∂', "D");
        plain.retain(|c| c.is_ascii_alphanumeric());
        let is_free = |word: &String| {
            let is_ours = word == "result" || word == "matrices" || word.starts_with("pbw");
            let is_of_another =
                plain_names.contains(word) || (word != name && names.contains(word));
            word.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_ours && !is_of_another
        };
        while !is_free(&plain) {
            plain.insert(0, 'v');
        }
        plain_names.push(plain);
    }
    plain_names
}
