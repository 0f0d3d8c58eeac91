//! A route that cannot do its job, as against a call that has failed.
//!
//! Deep inside a route, being unable unwinds as an error does. Whoever has another route to offer turns the outcome
//! into a [`Tried`]. If nobody has, the user is told of the limit that was reached.

use crate::error::{Error, ErrorKind, Result};

/// What came of a route that is not the only one.
#[must_use]
pub(crate) enum Tried<T> {
    Done(T),
    /// Another route may get through. The error is for the case that none is left.
    Unable(Error),
}

impl<T> Tried<T> {
    /// For a route that computes just what was asked. A stated limit would end any other route too, and is an error.
    pub(crate) fn of(outcome: Result<T>) -> Result<Self> {
        match outcome {
            Ok(value) => Ok(Self::Done(value)),
            Err(error) if error.is_inability() => Ok(Self::Unable(error)),
            Err(error) => Err(error),
        }
    }

    /// For a route with exponents, weights or degrees of its own. If those pass a limit, the input is not at fault.
    pub(crate) fn of_detour(outcome: Result<T>) -> Result<Self> {
        Self::of(outcome.map_err(|error| match error.kind() {
            ErrorKind::Limit => Error::unable(error.message()),
            _ => error,
        }))
    }

    /// The value, unless the route was unable.
    pub(crate) fn done(self) -> Option<T> {
        match self {
            Self::Done(value) => Some(value),
            Self::Unable(_) => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::exponent_overflow;

    #[test]
    fn stated_limit_ends_only_a_detour() {
        let overflow = || Err::<(), _>(exponent_overflow());
        assert_eq!(Tried::of(overflow()).err(), Some(exponent_overflow()));
        let Ok(Tried::Unable(reason)) = Tried::of_detour(overflow()) else {
            panic!("a detour must give way");
        };
        assert_eq!(reason.kind(), ErrorKind::Limit);
        assert!(matches!(Tried::<()>::of(Err(reason)), Ok(Tried::Unable(_))));
    }

    #[test]
    fn reason_to_stop_ends_every_route() {
        let timeout = Error::new(ErrorKind::Timeout, "the time is up");
        let tried = Tried::<()>::of_detour(Err(timeout.clone()));
        assert_eq!(tried.err(), Some(timeout));
    }
}
