//! Products over Q straight from the definition: swap two neighbouring letters at a time.

use std::collections::{BTreeMap, HashMap};

use num_rational::BigRational;
use num_traits::One;
use pbw::{Algebra, Options};

use super::samples::Sample;
use super::{Terms, add_term};

type Word = Vec<usize>;

pub struct Rewriter {
    variables: usize,
    /// What replaces each falling pair of letters that does not commute.
    rules: HashMap<Word, Vec<(Word, BigRational)>>,
    standard_forms: HashMap<Word, Terms>,
}

fn word(exponents: &[u32]) -> Word {
    exponents
        .iter()
        .enumerate()
        .flat_map(|(letter, &count)| vec![letter; count as usize])
        .collect()
}

impl Rewriter {
    pub fn new(sample: &Sample) -> Self {
        let options = Options::new();
        let commutative = Algebra::new(0, sample.variables, "dp", &[""; 0], &options).unwrap();
        let letter = |name: &str| {
            sample
                .variables
                .iter()
                .position(|&variable| variable == name)
                .unwrap()
        };
        let rule = |relation: &&str| {
            let (left, right) = relation.split_once(" = ").unwrap();
            let right = commutative.parse(right, &options).unwrap();
            (
                left.split('*').map(letter).collect(),
                right.terms().map(|term| (word(&term.0), term.2)).collect(),
            )
        };
        let rules = sample.relations.iter().map(rule).collect();
        Self {
            variables: sample.variables.len(),
            rules,
            standard_forms: HashMap::new(),
        }
    }

    pub fn multiply(&mut self, left: &Terms, right: &Terms) -> Terms {
        let mut product = Terms::new();
        for ((a, first), (b, second)) in left
            .iter()
            .flat_map(|term| right.iter().map(move |other| (term, other)))
        {
            let word = [word(a), word(b)].concat();
            let scale = first * second;
            if !self.standard_forms.contains_key(&word) {
                self.standard_forms
                    .insert(word.clone(), self.standard_form(word.clone()));
            }
            for (exponents, coefficient) in &self.standard_forms[&word] {
                add_term(&mut product, exponents.clone(), coefficient * &scale);
            }
        }
        product
    }

    fn standard_form(&self, word: Word) -> Terms {
        let mut pending = BTreeMap::from([(word, BigRational::one())]);
        let mut done = Terms::new();
        while let Some((word, coefficient)) = pending.pop_last() {
            let Some(at) = word.windows(2).position(|pair| pair[0] > pair[1]) else {
                let count = |letter| word.iter().filter(|&&other| other == letter).count() as u32;
                add_term(
                    &mut done,
                    (0..self.variables).map(count).collect(),
                    coefficient,
                );
                continue;
            };
            let swap = vec![(vec![word[at + 1], word[at]], BigRational::one())];
            for (middle, factor) in self.rules.get(&word[at..at + 2]).unwrap_or(&swap) {
                add_term(
                    &mut pending,
                    [&word[..at], middle, &word[at + 2..]].concat(),
                    &coefficient * factor,
                );
            }
        }
        done
    }
}
