//! Free resolutions.

use super::kernel::reported;
use super::{Element, Ideal};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_RANK;
use crate::runtime::{Options, Report};

/// The result of [`Ideal::resolution`]: free modules `F0 ← F1 ← ..`, exact but at the ends.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Resolution {
    /// The ranks of `F0` and all later modules, zeros included. Those of a minimal resolution are the Betti numbers.
    pub ranks: Vec<usize>,
    /// For each map, the images of the unit vectors: `maps[i]` has `ranks[i + 1]` vectors of length `ranks[i]`.
    pub maps: Vec<Vec<Element>>,
    /// Whether the input has a [grading](Ideal::grading), so that the resolution is the minimal one.
    pub is_minimal: bool,
    /// What is proved about it, and what it cost.
    pub report: Report,
}

impl Ideal {
    /// The first `length` maps of a free resolution of the quotient by this left or right ideal or module.
    ///
    /// The cokernel of the first map is isomorphic to that quotient. A generator with a constant entry is left out
    /// together with that entry's unit vector, so `F0` may have a lower rank than the ideal. The maps are not unique,
    /// and may differ with the options and the release.
    pub fn resolution(&self, length: usize, options: &Options) -> Result<Resolution> {
        self.check_one_sided("resolutions")?;
        if length > MAX_RANK {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("the length of a resolution is at most {MAX_RANK}"),
            ));
        }
        let ((maps, is_minimal), report) = reported(options, |session| {
            let grading = self.find_grading(&session.context())?;
            let resolve = |session: &mut _| {
                self.submodule()
                    .resolution(session, length, grading.as_deref())
            };
            Ok((session.proved_or_probable(resolve)?, grading.is_some()))
        })?;
        let mut ranks: Vec<usize> = [maps[0].rank]
            .into_iter()
            .chain(maps.iter().map(|map| map.images.len()))
            .collect();
        let mut maps: Vec<_> = maps
            .into_iter()
            .map(|map| self.elements(Some(map.rank), map.images))
            .collect();
        ranks.resize(length + 1, 0);
        maps.resize(length, Vec::new());
        Ok(Resolution {
            ranks,
            maps,
            is_minimal,
            report,
        })
    }
}
