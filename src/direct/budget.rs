//! How much work a direct run may do before it leaves its problem to the modular loop.
//!
//! Work is counted, never timed, so the same call always takes the same route. A unit is about one product of two
//! machine words, with its share of loads and stores.

use crate::algebra::Polynomial;
use crate::arithmetic::Field;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Context, Verify};
use crate::tuning::direct::{
    FOR_LONG_NUMBERS, IN_PLACE_OF_A_LIFT, IN_PLACE_OF_A_PROOF, IN_PLACE_OF_ONE_RUN, PER_PAIR,
    PER_SQUARED_WORD, PER_TERM, PER_WORD,
};

/// The work between two checks of the context.
const BETWEEN_CHECKS: u64 = 50_000;

/// The allowance of a run that never gives up.
pub(super) const UNLIMITED: u64 = u64::MAX;
/// The units of this work that take about as long as one of F4's.
pub(crate) const EXCHANGE_RATE: u64 = 8;

/// Why a direct run ends without a result.
#[derive(Debug)]
pub(super) enum Halt {
    /// The problem is one for the modular loop.
    TooLarge,
    /// It has reached a limit. The modular loop may get by without that exponent or degree, so it has the last word.
    Limit(Error),
    /// The call must stop.
    Stopped(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        if error.kind() == ErrorKind::Limit {
            Self::Limit(error)
        } else {
            Self::Stopped(error)
        }
    }
}

pub(super) type Attempt<T> = std::result::Result<T, Halt>;

/// The result of an attempt, or `None` if the problem was too large.
pub(super) fn conclude<T>(attempt: Attempt<T>) -> Result<Option<T>> {
    match attempt {
        Ok(result) => Ok(Some(result)),
        Err(Halt::TooLarge | Halt::Limit(_)) => Ok(None),
        Err(Halt::Stopped(error)) => Err(error),
    }
}

/// The result of an attempt that has no other to fall back on.
pub(super) fn insist<T>(attempt: Attempt<T>) -> Result<T> {
    attempt.map_err(|halt| match halt {
        Halt::TooLarge => Error::new(
            ErrorKind::Limit,
            "a coefficient is too long for exact arithmetic",
        ),
        Halt::Limit(error) | Halt::Stopped(error) => error,
    })
}

pub(super) struct Budget<'a> {
    pub(super) context: Context<'a>,
    spent: u64,
    spent_on_long_numbers: u64,
    base: u64,
    /// What this problem adds to the `base`, and to [`FOR_LONG_NUMBERS`].
    allowance: u64,
    /// Until so much is spent, neither the limit nor the context needs a look.
    next_look: u64,
}

impl<'a> Budget<'a> {
    pub(super) fn new(context: &Context<'a>, field: &Field) -> Self {
        let base = if field.is_finite() {
            IN_PLACE_OF_ONE_RUN
        } else if context.options().verify == Verify::Modular {
            IN_PLACE_OF_A_LIFT
        } else {
            IN_PLACE_OF_A_PROOF
        };
        Self {
            context: *context,
            spent: 0,
            spent_on_long_numbers: 0,
            base,
            allowance: 0,
            next_look: BETWEEN_CHECKS,
        }
    }

    pub(super) fn is_limited(&self) -> bool {
        self.allowance != UNLIMITED
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    /// Adds work that the modular loop would have to do as well.
    pub(super) fn allow(&mut self, work: u64) {
        self.allowance = self.allowance.saturating_add(work);
    }

    /// Adds what the modular loop pays for the pairs of so many generators.
    pub(super) fn allow_for_pairs(&mut self, generators: usize) {
        self.allow(PER_PAIR.saturating_mul((generators as u64).pow(2) / 2));
    }

    #[inline]
    pub(super) fn spend(&mut self, work: u64) -> Attempt<()> {
        self.spent += work;
        if self.spent < self.next_look {
            Ok(())
        } else {
            self.look()
        }
    }

    #[inline]
    pub(super) fn spend_on_long_numbers(&mut self, work: u64) -> Attempt<()> {
        self.spent_on_long_numbers += work;
        self.spend(work)
    }

    #[cold]
    fn look(&mut self) -> Attempt<()> {
        self.context.check()?;
        if !self.is_limited() {
            let since_last_look = self.spent + BETWEEN_CHECKS - self.next_look;
            self.context.spend(since_last_look / EXCHANGE_RATE)?;
        }
        self.next_look = self.spent + BETWEEN_CHECKS;
        let overruns = |spent: u64, base: u64| spent.saturating_sub(base) > self.allowance;
        let is_spent = overruns(self.spent, self.base)
            || overruns(self.spent_on_long_numbers, FOR_LONG_NUMBERS);
        if is_spent {
            Err(Halt::TooLarge)
        } else {
            Ok(())
        }
    }
}

/// What the modular loop pays for having `elements` in its input.
pub(super) fn allowance(elements: &[Polynomial]) -> u64 {
    let mut for_terms = 0;
    let mut longest = 0;
    for term in elements.iter().flat_map(Polynomial::terms) {
        let words = term.coefficient.bits() / 64;
        for_terms += PER_TERM + PER_WORD * (words + term.monomial.exponents().len() as u64);
        if term.coefficient.is_number() {
            longest = longest.max(words);
        }
    }
    PER_SQUARED_WORD
        .saturating_mul(longest * longest)
        .saturating_add(for_terms)
}
