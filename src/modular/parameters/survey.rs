//! The degrees of a result's coefficients in each parameter, and which of them have the same denominator.

use rustc_hash::FxHashMap;

use super::homogeneity::{Homogeneity, logarithmic_derivative};
use super::interpolation::{Nodes, Ratio};
use super::probes::{Point, Prober};
use crate::arithmetic::LANES;
use crate::error::Result;
use crate::limits::{MAX_PARAMETER_DEGREE, parameter_degree_overflow};

/// With fewer parameters, the search for homogeneities costs about what they can save.
const LEAST_PARAMETERS_FOR_SCALINGS: usize = 3;

pub(super) struct Survey {
    /// By parameter, then by coefficient.
    pub(super) numerator_degrees: Vec<Vec<usize>>,
    /// By parameter, then by denominator.
    pub(super) denominator_degrees: Vec<Vec<usize>>,
    /// For each coefficient, the number of its denominator.
    pub(super) denominators: Vec<u32>,
    /// By parameter, then by coefficient.
    pub(super) orders: Vec<Vec<Orders>>,
    pub(super) homogeneities: Vec<Homogeneity>,
}

/// How often a parameter divides the two parts of a coefficient.
pub(super) struct Orders {
    pub(super) numerator: usize,
    pub(super) denominator: usize,
}

/// The coefficients on the lines along the axes through a random point.
struct Star {
    anchor: Point,
    /// By parameter, then by coefficient.
    lines: Vec<Vec<Ratio>>,
}

impl Star {
    fn new(prober: &mut Prober) -> Result<Option<Self>> {
        let anchor = prober.random_point();
        let mut lines = Vec::with_capacity(anchor.len());
        for parameter in 0..anchor.len() {
            let Some(line) = along_axis(prober, &anchor, parameter)? else {
                return Ok(None);
            };
            lines.push(line);
        }
        Ok(Some(Self { anchor, lines }))
    }

    fn homogeneities(&self, prober: &mut Prober) -> Result<Vec<Homogeneity>> {
        let prime = prober.prime;
        let width = self.anchor.len();
        if width < LEAST_PARAMETERS_FOR_SCALINGS {
            return Ok(Vec::new());
        }
        let Some(other) = Self::new(prober)? else {
            return Ok(Vec::new());
        };
        let entry = |coefficient: usize, parameter: usize| {
            let [a, b] = [self, &other].map(|star| {
                logarithmic_derivative(
                    prime,
                    &star.lines[parameter][coefficient],
                    star.anchor[parameter],
                )
            });
            prime.add(a, prime.neg(b))
        };
        let equation = |coefficient| {
            (0..width)
                .map(|parameter| entry(coefficient, parameter))
                .collect()
        };
        Ok(Homogeneity::solving(
            prime,
            width,
            (0..prober.coefficients()).map(equation),
        ))
    }
}

impl Survey {
    /// Whether a homogeneity makes it needless to vary the parameter.
    pub(super) fn is_redundant(&self, parameter: usize) -> bool {
        self.homogeneities
            .iter()
            .any(|homogeneity| homogeneity.parameter == parameter)
    }

    /// Denominators that agree on all lines of a star count as equal.
    pub(super) fn new(prober: &mut Prober) -> Result<Option<Self>> {
        let Some(star) = Star::new(prober)? else {
            return Ok(None);
        };
        let homogeneities = star.homogeneities(prober)?;
        let lines = star.lines;
        let mut numbers = FxHashMap::default();
        let mut denominators = Vec::new();
        let mut denominator_degrees = vec![Vec::new(); lines.len()];
        for coefficient in 0..prober.coefficients() {
            let on_lines: Vec<&[u32]> = lines
                .iter()
                .map(|line| line[coefficient].denominator.as_slice())
                .collect();
            if !numbers.contains_key(&on_lines) {
                for (degrees, denominator) in denominator_degrees.iter_mut().zip(&on_lines) {
                    degrees.push(denominator.len() - 1);
                }
            }
            let next = numbers.len() as u32;
            denominators.push(*numbers.entry(on_lines).or_insert(next));
        }
        let degrees = |line: &Vec<Ratio>| {
            line.iter()
                .map(|ratio| ratio.numerator.len().saturating_sub(1))
                .collect()
        };
        let order =
            |polynomial: &[u32]| polynomial.iter().position(|&value| value != 0).unwrap_or(0);
        let orders = |line: &Vec<Ratio>| {
            line.iter()
                .map(|ratio| Orders {
                    numerator: order(&ratio.numerator),
                    denominator: order(&ratio.denominator),
                })
                .collect()
        };
        let numerator_degrees = lines.iter().map(degrees).collect();
        let orders = lines.iter().map(orders).collect();
        Ok(Some(Self {
            numerator_degrees,
            denominator_degrees,
            denominators,
            orders,
            homogeneities,
        }))
    }
}

/// Each coefficient as a function of one parameter, unless most probes fail or the field has too few points.
fn along_axis(prober: &mut Prober, anchor: &Point, parameter: usize) -> Result<Option<Vec<Ratio>>> {
    let mut ratios: Vec<Option<Ratio>> = (0..prober.coefficients()).map(|_| None).collect();
    let mut values = vec![Vec::new(); ratios.len()];
    let mut taken = Vec::new();
    let mut nodes = Vec::new();
    while ratios.iter().any(Option::is_none) {
        let count = (nodes.len() / 2).max(1).next_multiple_of(LANES);
        if nodes.len() as u64 > 2 * (MAX_PARAMETER_DEGREE + 2) {
            return Err(parameter_degree_overflow());
        }
        if taken.len() + count > prober.prime.0 as usize / 2 {
            return Ok(None);
        }
        let mut points = vec![anchor.clone(); count];
        for point in &mut points {
            point[parameter] = prober.fresh_node(&mut taken);
        }
        let probes = prober.probe(&points)?;
        let valid: Vec<usize> = (0..count).filter(|&point| probes.is_valid(point)).collect();
        if 2 * valid.len() < count {
            return Ok(None);
        }
        nodes.extend(valid.iter().map(|&point| points[point][parameter]));
        let basis = Nodes::new(prober.context, prober.prime, &nodes)?;
        let open = ratios
            .iter_mut()
            .zip(&mut values)
            .enumerate()
            .filter(|(_, (ratio, _))| ratio.is_none());
        prober.context.map(open, |(coefficient, (ratio, values))| {
            values.extend(valid.iter().map(|&point| probes.value(coefficient, point)));
            *ratio = basis.evident_ratio(values.clone());
            Ok(())
        })?;
    }
    Ok(ratios.into_iter().collect())
}
