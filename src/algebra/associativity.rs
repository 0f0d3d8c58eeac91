//! The check that relations define an associative product.
//!
//! By Bergman's diamond lemma it is enough that `(z*y)*x` and `z*(y*x)` have the same standard form for all variables
//! `x < y < z`. Large algebras have millions of triples, but short tails. These are rewritten as words, at a cost that
//! does not grow with the number of variables. Only what is too long for that goes through [`Products`].

use smallvec::SmallVec;

use super::{Products, Relation, Ring, Term};
use crate::arithmetic::{Field, Scalar};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Context;

/// The highest degree of a tail that is rewritten as words.
const LONGEST_WORD: usize = 7;
/// Rewriting words shares no work between terms, so it is given up after this many steps for one triple.
const MOST_STEPS: usize = 500;

/// A product of variables in any sequence.
type Word = SmallVec<[u16; 8]>;

impl Ring {
    /// Checks non-degeneracy: `(z*y)*x = z*(y*x)` for all variables `x < y < z`.
    pub(crate) fn check_associativity(&self, context: &Context) -> Result<()> {
        // Three variables without any tail between them always associate.
        if self
            .relations()
            .iter()
            .all(|relation| relation.tail.is_zero())
        {
            return Ok(());
        }
        let rules = Rewritings::new(self);
        let mut sum = WordSum::default();
        let mut products = None;
        for (index, relation) in self.relations().iter().enumerate() {
            if relation.tail.is_zero() {
                continue;
            }
            context.check()?;
            for triple in rules.triples(index, relation) {
                let associates = match sum.associates(&rules, triple) {
                    Some(verdict) => verdict,
                    None => {
                        let products = products.get_or_insert_with(|| Products::new(self));
                        self.associates(context, products, triple)?
                    }
                };
                if !associates {
                    let [x, y, z] = triple.map(|variable| &self.names()[variable]);
                    let message = format!(
                        "the relations between {x}, {y} and {z} are not associative: \
                         ({z}*{y})*{x} differs from {z}*({y}*{x})"
                    );
                    return Err(Error::new(ErrorKind::InvalidRelation, message));
                }
                if sum.is_due_for_check() {
                    context.check()?;
                }
            }
        }
        Ok(())
    }

    /// The left side is multiplied out one variable at a time. Whole products change the sequence of variables that
    /// commute, which presumes what is to be shown.
    fn associates(
        &self,
        context: &Context,
        products: &mut Products,
        [x, y, z]: [usize; 3],
    ) -> Result<bool> {
        let first = products.table.variable(x);
        let mut left = Vec::new();
        for Term {
            monomial,
            coefficient,
        } in self.rewritten(z, y).into_terms()
        {
            let mut partial = vec![(first, coefficient)];
            for variable in monomial.support().rev() {
                for _ in 0..monomial.exponents()[variable] {
                    partial = products.apply(context, variable, &partial)?;
                }
            }
            let term = |(id, coefficient)| Term {
                monomial: products.table.monomial(id),
                coefficient,
            };
            left.extend(partial.into_iter().map(term));
        }
        let right = products.multiply(context, &self.variable(z), &self.rewritten(y, x))?;
        Ok(self.sum(left) == right)
    }
}

/// `later * earlier = scale * earlier * later + tail`
struct Rewriting {
    scale: Scalar,
    /// `None` if a term is too long.
    tail: Option<Vec<(Word, Scalar)>>,
}

/// The relations of a ring, for lookup by their two variables.
struct Rewritings {
    field: Field,
    variables: usize,
    /// The rule for variables that commute, and then one for each relation.
    rules: Vec<Rewriting>,
    /// For each two variables, in either sequence, their place in `rules`.
    places: Vec<u32>,
}

impl Rewritings {
    fn new(ring: &Ring) -> Self {
        let variables = ring.variables();
        let word = |term: &Term| {
            let exponents = term.monomial.exponents();
            let power = |variable: usize| {
                std::iter::repeat_n(variable as u16, exponents[variable] as usize)
            };
            let letters = term.monomial.support().flat_map(power);
            let word: Word = letters.take(LONGEST_WORD + 1).collect();
            if word.len() > LONGEST_WORD {
                return None;
            }
            Some((word, term.coefficient.clone()))
        };
        let mut rules = vec![Rewriting {
            scale: Scalar::ONE,
            tail: Some(Vec::new()),
        }];
        let mut places = vec![0; variables * variables];
        for Relation {
            later,
            earlier,
            scale,
            tail,
        } in ring.relations()
        {
            places[later * variables + earlier] = rules.len() as u32;
            places[earlier * variables + later] = rules.len() as u32;
            rules.push(Rewriting {
                scale: scale.clone(),
                tail: tail.terms().iter().map(word).collect(),
            });
        }
        Self {
            field: ring.field().clone(),
            variables,
            rules,
            places,
        }
    }

    fn place(&self, a: usize, b: usize) -> usize {
        self.places[a * self.variables + b] as usize
    }

    fn between(&self, a: usize, b: usize) -> &Rewriting {
        &self.rules[self.place(a, b)]
    }

    /// The triples in which `relation`, the one at `index`, is the first with a tail. Left out are those whose third
    /// variable commutes with all that the relation mentions.
    fn triples(&self, index: usize, relation: &Relation) -> impl Iterator<Item = [usize; 3]> {
        let pair = [relation.earlier, relation.later];
        let mut mentioned = pair.to_vec();
        for monomial in relation.tail.monomials() {
            mentioned.extend(monomial.support());
        }
        let comes_first = move |place: usize| {
            place <= index
                && self.rules[place]
                    .tail
                    .as_ref()
                    .is_none_or(|tail| !tail.is_empty())
        };
        let is_open = move |third: &usize| {
            !pair.contains(third)
                && mentioned
                    .iter()
                    .any(|&variable| self.place(variable, *third) != 0)
                && !pair
                    .iter()
                    .any(|&variable| comes_first(self.place(variable, *third)))
        };
        (0..self.variables).filter(is_open).map(move |third| {
            [
                third.min(pair[0]),
                third.clamp(pair[0], pair[1]),
                third.max(pair[1]),
            ]
        })
    }
}

/// A sum of words on its way to standard form.
#[derive(Default)]
struct WordSum {
    waiting: Vec<(Word, Scalar)>,
    /// Sorted words, each at most once.
    standard: Vec<(Word, Scalar)>,
    steps_since_check: usize,
}

impl WordSum {
    /// Whether the triple associates, unless its words are too long or too many.
    ///
    /// With `c` for the scales and `d` for the tails, `(z*y)*x - z*(y*x)` comes to
    /// `c_zy*c_zx*d_yx*z - z*d_yx + c_zy*y*d_zx - c_yx*d_zx*y + d_zy*x - c_yx*c_zx*x*d_zy`.
    fn associates(&mut self, rules: &Rewritings, [x, y, z]: [usize; 3]) -> Option<bool> {
        let field = &rules.field;
        let yx = rules.between(y, x);
        let zx = rules.between(z, x);
        let zy = rules.between(z, y);
        self.waiting.clear();
        self.standard.clear();
        self.add_bracket(field, yx, z, [&zy.scale, &zx.scale], [&Scalar::ONE; 2])?;
        self.add_bracket(field, zy, x, [&Scalar::ONE; 2], [&yx.scale, &zx.scale])?;
        let minus_one = field.integer(-1);
        self.add_bracket(
            field,
            zx,
            y,
            [&minus_one, &yx.scale],
            [&minus_one, &zy.scale],
        )?;
        for _ in 0..MOST_STEPS {
            let Some((word, coefficient)) = self.waiting.pop() else {
                return Some(self.standard.iter().all(|(_, total)| total.is_zero()));
            };
            self.rewrite(rules, word, coefficient)?;
        }
        None
    }

    /// Adds `a * tail * variable - b * variable * tail`, for the tail of `rule`. Both `a` and `b` come as two factors.
    fn add_bracket(
        &mut self,
        field: &Field,
        rule: &Rewriting,
        variable: usize,
        a: [&Scalar; 2],
        b: [&Scalar; 2],
    ) -> Option<()> {
        for (word, coefficient) in rule.tail.as_ref()? {
            let times =
                |[first, second]: [&Scalar; 2]| field.mul(&field.mul(first, second), coefficient);
            self.waiting
                .push((joined(&[word, &[variable as u16]]), times(a)));
            self.waiting
                .push((joined(&[&[variable as u16], word]), field.neg(&times(b))));
        }
        Some(())
    }

    /// Sorts a word by insertion. The tails that this brings in wait for their turn.
    fn rewrite(
        &mut self,
        rules: &Rewritings,
        mut word: Word,
        mut coefficient: Scalar,
    ) -> Option<()> {
        let field = &rules.field;
        self.steps_since_check += 1;
        for next in 1..word.len() {
            let mut at = next;
            while at > 0 && word[at - 1] > word[at] {
                let rule = rules.between(word[at - 1].into(), word[at].into());
                for (middle, factor) in rule.tail.as_ref()? {
                    let replaced = joined(&[&word[..at - 1], middle, &word[at + 1..]]);
                    if replaced.len() > 2 * LONGEST_WORD {
                        return None;
                    }
                    self.waiting
                        .push((replaced, field.mul(&coefficient, factor)));
                }
                if !rule.scale.is_one() {
                    coefficient = field.mul(&coefficient, &rule.scale);
                }
                word.swap(at - 1, at);
                at -= 1;
            }
        }
        match self
            .standard
            .iter_mut()
            .find(|(known, _)| known.iter().eq(&word))
        {
            Some((_, total)) => *total = field.add(total, &coefficient),
            None => self.standard.push((word, coefficient)),
        }
        Some(())
    }

    /// A check of the context costs as much as a short triple, so it is made only now and then.
    fn is_due_for_check(&mut self) -> bool {
        let is_due = self.steps_since_check >= 64;
        if is_due {
            self.steps_since_check = 0;
        }
        is_due
    }
}

fn joined(parts: &[&[u16]]) -> Word {
    let mut word = Word::new();
    for &variable in parts.iter().copied().flatten() {
        word.push(variable);
    }
    word
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::algebra::Polynomial;
    use crate::monomial::{Monomial, Order};
    use crate::runtime::{Options, run};

    /// Few relations over a small field, so that many rings associate by chance. Tails may be too long for words.
    fn random_ring(random: &mut SmallRng) -> Option<Ring> {
        let field = Field::new([0, 2, 3][random.random_range(0..3)]).unwrap();
        let variables = random.random_range(3..=5);
        let names: Vec<String> = (0..variables)
            .map(|variable| format!("x{variable}"))
            .collect();
        let order = Order::new(&names, vec![crate::monomial::Block::Lex(variables)]).unwrap();
        let mut relations = Vec::new();
        for (later, earlier) in
            (0..variables).flat_map(|later| (0..later).map(move |earlier| (later, earlier)))
        {
            let mut terms = Vec::new();
            while random.random_bool(0.3) {
                let mut monomial = Monomial::one(variables);
                for _ in 0..random.random_range(0..3) {
                    let power = [1, 1, 1, 1, 1, 8][random.random_range(0..6)];
                    monomial.exponents_mut()[random.random_range(earlier..variables)] += power;
                }
                terms.push(Term {
                    monomial,
                    coefficient: field.integer(random.random_range(-2..=2)),
                });
            }
            let scale = field.integer([1, 1, 1, 1, -1, 5][random.random_range(0..6)]);
            relations.push(Relation {
                later,
                earlier,
                scale,
                tail: Polynomial::new(&field, &order, terms),
            });
        }
        Ring::new(&field, names, order, relations).ok()
    }

    #[test]
    fn the_verdict_is_that_of_products_on_every_triple() {
        let mut verdicts = [0; 2];
        for seed in 0..3000 {
            let Some(ring) = random_ring(&mut SmallRng::seed_from_u64(seed)) else {
                continue;
            };
            let on_every_triple = |context: &Context| {
                let mut products = Products::new(&ring);
                let triples = (0..ring.variables())
                    .flat_map(|z| (0..z).flat_map(move |y| (0..y).map(move |x| [x, y, z])));
                for triple in triples {
                    if !ring.associates(context, &mut products, triple)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            };
            let expected = run(&Options::new(), on_every_triple).unwrap();
            let verdict = run(&Options::new(), |context| ring.check_associativity(context));
            assert_eq!(
                verdict.is_ok(),
                expected,
                "seed {seed}: {verdict:?} for {:?}",
                ring.relations()
            );
            verdicts[usize::from(expected)] +=
                usize::from(ring.relations().iter().any(|r| !r.tail.is_zero()));
        }
        assert!(verdicts.iter().all(|&count| count > 150), "{verdicts:?}");
    }
}
