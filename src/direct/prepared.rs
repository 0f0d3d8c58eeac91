//! A basis that is prepared once for many normal forms and membership tests.

use std::fmt;
use std::sync::Mutex;

use super::budget::{Attempt, UNLIMITED, allowance, conclude};
use super::reducers::Reducers;
use super::values::Coefficients;
use crate::algebra::{Polynomial, Ring};
use crate::error::Result;
use crate::runtime::Context;

/// The most copies that are kept, for threads that reduce by one basis at the same time.
const COPIES: usize = 4;
/// A copy is dropped when its multiples take more than this many bytes, and more than the basis does.
const MULTIPLES_BYTES: u64 = 16 << 20;

/// The reducers of one left Gröbner basis, with the multiples that earlier calls have needed.
///
/// A call takes a copy out, and puts it back unless it was stopped. Nobody ever waits for the lock, not even the child
/// of a fork that finds it held for good: whoever cannot have it prepares the basis anew.
#[derive(Default)]
pub(crate) struct Prepared(Mutex<Vec<Preparation>>);

struct Preparation {
    reducers: Box<Reducers>,
    /// What it took before any reduction.
    basis_bytes: u64,
    /// What the modular loop would pay for the basis in every call.
    allowance: u64,
}

/// Gives the ring and the elements of the basis. It is asked only if no prepared copy is at hand.
pub(crate) trait Source: FnOnce() -> Result<(Ring, Vec<Polynomial>)> {}

impl<F: FnOnce() -> Result<(Ring, Vec<Polynomial>)>> Source for F {}

impl Prepared {
    /// The normal forms of `elements`, unless they are too much work.
    pub(crate) fn normal_forms(
        &self,
        context: &Context,
        basis: impl Source,
        elements: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        self.reduce(context, basis, elements, |coefficients, reducers| {
            reducers.normal_forms(coefficients, elements)
        })
    }

    /// Whether all `elements` reduce to zero, unless that is too much work to tell.
    pub(crate) fn contains(
        &self,
        context: &Context,
        basis: impl Source,
        elements: &[Polynomial],
    ) -> Result<Option<bool>> {
        self.reduce(context, basis, elements, |coefficients, reducers| {
            reducers.all_reduce_to_zero(coefficients, elements)
        })
    }

    fn reduce<R>(
        &self,
        context: &Context,
        basis: impl Source,
        elements: &[Polynomial],
        task: impl FnOnce(&mut Coefficients, &mut Reducers) -> Attempt<R>,
    ) -> Result<Option<R>> {
        let mut copy = self.0.try_lock().ok().and_then(|mut copies| copies.pop());
        if copy.is_none() {
            copy = Preparation::new(context, basis)?;
        }
        let Some(mut copy) = copy else {
            return Ok(None);
        };
        let mut coefficients =
            Coefficients::new(context, copy.reducers.rows.ring().field(), copy.allowance);
        coefficients.budget().allow(allowance(elements));
        let result = conclude(task(&mut coefficients, &mut copy.reducers))?;
        let multiples_bytes = copy.reducers.bytes() - copy.basis_bytes;
        if multiples_bytes <= MULTIPLES_BYTES.max(copy.basis_bytes)
            && let Ok(mut copies) = self.0.try_lock()
            && copies.len() < COPIES
        {
            copies.push(copy);
        }
        Ok(result)
    }
}

impl Preparation {
    fn new(context: &Context, basis: impl Source) -> Result<Option<Self>> {
        let (ring, basis) = basis()?;
        // This is done once for many calls, and costs the modular loop no less, so it needs no limit.
        let mut coefficients = Coefficients::new(context, ring.field(), UNLIMITED);
        let reducers = conclude(Reducers::of_basis(&mut coefficients, &ring, &basis))?;
        let allowance = allowance(&basis);
        Ok(reducers.map(|reducers| Self {
            basis_bytes: reducers.bytes(),
            allowance,
            reducers: Box::new(reducers),
        }))
    }
}

impl fmt::Debug for Prepared {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Prepared").finish_non_exhaustive()
    }
}
