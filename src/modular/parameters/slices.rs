//! The probes of one stage of the interpolation, each made once.
//!
//! A *slice* gives the stage's parameter a value, its *node*. The earlier parameters go through the points of grids,
//! which are numbered as *places*, and the later ones keep their values at the anchor.

use std::ops::Range;

use super::grid::{Axes, Grid};
use super::probes::{Point, Prober, Probes};
use crate::arithmetic::Lanes;
use crate::error::Result;

/// How often a slice is tried with another node.
const TRIES: usize = 4;

/// The union of the grids so far.
#[derive(Default)]
struct Atlas {
    parts: Vec<Atlas>,
    /// If it is one point.
    place: Option<usize>,
}

struct Slice {
    node: u32,
    /// By place, where it is among the probes.
    probes: Vec<Option<u32>>,
}

/// Some places, and the end of the slices that they are to be probed in.
pub(super) struct Need<'a> {
    pub(super) places: &'a [usize],
    pub(super) end: usize,
}

pub(super) struct Slices<'a> {
    axes: &'a Axes,
    parameter: usize,
    anchor: &'a Point,
    atlas: Atlas,
    /// By place.
    points: Vec<Point>,
    slices: Vec<Slice>,
    /// The parameter's value at the anchor, and all nodes so far.
    taken: Vec<u32>,
    probes: Probes,
}

impl Atlas {
    /// Hands `visit` each point of `grid`, with its place if it has one yet.
    fn walk(
        &mut self,
        axes: &Axes,
        axis: usize,
        grid: &Grid,
        point: &mut Point,
        visit: &mut impl FnMut(&Point, &mut Option<usize>),
    ) {
        let Some(axis) = axis.checked_sub(1) else {
            return visit(point, &mut self.place);
        };
        self.parts
            .resize_with(self.parts.len().max(grid.0.len()), Self::default);
        for (index, (atlas, part)) in self.parts.iter_mut().zip(&grid.0).enumerate() {
            point[axes.parameters[axis]] = axes.value(axis, index);
            atlas.walk(axes, axis, part, point, visit);
        }
    }
}

impl<'a> Slices<'a> {
    pub(super) fn new(axes: &'a Axes, parameter: usize, anchor: &'a Point) -> Self {
        Self {
            axes,
            parameter,
            anchor,
            atlas: Atlas::default(),
            points: Vec::new(),
            slices: Vec::new(),
            taken: vec![anchor[parameter]],
            probes: Probes::default(),
        }
    }

    /// The places of the points of `grid`.
    pub(super) fn places(&mut self, grid: &Grid) -> Vec<usize> {
        let mut places = Vec::new();
        let mut visit = |point: &Point, place: &mut Option<usize>| {
            let place = *place.get_or_insert(self.points.len());
            if place == self.points.len() {
                self.points.push(point.clone());
            }
            places.push(place);
        };
        let axis = self.axes.parameters.len();
        self.atlas
            .walk(self.axes, axis, grid, &mut self.anchor.clone(), &mut visit);
        places
    }

    /// Makes the probes for `needs` in the slices from `first` on. A slice in which a probe fails gets another node.
    /// Returns whether that has helped.
    pub(super) fn provide(
        &mut self,
        prober: &mut Prober,
        first: usize,
        needs: &[Need],
    ) -> Result<bool> {
        let mut ends = vec![0; self.points.len()];
        for need in needs {
            for &place in need.places {
                ends[place] = need.end.max(ends[place]);
            }
        }
        let end = ends.iter().copied().max().unwrap_or(0);
        if !self.has_nodes_for(prober, end.saturating_sub(self.slices.len())) {
            return Ok(false);
        }
        while self.slices.len() < end {
            self.slices.push(Slice {
                node: prober.fresh_node(&mut self.taken),
                probes: Vec::new(),
            });
        }
        for _ in 0..TRIES {
            let start = self.probes.lanes();
            let mut points = Vec::new();
            let mut owners = Vec::new();
            for (index, Slice { node, probes }) in
                self.slices.iter_mut().enumerate().take(end).skip(first)
            {
                prober.context.check()?;
                probes.resize(ends.len(), None);
                for (place, probe) in probes.iter_mut().enumerate() {
                    if index < ends[place] && probe.is_none() {
                        *probe = Some((start + points.len()) as u32);
                        let mut point = self.points[place].clone();
                        point[self.parameter] = *node;
                        points.push(point);
                        owners.push(index);
                    }
                }
            }
            self.probes.append(prober.probe(&points)?);
            let failures = (start..)
                .zip(owners)
                .filter(|&(probe, _)| !self.probes.is_valid(probe));
            let mut failed: Vec<usize> = failures.map(|(_, owner)| owner).collect();
            failed.dedup();
            if failed.is_empty() {
                return Ok(true);
            }
            if !self.has_nodes_for(prober, failed.len()) {
                break;
            }
            for index in failed {
                self.slices[index] = Slice {
                    node: prober.fresh_node(&mut self.taken),
                    probes: Vec::new(),
                };
            }
        }
        Ok(false)
    }

    /// Whether the field has values left for so many more `slices`.
    fn has_nodes_for(&self, prober: &Prober, slices: usize) -> bool {
        self.taken.len() + slices < prober.prime.0 as usize
    }

    pub(super) fn nodes(&self, slices: Range<usize>) -> Vec<u32> {
        self.slices[slices].iter().map(|slice| slice.node).collect()
    }

    pub(super) fn value(&self, coefficient: usize, place: usize, slice: usize) -> u32 {
        let probe = self.slices[slice].probes[place].expect("it was provided");
        self.probes.value(coefficient, probe as usize)
    }

    /// The values in up to sixteen `slices`.
    pub(super) fn lanes(&self, coefficient: usize, place: usize, slices: Range<usize>) -> Lanes {
        Lanes::from_fn(|lane| {
            if lane < slices.len() {
                self.value(coefficient, place, slices.start + lane)
            } else {
                0
            }
        })
    }
}
