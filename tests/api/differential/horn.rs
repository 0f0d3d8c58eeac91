//! Random systems of finite rank in `x, y, Dx, Dy`. Two operators that are drawn freely nearly always generate 1.
//!
//! Each pair of variables has an element `T` and an element `X` that moves `T` when it passes it. Horn's operators
//! `A(T) - X*B(T)*L` are compatible, if `L` is one element that both `X` move alike.

use rand::Rng;
use rand::rngs::SmallRng;

use super::suite::pick;

pub const COORDINATES: [&str; 2] = ["x", "y"];

/// What `Dx` does to `x`.
#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Derivation,
    Shift,
    /// The q-shift for `q = 2`.
    Doubling,
}

impl Action {
    /// The scale and the tail of `Dx*x = scale*x*Dx + tail`.
    pub fn relation(self, x: &str) -> (u8, String) {
        match self {
            Self::Derivation => (1, "1".into()),
            Self::Shift => (1, format!("D{x}")),
            Self::Doubling => (2, "0".into()),
        }
    }

    /// `T` and `X`.
    fn letters(self, x: &str) -> (String, String) {
        match self {
            Self::Derivation => (format!("{x}*D{x}"), x.into()),
            Self::Shift => (format!("(-{x})"), format!("D{x}")),
            Self::Doubling => (format!("D{x}"), x.into()),
        }
    }
}

/// `count` factors `(t + constant)*`. Small integers among the constants make a system reducible.
fn factors(random: &mut SmallRng, t: &str, count: usize) -> String {
    let constants = ["", "", "+1", "-1", "-2", "+1/2", "-2/3"];
    let factor = |_| format!("({t}{})*", pick(random, &constants));
    (0..count).map(factor).collect()
}

/// Two operators. Either both `actions` are q-shifts, or neither is.
pub fn system(random: &mut SmallRng, actions: [Action; 2]) -> Vec<String> {
    let letters = [0, 1].map(|pair| actions[pair].letters(COORDINATES[pair]));
    let [(first_t, _), (second_t, _)] = &letters;
    let join = if actions[0] == Action::Doubling {
        '*'
    } else {
        '+'
    };
    let is_linked = random.random_ratio(3, 4);
    let link = factors(
        random,
        &format!("{first_t}{join}{second_t}"),
        is_linked.into(),
    );
    let mut operators = Vec::new();
    for (t, x) in &letters {
        let degree = pick(random, &[1, 1, 2]);
        let a = factors(random, t, degree);
        let lower_degree = random.random_range(0..degree);
        let b = factors(random, t, lower_degree);
        let scale = pick(random, &["1", "1", "2", "(-3)"]);
        operators.push(format!("{a}1 - {x}*{b}{link}{scale}"));
    }
    // This keeps the ideal, but spoils a basis.
    let multiplier = pick(random, &["0", "x", "Dx", "(Dy + y)"]);
    operators[0] = format!("{} + {multiplier}*({})", operators[0], operators[1]);
    operators
}

/// Singular's lines that make `A` the current ring: the algebra on `x, y, Dx, Dy` with this `order`.
pub fn ring_script(characteristic: u64, order: &str, actions: [Action; 2]) -> String {
    let mut script = format!(
        "ring K = {characteristic}, (x, y, Dx, Dy), ({order});\n\
         matrix scales[4][4] = 1,1,1,1, 1,1,1,1, 1,1,1,1, 1,1,1,1; matrix tails[4][4];\n"
    );
    for (pair, action) in actions.into_iter().enumerate() {
        let (scale, tail) = action.relation(COORDINATES[pair]);
        let place = format!("{}, {}", pair + 1, pair + 3);
        script += &format!("scales[{place}] = {scale}; tails[{place}] = {tail};\n");
    }
    script + "def A = nc_algebra(scales, tails); setring A; short = 0;\n"
}
