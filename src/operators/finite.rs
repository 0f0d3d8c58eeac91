//! Modules of finite rank over the field, in which all is linear algebra on normal forms.

use super::linear::Combinations;
use super::span::Span;
use crate::algebra::{Polynomial, Ring, Term};
use crate::arithmetic::Scalar;
use crate::direct::Checker;
use crate::driver::Session;
use crate::error::{Error, ErrorKind, Result};
use crate::modular::{Program, Specialisation};
use crate::monomial::Monomial;
use crate::roots::refactor;
use crate::runtime::Context;

/// The quotient of a free module by the left module of a Gröbner basis, with some of its elements.
pub(crate) struct FiniteModule {
    pub(crate) ring: Ring,
    pub(crate) basis: Vec<Polynomial>,
    pub(crate) rank: usize,
    pub(crate) elements: Vec<Polynomial>,
}

/// The monomials of a free module of this `rank` that none of `leads` divides, rising, if they are finitely many.
pub(super) fn standard_monomials(
    context: &Context,
    ring: &Ring,
    rank: usize,
    leads: &[Monomial],
) -> Result<Option<Vec<Monomial>>> {
    let is_standard = |monomial: &Monomial| !leads.iter().any(|lead| lead.divides(monomial));
    let units =
        (0..rank).map(|component| Monomial::one(ring.variables()).with_component(component as u16));
    let mut monomials: Vec<Monomial> = units.filter(is_standard).collect();
    let is_bounded = |unit: &Monomial, variable| {
        leads
            .iter()
            .any(|lead| lead.component() == unit.component() && lead.support().eq([variable]))
    };
    if !monomials
        .iter()
        .all(|unit| (0..ring.variables()).all(|variable| is_bounded(unit, variable)))
    {
        return Ok(None);
    }
    let mut next = 0;
    while let Some(monomial) = monomials.get(next).cloned() {
        context.check()?;
        for variable in 0..monomial
            .support()
            .next()
            .map_or(ring.variables(), |first| first + 1)
        {
            monomials.extend(Some(monomial.times_variable(variable)?).filter(is_standard));
        }
        next += 1;
    }
    monomials.sort_by(|a, b| ring.order().compare(a, b));
    Ok(Some(monomials))
}

pub(super) fn require_finite(
    context: &Context,
    ring: &Ring,
    rank: usize,
    basis: &[Polynomial],
) -> Result<Vec<Monomial>> {
    let leads: Vec<Monomial> = basis
        .iter()
        .filter_map(Polynomial::leading_monomial)
        .cloned()
        .collect();
    standard_monomials(context, ring, rank, &leads)?
        .ok_or_else(|| Error::new(ErrorKind::NoSolution, "the system has infinite rank"))
}

impl FiniteModule {
    /// The quotient by `basis` with the unit vectors that `generators` use, if it has finite rank.
    pub(super) fn presented_by(
        context: &Context,
        ring: &Ring,
        basis: Vec<Polynomial>,
        generators: &[Polynomial],
    ) -> Result<Option<Self>> {
        let last = generators
            .iter()
            .flat_map(Polynomial::monomials)
            .map(Monomial::component)
            .max()
            .unwrap_or(0);
        let unit = |component| {
            Polynomial::term(
                Monomial::one(ring.variables()).with_component(component),
                Scalar::ONE,
            )
        };
        let leads: Vec<Monomial> = basis
            .iter()
            .filter_map(Polynomial::leading_monomial)
            .cloned()
            .collect();
        let (rank, elements) = (usize::from(last) + 1, (0..=last).map(unit).collect());
        Ok(
            standard_monomials(context, ring, rank, &leads)?.map(|_| Self {
                ring: ring.clone(),
                basis,
                rank,
                elements,
            }),
        )
    }

    /// Rising. It is an error if they are infinitely many.
    pub(crate) fn standard_monomials(&self, context: &Context) -> Result<Vec<Monomial>> {
        require_finite(context, &self.ring, self.rank, &self.basis)
    }

    /// For each variable, the normal forms of its products with the elements.
    pub(crate) fn products(&self, context: &Context) -> Result<Vec<Vec<Polynomial>>> {
        context.map(0..self.ring.variables(), |variable| {
            let mut checker = Checker::new(context, &self.ring, &self.basis)?;
            let product = |element| {
                self.ring
                    .multiply(context, &self.ring.variable(variable), element)
            };
            let forms = self
                .elements
                .iter()
                .map(|element| checker.normal_form(context, &product(element)?));
            refactor(context, self.ring.field(), forms.collect::<Result<_>>()?)
        })
    }
}

/// Normal forms that are known to be independent.
struct Frame {
    /// Their span at a point, if the field has enough points.
    span: Option<Span>,
    forms: Vec<Polynomial>,
    /// If not, combinations of them with distinct leading monomials, monic.
    triangle: Vec<Polynomial>,
}

impl Frame {
    fn new(context: &Context, module: &FiniteModule, at: Option<Specialisation>) -> Result<Self> {
        let monomials = module.standard_monomials(context)?;
        Ok(Self {
            span: at
                .map(|at| Span::new(context, at, module.ring.order(), monomials.into_iter()))
                .transpose()?,
            forms: Vec::new(),
            triangle: Vec::new(),
        })
    }

    /// Adds `form` if it is seen to be independent, and tells whether it is.
    fn extend(&mut self, context: &Context, ring: &Ring, form: &Polynomial) -> Result<bool> {
        let is_independent = match &mut self.span {
            Some(span) => span.insert(context, form)?,
            None => {
                let mut rest = form.clone();
                while let Some(pivot) = self
                    .triangle
                    .iter()
                    .find(|own| own.leading_monomial() == rest.leading_monomial())
                {
                    context.check()?;
                    rest = ring.sub(&rest, &ring.scale(&rest.terms()[0].coefficient, pivot));
                }
                self.triangle.extend(
                    rest.terms()
                        .first()
                        .map(|lead| ring.scale(&ring.field().inverse(&lead.coefficient), &rest)),
                );
                !rest.is_zero()
            }
        };
        self.forms.extend(is_independent.then(|| form.clone()));
        Ok(is_independent)
    }

    fn coordinates(
        &self,
        session: &mut Session,
        ring: &Ring,
        targets: &[Polynomial],
    ) -> Result<Option<Vec<Vec<Scalar>>>> {
        let in_span = self.span.iter().flat_map(Span::leads);
        let pivots: Vec<Monomial> = in_span
            .chain(
                self.triangle
                    .iter()
                    .filter_map(Polynomial::leading_monomial),
            )
            .cloned()
            .collect();
        session.combine(&Combinations {
            ring,
            elements: &self.forms,
            pivots: &pivots,
            targets,
        })
    }
}

impl Session<'_> {
    /// A frame at a fresh point for each attempt, and after some of those an exact one.
    fn frame(&self, module: &FiniteModule, attempt: usize) -> Result<Frame> {
        let (context, field) = (self.context(), module.ring.field());
        let mut primes = self.own_primes(&Program {
            ring: module.ring.clone(),
            inputs: module.basis.clone(),
            steps: Vec::new(),
        })?;
        let has_points = attempt < 3 && Specialisation::abound(&context, field)?;
        let draws = (0..=attempt)
            .filter(|_| has_points)
            .map(|_| primes.draw_for(&context, field));
        Frame::new(&context, module, draws.collect::<Result<Vec<_>>>()?.pop())
    }

    /// The reduced basis in `ring` of the kernel of the map that sends the unit vectors to the elements of `module`, by
    /// the method of Faugère, Gianni, Lazard and Mora. The rings differ at most in their orders.
    pub(crate) fn kernel_onto(
        &mut self,
        ring: &Ring,
        module: &FiniteModule,
    ) -> Result<Vec<Polynomial>> {
        let (context, own) = (self.context(), &module.ring);
        let mut checker = Checker::new(&context, own, &module.basis)?;
        for attempt in 0.. {
            let (mut frame, mut standard) = (self.frame(module, attempt)?, Vec::new());
            let (mut leads, mut targets) = (Vec::<Monomial>::new(), Vec::new());
            // Each monomial that is yet to be looked at, with a variable and the element that it is to multiply.
            let unit =
                |component: usize| Monomial::one(ring.variables()).with_component(component as u16);
            let mut open: Vec<_> = module
                .elements
                .iter()
                .enumerate()
                .map(|(index, own)| (unit(index), None, own.clone()))
                .collect();
            while let Some(least) =
                (0..open.len()).min_by(|&a, &b| ring.order().compare(&open[a].0, &open[b].0))
            {
                let (monomial, variable, element) = open.swap_remove(least);
                if leads.iter().any(|lead| lead.divides(&monomial)) {
                    continue;
                }
                let factor = variable.map_or_else(
                    || own.constant(Scalar::ONE),
                    |variable| own.variable(variable),
                );
                let form =
                    checker.normal_form(&context, &own.multiply(&context, &factor, &element)?)?;
                if !frame.extend(&context, own, &form)? {
                    leads.push(monomial);
                    targets.push(form);
                    continue;
                }
                // The product with a later variable need not be a monomial.
                for variable in 0..monomial
                    .support()
                    .next()
                    .map_or(ring.variables(), |first| first + 1)
                {
                    let next = monomial.times_variable(variable)?;
                    open.push((next, Some(variable), form.clone()));
                }
                standard.push(monomial);
            }
            let Some(coordinates) = frame.coordinates(self, own, &targets)? else {
                continue;
            };
            let relation = |(lead, values): (&Monomial, Vec<Scalar>)| {
                let tail = standard
                    .iter()
                    .cloned()
                    .zip(values)
                    .map(|(monomial, coefficient)| Term {
                        monomial,
                        coefficient,
                    });
                ring.sub(
                    &Polynomial::term(lead.clone(), Scalar::ONE),
                    &ring.sum(tail),
                )
            };
            let basis: Vec<Polynomial> = leads.iter().zip(coordinates).map(relation).collect();
            // A form that only seemed to depend on the earlier ones needs later ones too.
            if basis
                .iter()
                .map(Polynomial::leading_monomial)
                .eq(leads.iter().map(Some))
            {
                return Ok(basis);
            }
        }
        unreachable!("an exact frame never fails")
    }

    /// For each variable and each element of `module`, the coordinates of their product in those elements. It is an
    /// error unless they are a basis of the module over the field.
    pub(crate) fn connection(&mut self, module: &FiniteModule) -> Result<Vec<Vec<Scalar>>> {
        let (context, ring) = (self.context(), &module.ring);
        let (rank, count) = (
            module.standard_monomials(&context)?.len(),
            module.elements.len(),
        );
        let no_basis = |why: String| {
            Error::new(
                ErrorKind::InvalidArgument,
                format!("the elements are no basis of the quotient: {why}"),
            )
        };
        if rank != count {
            return Err(no_basis(format!(
                "they are {count}, but its rank is {rank}"
            )));
        }
        let mut checker = Checker::new(&context, ring, &module.basis)?;
        let forms = module
            .elements
            .iter()
            .map(|element| checker.normal_form(&context, element))
            .collect::<Result<Vec<_>>>()?;
        let products = module.products(&context)?.concat();
        for attempt in 0.. {
            let mut frame = self.frame(module, attempt)?;
            forms
                .iter()
                .try_for_each(|form| frame.extend(&context, ring, form).map(drop))?;
            if frame.forms.len() < rank && frame.span.is_none() {
                return Err(no_basis("they are linearly dependent there".into()));
            }
            if let (true, Some(rows)) = (
                frame.forms.len() == rank,
                frame.coordinates(self, ring, &products)?,
            ) {
                return Ok(rows);
            }
        }
        unreachable!("an exact frame never fails")
    }
}
