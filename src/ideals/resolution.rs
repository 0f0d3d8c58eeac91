//! Free resolutions, as one kernel after another. The side must be left or right.
//!
//! A generator with a constant entry makes a unit vector superfluous, so both are *pruned*. With a grading, each kernel
//! is also cut down to minimal generators, degree by degree, which makes the resolution minimal.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Side, Submodule};
use crate::algebra::{Polynomial, Term};
use crate::driver::Session;
use crate::error::Result;
use crate::monomial::{Degree, Monomial};
use crate::program::Step;
use crate::runtime::Context;

/// A map of free modules.
pub(crate) struct Map {
    /// The rank of the target.
    pub(crate) rank: usize,
    /// The images of the unit vectors.
    pub(crate) images: Vec<Polynomial>,
}

impl Submodule<'_> {
    /// The first `length` maps, or one if that is 0, of a resolution of the quotient. It ends early with a map that has
    /// no images. `grading` must make everything homogeneous.
    pub(crate) fn resolution(
        &self,
        session: &mut Session,
        length: usize,
        grading: Option<&[i64]>,
    ) -> Result<Vec<Map>> {
        let context = session.context();
        let quotient = self.quotient_basis(session)?;
        if quotient.contains(&self.ring.constant(1.into())) {
            return Ok(vec![Map {
                rank: 0,
                images: Vec::new(),
            }]);
        }
        let mut maps: Vec<Map> = Vec::new();
        let mut next = Map {
            rank: self.rank,
            images: self.preimage_generators(&[]),
        };
        loop {
            // Over a quotient, what pruning leaves may reduce to zero, or to a constant entry again.
            while next.rank > 0 {
                next.images =
                    self.with(&next, &[])
                        .reduced(session, &quotient, next.images.clone())?;
                let pruned = self.prune(&context, &mut next)?;
                if pruned.is_empty() {
                    break;
                }
                if let Some(last) = maps.last_mut() {
                    for component in pruned {
                        last.images.remove(component);
                    }
                }
            }
            if let Some(weights) = grading {
                next.images = self.minimal_generators(session, &quotient, &next, weights)?;
            }
            let module = self.with(&next, &next.images);
            let is_last = next.images.is_empty() || maps.len() + 1 >= length;
            let rank = next.images.len();
            let kernel = if is_last {
                None
            } else {
                Some(module.kernel(session, rank)?)
            };
            maps.push(next);
            let Some(images) = kernel else {
                return Ok(maps);
            };
            next = Map { rank, images };
        }
    }

    /// The module of these `generators` in the target of `map`.
    fn with<'a>(&'a self, map: &Map, generators: &'a [Polynomial]) -> Submodule<'a> {
        Submodule {
            rank: map.rank,
            generators: generators.iter().collect(),
            ..*self
        }
    }

    /// The normal forms of `elements` that are not zero, given a basis of `Q`.
    fn reduced(
        &self,
        session: &mut Session,
        quotient: &[Polynomial],
        elements: Vec<Polynomial>,
    ) -> Result<Vec<Polynomial>> {
        let mut program = self.basis_program(quotient);
        let mut forms = if program.inputs.is_empty() || elements.is_empty() {
            elements
        } else {
            program.steps.push(Step::NormalForms(elements));
            self.side.evaluate(session, program)?
        };
        forms.retain(|form| !form.is_zero());
        Ok(forms)
    }

    /// Takes out each image with a constant entry, and that entry's component. Returns those components, falling.
    fn prune(&self, context: &Context, map: &mut Map) -> Result<Vec<usize>> {
        let ring = self.ring;
        let mut gone = Vec::new();
        // Short pivots fill the others in least.
        map.images.sort_by_key(|image| image.terms().len());
        while let Some((index, term)) = first_constant_entry(&map.images) {
            let component = term.monomial.component();
            let pivot = map.images.remove(index);
            let inverse = ring.field().inverse(&term.coefficient);
            let pivot = ring.scale(&inverse, &pivot);
            map.images = context.map(&map.images, |image| {
                let factor = ring.import(image, |monomial| {
                    let is_in_entry = monomial.component() == component;
                    is_in_entry.then(|| monomial.with_component(0))
                });
                let [left, right] = if self.side == Side::Right {
                    [&pivot, &factor]
                } else {
                    [&factor, &pivot]
                };
                Ok(ring.sub(image, &ring.multiply(context, left, right)?))
            })?;
            map.images.retain(|image| !image.is_zero());
            gone.push(usize::from(component));
        }
        gone.sort_unstable();
        let renumbered = |monomial: &Monomial| {
            let component = monomial.component();
            let gone_before = gone.partition_point(|&other| other < component.into());
            monomial.with_component(component - gone_before as u16)
        };
        for image in &mut map.images {
            *image = image.map_monomials(renumbered);
        }
        map.rank -= gone.len();
        Ok(gone.into_iter().rev().collect())
    }

    /// Minimal generators of the module of the images, which are homogeneous for `weights`.
    fn minimal_generators(
        &self,
        session: &mut Session,
        quotient: &[Polynomial],
        map: &Map,
        weights: &[i64],
    ) -> Result<Vec<Polynomial>> {
        let shifts = unit_degrees(&session.context(), map, weights)?;
        let mut by_degree: BTreeMap<Degree, Vec<Polynomial>> = BTreeMap::new();
        for image in &map.images {
            let lead = &image.terms()[0].monomial;
            by_degree
                .entry(lead.degree(weights) + shifts[usize::from(lead.component())])
                .or_default()
                .push(image.clone());
        }
        let mut kept = Vec::new();
        for images in by_degree.into_values() {
            let forms = self.with(map, &kept).reduced(session, quotient, images)?;
            kept.extend(self.independent(&session.context(), forms)?);
        }
        Ok(kept)
    }

    /// A basis over the field of the span of `elements`: monic, and by rising leading monomial.
    fn independent(&self, context: &Context, elements: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
        let ring = self.ring;
        let mut pivots = FxHashMap::<Monomial, Polynomial>::default();
        for mut rest in elements {
            while let Some(lead) = rest.terms().first().cloned() {
                context.check()?;
                let Some(pivot) = pivots.get(&lead.monomial) else {
                    pivots.insert(
                        lead.monomial,
                        ring.scale(&ring.field().inverse(&lead.coefficient), &rest),
                    );
                    break;
                };
                rest = ring.sub(&rest, &ring.scale(&lead.coefficient, pivot));
            }
        }
        let mut basis: Vec<Polynomial> = pivots.into_values().collect();
        basis.sort_by(|a, b| {
            ring.order()
                .compare(&a.terms()[0].monomial, &b.terms()[0].monomial)
        });
        Ok(basis)
    }
}

/// The index of the first of `vectors` that has a constant entry other than zero, and that entry.
fn first_constant_entry(vectors: &[Polynomial]) -> Option<(usize, Term)> {
    for (index, vector) in vectors.iter().enumerate() {
        let not_constant: FxHashSet<u16> = vector
            .monomials()
            .filter(|monomial| monomial.support().next().is_some())
            .map(Monomial::component)
            .collect();
        let is_constant = |term: &&Term| !not_constant.contains(&term.monomial.component());
        if let Some(term) = vector.terms().iter().find(is_constant) {
            return Some((index, term.clone()));
        }
    }
    None
}

/// Degrees of the unit vectors of its target for which the images of `map` are homogeneous.
fn unit_degrees(context: &Context, map: &Map, weights: &[i64]) -> Result<Vec<Degree>> {
    // For each component, the others that share an image with it, and by how much their degrees are higher.
    let mut links = vec![Vec::new(); map.rank];
    for pair in map.images.iter().flat_map(|image| image.terms().windows(2)) {
        let [a, b] = [0, 1].map(|index| &pair[index].monomial);
        let step = a.degree(weights) - b.degree(weights);
        links[usize::from(a.component())].push((usize::from(b.component()), step));
        links[usize::from(b.component())].push((usize::from(a.component()), -step));
    }
    let mut degrees = vec![None; map.rank];
    for start in 0..map.rank {
        let mut open = vec![(start, 0)];
        while let Some((component, degree)) = open.pop() {
            context.check()?;
            if degrees[component].is_none() {
                degrees[component] = Some(degree);
                open.extend(
                    links[component]
                        .iter()
                        .map(|&(other, step)| (other, degree + step)),
                );
            }
        }
    }
    Ok(degrees.into_iter().flatten().collect())
}
