//! Kernels, transformation matrices and division: the operations that need no basis of the syzygies.

use super::{Basis, Element, Ideal};
use crate::algebra::Polynomial;
use crate::driver::{Session, with_session};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Options, Report};

/// The result of [`Ideal::kernel`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Kernel {
    /// Vectors that generate the kernel from the ideal's side. None is zero.
    pub generators: Vec<Element>,
    /// What is proved about them, and what they cost.
    pub report: Report,
}

/// The result of [`Ideal::transformation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transformation {
    /// The reduced Gröbner basis. Its report covers the cofactors too.
    pub basis: Basis,
    /// For each element of the basis, a vector that combines the generators to it.
    pub cofactors: Vec<Element>,
}

/// The result of [`Ideal::divide`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Division {
    /// For each element, a vector that combines the generators to the element less its remainder.
    pub quotients: Vec<Element>,
    /// For each element, its normal form.
    pub remainders: Vec<Element>,
    /// What is proved about both, and what they cost.
    pub report: Report,
}

impl Ideal {
    /// Generators of the module of [`syzygies`](Self::syzygies), or of its projection to the first `rows` entries.
    ///
    /// They need be neither a Gröbner basis nor minimal, and often cost far less than the basis. The module is
    /// unique, but its generators may differ with the options and the release.
    pub fn kernel(&self, rows: Option<usize>, options: &Options) -> Result<Kernel> {
        self.check_one_sided("kernels")?;
        let count = self.generators.len();
        let rows = rows.unwrap_or(count);
        if rows > count {
            let message = format!(
                "the number of rows is {rows}, but must be at most that of the generators, {count}"
            );
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        let (generators, report) =
            reported(options, |session| self.submodule().kernel(session, rows))?;
        Ok(Kernel {
            generators: self.elements(Some(rows), generators),
            report,
        })
    }

    /// The reduced Gröbner basis with its transformation matrix, from one run.
    ///
    /// Cofactors act as in [`syzygies`](Self::syzygies), and are unique only up to those.
    pub fn transformation(&self, options: &Options) -> Result<Transformation> {
        self.check_one_sided("cofactors")?;
        let ((basis, cofactors), report) =
            reported(options, |session| self.submodule().transformation(session))?;
        Ok(Transformation {
            basis: Basis {
                report,
                ..Basis::new(&self.algebra, self.side, self.rank, basis)
            },
            cofactors: self.elements(Some(self.generators.len()), cofactors),
        })
    }

    /// Writes each element as a combination of the generators, which need be no Gröbner basis, plus its normal form.
    ///
    /// Quotients act as cofactors do in [`syzygies`](Self::syzygies), and are unique only up to those.
    pub fn divide(&self, elements: &[Element], options: &Options) -> Result<Division> {
        self.check_one_sided("divisions")?;
        self.check_fit(elements)?;
        let elements: Vec<_> = elements
            .iter()
            .map(|element| &*element.polynomial)
            .collect();
        let ((remainders, quotients), report) = reported(options, |session| {
            self.submodule().divide(session, &elements)
        })?;
        Ok(Division {
            quotients: self.elements(Some(self.generators.len()), quotients),
            remainders: self.elements(self.rank, remainders),
            report,
        })
    }

    pub(super) fn elements(
        &self,
        rank: Option<usize>,
        polynomials: Vec<Polynomial>,
    ) -> Vec<Element> {
        polynomials
            .into_iter()
            .map(|polynomial| Element::new(&self.algebra, rank, polynomial))
            .collect()
    }
}

/// Runs `operation`. Its report names no grading, since one of a direct sum would mean nothing to the caller.
pub(super) fn reported<R: Send>(
    options: &Options,
    operation: impl Fn(&mut Session) -> Result<R> + Sync,
) -> Result<(R, Report)> {
    let (result, report) = with_session(options, operation)?;
    Ok((
        result,
        Report {
            grading: None,
            ..report
        },
    ))
}
